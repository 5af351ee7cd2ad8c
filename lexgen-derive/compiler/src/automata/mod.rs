//! Regular expressions and finite automata. Nothing here knows about Rust syntax, rules or tokens.
//!
//! ```text
//! text --syntax--> Regex --thompson--> Nfa --subset--> Dfa --minimize--> Dfa
//!                    \------------derivative----------/
//! ```
//!
//! | Modules | Job |
//! | --- | --- |
//! | [`syntax`] | Parses a pattern, with its subpatterns and flags, into a [`Regex`]. |
//! | [`thompson`], [`subset`], `minimize`, `derivative` | The textbook constructions. [`construct`] combines them. |
//! | [`until`], [`groups`] | The constructions for `until` and for named groups. |
//! | [`branches`], [`completion`], [`liveness`], [`lookahead`], [`witness`], [`words`] | Questions about an expression or an automaton. |
//! | [`limits`] | The sizes at which a construction gives up. |
//!
//! Automata read *symbols*, which are characters in a lexer of text and bytes otherwise. Their
//! edges are labelled with classes of an [`Alphabet`], so a large Unicode class costs one edge.
//!
//! Cargo builds a derive without optimisation, so this code keeps to dense ids and flat vectors.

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
pub use id::{ClassId, EntryId, GroupId, MarkId, PatternId, StateId};
pub use look::{Assertion, Look, Neighbor, Neighbors, holds};
pub use minimize::minimize;
pub use regex::{Greed, Regex};
pub use symbols::SymbolSet;
