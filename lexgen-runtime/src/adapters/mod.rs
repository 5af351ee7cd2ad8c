//! The top floor: iterators for parsers, each written once for a lexer and a stream.

#[cfg(feature = "alloc")]
pub mod buffer;
#[cfg(feature = "alloc")]
pub mod incremental;
#[cfg(feature = "alloc")]
pub mod peeking;
#[cfg(feature = "alloc")]
mod recall;
pub mod spanned;
mod tokens;
pub mod triples;
