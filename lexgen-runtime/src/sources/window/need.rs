//! Why a window's lexer has stopped, and what it takes for it to go on.

use crate::scan::closer::CloserSearch;
use crate::scan::token_end::TokenEndSearch;

/// What the token at the cursor needs before it is worth trying again. Lengths count from the start of
/// the token or, within unmatched text, from the start of the search that was left undecided.
pub enum Need {
    /// Input at which the automaton stops, so that the search is decided.
    EndOfMatch {
        /// Follows the automaton over new input, so that no byte is read twice.
        search: TokenEndSearch,
        /// The length that the undecided search was shown.
        tried: usize,
        /// The least length at which to retry.
        least: usize,
    },
    /// The closer of a `nested` or `delimited` token with this action.
    Closer(u16, CloserSearch),
    /// This many bytes, for a callback or an assertion to look at.
    Length(usize),
    /// No input would help: the token is longer than the limit.
    OverLimit,
    /// No input would help: the owner has given up on the rest of it.
    Stopped,
}
