//! Reading and searching bytes quickly. Nothing here knows of lexing.
//!
//! | Module | Job |
//! | --- | --- |
//! | [`vector`] | Tests a vector of bytes at once. It holds all of the crate's `unsafe` code. |
//! | [`input`] | A slice that may be only a part of the input, and wide reads near its end. |
//! | [`two_way`] | Finds a string in linear time and constant space. |
//! | [`steps`] | Counts reads, so that tests can check that time is linear. |

pub mod input;
pub mod steps;
pub mod two_way;
pub mod vector;

pub use lexgen_tables::{BOM, read_u16};

/// Marks the branch that calls it as unlikely, so that the compiler moves it off the hot path.
#[cold]
#[inline(always)]
pub fn rarely() {}
