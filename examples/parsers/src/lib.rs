//! The examples are the programs in `src/bin`. This library exists only to run the examples of
//! `docs/parsers.md` as doctests, which need this package's parser libraries.

#[cfg(doctest)]
#[doc = include_str!("../../../docs/parsers.md")]
mod manual {}
