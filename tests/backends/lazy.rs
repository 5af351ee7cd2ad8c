//! The tests of derived lexers on the lazy back end, and of grammars that only it can take.

mod explosion;

include!(concat!(env!("OUT_DIR"), "/lazy/tests/lexing/main.rs"));
