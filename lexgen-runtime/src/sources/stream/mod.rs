//! `Stream` and `Feed`: the tokens of input that arrives in pieces, in bounded memory.
//!
//! | Module | Job |
//! | --- | --- |
//! | `reader` | `Stream`, which pulls its bytes from a reader. Only this module does I/O. |
//! | `feed` | `Feed`, whose caller pushes the bytes |
//! | `methods` | The methods that the two have in common |
//! | `buffered` | A window's lexer that owns its text, drops what it has passed, and reports bad input |
//! | `decoder` | Moves raw bytes into the window as far as they are valid |
//! | `utf16` | Recognises UTF-16 by its first bytes |
//! | `error` | `StreamError` |

pub mod buffered;
mod decoder;
pub mod error;
pub mod feed;
#[cfg(feature = "std")]
pub mod reader;

mod methods;
mod utf16;
