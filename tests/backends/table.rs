//! The tests of derived lexers, on the table back end.

include!(concat!(env!("OUT_DIR"), "/table/tests/lexing/main.rs"));
