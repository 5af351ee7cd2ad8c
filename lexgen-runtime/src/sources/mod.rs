//! The token sources, which hold the text and the lexer's state. None knows how a match is found.
//!
//! | Module | Job |
//! | --- | --- |
//! | `lexer` | `Lexer`, over a source that is all in memory, and what its callbacks may return |
//! | `window` | The core that lexes a window of a longer text, and asks for more |
//! | `stream` | `Stream` and `Feed`, which fill that window from a reader and from pushed bytes |
//! | `relex` | The lexer for edits, which widens that window over a text in memory or in chunks |
//! | `streamable` | The trait of the enums whose tokens can outlive a window |
//! | `report` | Errors with their place and their circumstances |

pub mod lexer;
#[cfg(feature = "alloc")]
pub mod relex;
pub mod report;
#[cfg(feature = "alloc")]
pub mod stream;
#[cfg(feature = "alloc")]
pub mod streamable;
#[cfg(feature = "alloc")]
pub mod window;
