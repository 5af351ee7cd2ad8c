//! The scan: bytes go in, and the number of an action comes out with its span. Nothing here knows of
//! tokens, callbacks or readers. It reads the views of [`lexgen_tables`], and uses only `text`.
//!
//! | Module | Job |
//! | --- | --- |
//! | [`scanner`] | Finds the next match. It is all that a lexer keeps of the scan. |
//! | [`start`], [`outcome`] | What a search is told about the lexer's state, and what it returns. |
//! | [`fast`] | The code back end's quick ways to find a match. They hand hard cases over. |
//! | `lanes` | Finds thousands of matches at once, for callers that need not stop after each. |
//! | [`interpreter`] | Runs an automaton a symbol at a time, and so defines what a lexer does. |
//! | [`groups`] | Finds the named groups within a match. |
//! | [`closer`] | Finds the end of a `nested` or `delimited` token. |
//! | [`partial_match`] | Tells how far the rules got in the text of an error, for its message. |
//! | `token_end` | Tells when enough input has arrived for the automaton to stop. |
//! | [`exports`] | What generated code and the `lexgen` command use. |

pub mod closer;
pub mod exports;
pub mod fast;
pub mod groups;
pub mod interpreter;
#[cfg(feature = "alloc")]
pub mod lanes;
pub mod outcome;
pub mod partial_match;
pub mod scanner;
pub mod start;
#[cfg(feature = "alloc")]
pub mod token_end;
