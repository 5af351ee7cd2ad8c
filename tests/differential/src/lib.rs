//! The differential test: random grammars, expanded by the derive, against a naive lexer.
//!
//! ```text
//! seed --generate--> Grammar --build script, derive--> lexer --drive--\
//!                       |------------------inputs--------^             = ?
//!                       \------------------oracle---------------------/
//! ```
//!
//! The build script writes the enums, and the tests make the same grammars again from their seeds.
//! To hunt with other grammars:
//!
//! ```sh
//! LEXGEN_SEED=7 LEXGEN_GRAMMARS=200 cargo test -p lexgen-differential
//! ```

pub mod callbacks;
pub mod chunks;
pub mod drive;
pub mod generate;
pub mod grammar;
pub mod inputs;
pub mod oracle;
pub mod spell;

use lexgen_runtime::{Error, Report, Span};

/// A token as `Debug` prints it, or an error, with its place.
pub type Item = (Result<String, Error>, Span);

/// What stands for the token of an [`Item`] whose callback has panicked.
pub const PANIC: &str = "a panic";

/// The name of a back end, and its reports on an input.
pub type Reporter = (&'static str, fn(&[u8]) -> Vec<Report>);

/// The name of a back end, and [`drive::edit`] on it.
pub type Editor = (&'static str, fn(&[(Span, Vec<u8>)]) -> Result<(), String>);

/// One random grammar and the lexers that were derived from it.
pub struct Subject {
    /// What [`generate::grammar`] makes it from.
    pub recipe: generate::Recipe,
    /// Its enum.
    pub source: &'static str,
    /// The names of the optimisations that its plan has.
    pub optimisations: &'static [&'static str],
    /// The ways of running it.
    pub ways: &'static [Way],
    /// For each back end, [`drive::reports`].
    pub reporters: &'static [Reporter],
    /// The same for edits, unless its tokens borrow.
    pub editors: &'static [Editor],
}

/// One way of running a grammar.
pub struct Way {
    /// What a failure calls it.
    pub name: &'static str,
    /// Whether it takes its input for the first part of a longer one.
    pub is_partial: bool,
    /// Lexes an input, which is UTF-8 unless the grammar is for bytes.
    pub run: fn(&[u8]) -> Vec<Item>,
}
