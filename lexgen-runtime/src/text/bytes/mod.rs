//! The lowest floor: bytes, vectors of them, and the search for a string. It knows nothing of lexing.

pub mod input;
pub mod steps;
pub mod two_way;
pub mod vector;

pub use lexgen_tables::{BOM, read_u16};

/// Tells the compiler to lay the code that calls this out of the way.
#[cold]
#[inline(always)]
pub fn rarely() {}
