//! lexgen's lexers for the other shapes of grammar.

use lexgen_runtime::Lexer;

shapes::lexers!();
