//! Parses the text of a pattern into a [`Regex`](super::Regex).
//!
//! `regex-syntax` does the parsing. It knows neither subpatterns nor ASCII-only case folding, so
//! these are applied to its syntax tree and not to the text. Every error therefore keeps its
//! position in the text that the user wrote. `parse.rs` lists the steps.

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

pub use error::{Error, ErrorKind, SyntaxFault};
pub use expand::{BackReference, check};
pub use lookahead::{Rewritten, rewrite_lookahead};
pub use parse::{Parsed, closer, grouped, literal, marked, regex};
pub use subpattern::Subpatterns;
pub use text::{Case, Text};
