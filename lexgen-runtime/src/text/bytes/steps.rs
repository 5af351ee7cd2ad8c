//! Counts reads of the input under the `__steps` feature, so that tests can check that time is
//! linear without a clock. Otherwise it compiles to nothing.

#[cfg(feature = "__steps")]
std::thread_local! {
    static STEPS: core::cell::Cell<u64> = const { core::cell::Cell::new(0) };
}

/// Counts one read of a byte or a chunk, or one move of a DFA.
#[inline(always)]
pub fn count() {
    #[cfg(feature = "__steps")]
    add(1);
}

/// Counts the reads of several chunks.
#[inline(always)]
pub fn add(_chunks: usize) {
    #[cfg(feature = "__steps")]
    STEPS.set(STEPS.get() + _chunks as u64);
}

/// The steps that this thread has taken.
#[cfg(feature = "__steps")]
pub fn taken() -> u64 {
    STEPS.get()
}
