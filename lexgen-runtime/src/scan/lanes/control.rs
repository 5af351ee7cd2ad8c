//! Lets lexgen's own tests and benchmarks steer the lanes of the current thread.

use core::cell::Cell;

pub use crate::text::bytes::vector::kernel::Kernel;

/// Where the lanes are used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    /// Nowhere.
    Never,
    /// Where they pay, as in a user's program.
    WherePaying,
    /// Wherever they can be, even on a few bytes.
    Always,
}

std::thread_local! {
    /// The kernel to use in place of the quickest.
    pub static KERNEL: Cell<Option<Kernel>> = const { Cell::new(None) };
    /// Where to use the lanes.
    pub static USAGE: Cell<Usage> = const { Cell::new(Usage::WherePaying) };
    /// How many matches lexers have taken from batches. The last few may not be counted yet.
    pub static TAKEN: Cell<u64> = const { Cell::new(0) };
}
