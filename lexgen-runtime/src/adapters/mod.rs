//! The top floor: what parsers and editors put between themselves and a token source.
//!
//! | Module | Job |
//! | --- | --- |
//! | `tokens`, `peek_source` | What a lexer and a stream have in common, so that an adapter is written once |
//! | `spanned`, `triples` | Items with their spans |
//! | `peeking` | Lookahead of any depth |
//! | `past_trivia`, `trivia_log` | The same without trivia, which it keeps for the asking |
//! | `buffer` | All the tokens of a source, in arrays |
//! | `incremental` | The tokens of a text that is being edited |

#[cfg(feature = "alloc")]
pub mod buffer;
#[cfg(feature = "alloc")]
pub mod incremental;
#[cfg(feature = "alloc")]
pub mod past_trivia;
#[cfg(feature = "alloc")]
pub mod peek_source;
#[cfg(feature = "alloc")]
pub mod peeking;
pub mod spanned;
pub mod tokens;
pub mod triples;
#[cfg(feature = "alloc")]
mod trivia_log;
