//! A number that changes behind a shared reference.
//!
//! It is atomic, so that lexers are `Sync`. Loads and stores are all that it takes, since some targets
//! have no other atomics. MSP430 has not even those.

#[cfg(not(target_arch = "msp430"))]
pub use core::sync::atomic::AtomicUsize as Shared;

#[cfg(target_arch = "msp430")]
pub use one_thread::Shared;

#[cfg(target_arch = "msp430")]
mod one_thread {
    use core::cell::Cell;
    use core::sync::atomic::Ordering;

    #[derive(Debug, Default)]
    pub struct Shared(Cell<usize>);

    impl Shared {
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
