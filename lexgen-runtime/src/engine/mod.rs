//! What is the same for every lexer. The hard-coded back end looks for a token in up to three ways,
//! each more general and slower than the one before:
//!
//! 1. [`block`] guesses the spans of all tokens in 64 bytes, and a guess costs two loads to check.
//! 2. The generated states run over a [`cursor`].
//! 3. [`interpret`] runs an [`automaton`], here the DFA from its [`tables`]. It alone deals with
//!    errors, the end of partial input and the [`memo`] that keeps backing up linear.
//!
//! The table back end has only the last. So has the lazy one, with an automaton of its own.
//!
//! [`find`] ties these together and yields the number of an action, which generated code carries
//! out with the help of [`action`] and [`returns`].

pub mod action;
pub mod automaton;
pub mod backend;
pub mod block;
pub mod classes;
pub mod context;
pub mod cursor;
pub mod find;
pub mod input;
pub mod interpret;
pub mod keywords;
#[cfg(feature = "alloc")]
pub mod lazy;
pub mod memo;
pub mod nested;
pub mod returns;
pub mod steps;
pub mod tables;
pub mod units;
pub mod vector;
pub mod word_list;
