//! A `usize` that can change behind a shared reference.
//!
//! It is atomic, so that lexers stay `Sync`. Only loads and stores are used, because some targets have
//! no other atomic operations. MSP430 has no atomics at all, and gets a `Cell`.

#[cfg(not(target_arch = "msp430"))]
pub use core::sync::atomic::AtomicUsize as SharedUsize;

#[cfg(target_arch = "msp430")]
pub use one_thread::SharedUsize;

#[cfg(target_arch = "msp430")]
mod one_thread {
    use core::cell::Cell;
    use core::sync::atomic::Ordering;

    #[derive(Debug, Default)]
    pub struct SharedUsize(Cell<usize>);

    impl SharedUsize {
        pub fn new(value: usize) -> Self {
            Self(Cell::new(value))
        }

        pub fn load(&self, _: Ordering) -> usize {
            self.0.get()
        }

        pub fn store(&self, value: usize, _: Ordering) {
            self.0.set(value);
        }
    }
}
