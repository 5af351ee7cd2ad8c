//! The logos side of the race over other shapes of grammar.
//!
//! It is apart from the plain grammars so that an edit to a shape does not recompile those.

use logos::{Lexer, Logos};

shapes::lexers!();
