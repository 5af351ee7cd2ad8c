//! The automata behind lexgen. This crate is an implementation detail: depend on
//! `lexgen-runtime` instead.
//!
//! ```text
//! text --syntax--> Regex --thompson--> Nfa --subset--> Dfa --minimize--> Dfa
//!                    \------------derivative----------/
//! ```
//!
//! Automata read *symbols*: characters for text, bytes otherwise. Cargo builds this crate
//! unoptimised when it runs inside the derive, so it keeps to dense ids and flat vectors.

mod alphabet;
pub mod branches;
pub mod completion;
pub mod construct;
mod derivative;
mod dfa;
mod encoding;
pub mod groups;
mod id;
pub mod limits;
pub mod liveness;
mod look;
pub mod lookahead;
mod minimize;
pub mod nfa;
mod regex;
pub mod subset;
mod symbols;
pub mod syntax;
pub mod thompson;
pub mod until;
pub mod witness;
pub mod words;

pub use alphabet::Alphabet;
pub use dfa::{Dfa, Match, Matches};
pub use encoding::{Encoding, Symbol};
pub use id::{ClassId, EntryId, MarkId, PatternId, StateId};
pub use look::{Assertion, Look, Neighbor, Neighbors, holds};
pub use minimize::minimize;
pub use regex::{Greed, Regex};
pub use symbols::SymbolSet;
