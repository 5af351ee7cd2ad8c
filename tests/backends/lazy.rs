//! The tests of derived lexers on the lazy back end, and of grammars too large for the others.

mod explosion;

include!(concat!(env!("OUT_DIR"), "/lazy/tests/lexing/main.rs"));
