//! `Stream`: the tokens of a reader, in bounded memory.
//!
//! | Module | Job |
//! | --- | --- |
//! | `reader` | The public type. Only this module does I/O. |
//! | `buffered` | A window's lexer that owns its text, drops what it has passed, and reports bad input |
//! | `decoder` | Moves raw bytes into the window as far as they are valid |
//! | `utf16` | Recognises UTF-16 by its first bytes |
//! | `modal` | The methods for modes |
//! | `error` | `StreamError` |

pub mod buffered;
mod decoder;
pub mod error;
pub mod reader;

mod modal;
mod utf16;
