//! The logos side of the race over other shapes of grammar.
//!
//! It is a crate of its own so that an edit to one of these grammars does not recompile the plain ones.

use logos::{Lexer, Logos};

shapes::lexers!();
