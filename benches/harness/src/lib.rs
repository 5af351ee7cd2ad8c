//! What the lexgen and logos sides of the race have in common: the grammars, the consumer and the
//! measuring loops.
//!
//! Each side is a crate that calls [`write_grammars`] in its build script and [`lexers!`] in its
//! source. An edit here recompiles the logos lexers, which takes minutes.

mod consumer;
mod grammar;
mod loops;

pub use consumer::{Checksum, Token, variant_index};
pub use grammar::{Generator, Grammar, write_grammars, write_modules};
pub use loops::{Loops, pull};
