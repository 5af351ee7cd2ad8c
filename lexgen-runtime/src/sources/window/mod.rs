//! The core that lexes a window of a longer text, and asks for more when the window is not enough.
//!
//! Streams and edits both sit on it. It does no I/O: its owner extends the window, from a reader or
//! from the edited text, until [`WindowLexer::needs_input`](lexer::WindowLexer::needs_input) is false.
//!
//! A search that reaches the end of the window simply reports that. A callback is harder, because it
//! takes a `Lexer` and can read whatever that shows. So it runs on a temporary lexer that records its
//! reads. If it tried to look past the window, its effects are undone and it runs again later.
//!
//! | Module | Job |
//! | --- | --- |
//! | `text` | The window: its text, its origin, and what comes after it |
//! | `lexer` | The struct, and what its owner calls |
//! | `compact` | Drops the text that the lexer has passed |
//! | `drive` | How it presents itself to the driver, and the fast path of an action |
//! | `search` | Searches that are held to the token limit, or whose reach is measured |
//! | `temporary` | The temporary lexer for a callback |
//! | `settle` | Decides whether the result of a callback stands, and undoes it if not |
//! | `need`, `retry` | What a token lacks, and when it is worth trying again |

pub mod compact;
mod drive;
pub mod lexer;
mod need;
mod retry;
mod search;
mod settle;
mod temporary;
pub mod text;
