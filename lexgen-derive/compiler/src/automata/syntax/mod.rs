//! Pattern text to [`Regex`](crate::automata::Regex).
//!
//! `regex-syntax` does the parsing. Subpatterns and ASCII-only case folding, which it does not
//! know, are rewritten in its syntax tree, so every error still has a place in the user's text.

mod ascii_case;
mod class;
mod dialect;
mod error;
mod expand;
mod flags;
mod lookahead;
mod lower;
mod parse;
mod subpattern;
mod text;
mod tree;

pub use error::{Error, ErrorKind, Fault};
pub use expand::check;
pub use lookahead::{Rewritten, rewrite_lookahead};
pub use parse::{Parsed, grouped, literal, marked, regex};
pub use subpattern::Subpatterns;
pub use text::{Case, Text};
