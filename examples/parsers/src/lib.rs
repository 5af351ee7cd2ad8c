//! The examples are the programs in `src/bin`. This file only has the manual's page on parsers
//! compiled and run, here where the parser libraries are at hand.

#[cfg(doctest)]
#[doc = include_str!("../../../docs/parsers.md")]
mod manual {}
