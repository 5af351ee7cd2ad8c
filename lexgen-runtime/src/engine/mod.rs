//! What is the same for every lexer. A token is looked for in up to three ways, each more general
//! and slower than the one before:
//!
//! 1. [`block`] guesses the spans of all tokens in 64 bytes, and a guess costs two loads to check.
//! 2. The generated states run over a [`cursor`].
//! 3. [`interpret`] runs the DFA from its [`tables`]. It alone deals with errors, the end of
//!    partial input and the [`memo`] that keeps backing up linear.
//!
//! [`find`] ties these together and yields the number of an action, which generated code carries
//! out with the help of [`action`] and [`returns`].

pub mod action;
pub mod block;
pub mod classes;
pub mod cursor;
pub mod find;
pub mod input;
pub mod interpret;
pub mod keywords;
pub mod memo;
pub mod nested;
pub mod returns;
pub mod steps;
pub mod tables;
pub mod vector;
