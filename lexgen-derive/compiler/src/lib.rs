//! The compiler behind lexgen's derive and its command: from a token enum to the code of its lexer.
//! This crate is an implementation detail. To write a lexer, depend on `lexgen-runtime`.
//!
//! ```text
//! enum --parse--> Grammar --check--> Nfa --subset--> Dfa --minimize--> Dfa --plan--> Plan --emit--> code
//! ```
//!
//! Each module uses only those above it in this table.
//!
//! | Module | Job |
//! | --- | --- |
//! | `util` | Typed indices and an interner. |
//! | [`diagnostic`] | Errors and warnings. |
//! | [`automata`] | Regular expressions and the textbook constructions. It knows nothing of Rust syntax. |
//! | [`grammar`] | Parses the attributes into rules and options. |
//! | [`check`] | Builds the automaton of the rules, and finds their mistakes. |
//! | [`plan`] | Minimizes the DFA and makes every optimisation decision, as plain data. |
//! | `pipeline` | Runs the three stages above: see [`compile`]. |
//! | `emit` | Spells the plan out as Rust. |
//!
//! A stage reports what is wrong and goes on with the rest, so that all mistakes show at once.

#![forbid(unsafe_code)]

pub mod automata;
pub mod check;
pub mod diagnostic;
mod emit;
pub mod grammar;
mod pipeline;
pub mod plan;
mod util;

use proc_macro2::TokenStream;

pub use emit::names::ExpectedNames;
pub use pipeline::{Compiled, compile, compile_by_rule, compile_to_tables};

/// Returns the expansion of `#[derive(Lexer)]` on `input`, with any errors and warnings in it.
pub fn expand(input: TokenStream) -> TokenStream {
    match syn::parse2(input) {
        Ok(input) => emit::emit(&compile(&input)),
        Err(error) => error.into_compile_error(),
    }
}
