//! What a search for the next match returns.

pub use lexgen_tables::action::{
    END, GAVE_UP, INDENTED_TOO_DEEPLY, UNEXPECTED_CHARACTER, UNEXPECTED_END, UNKNOWN_MARGIN,
};

/// A match, an error or the end of the tokens. The last two have reserved action numbers.
#[derive(Clone, Copy)]
pub struct Match {
    /// The number of the action.
    pub action: u16,
    /// Where the text starts.
    pub start: usize,
    /// Where the text ends.
    pub end: usize,
}

/// A [`Match`] without its start, which the caller knows. Two words come back from a call in
/// registers, and three would go through memory.
#[derive(Clone, Copy)]
pub struct Accepted {
    /// The number of the action.
    pub action: u16,
    /// Where the text ends.
    pub end: usize,
}

impl Match {
    /// Says that the bytes at hand decide no match from `at` on.
    #[inline(always)]
    pub fn end(at: usize) -> Self {
        Self { action: END, start: at, end: at }
    }
}

/// A [`Match`] as a function that is not inlined returns it.
///
/// Three words come back through memory. If the result were the caller's own `Match`, that would live in
/// memory on the fast paths too, where a wide load after the narrow store of its action stalls.
pub struct ReturnedMatch(u16, usize, usize);

impl From<Match> for ReturnedMatch {
    #[inline(always)]
    fn from(Match { action, start, end }: Match) -> Self {
        Self(action, start, end)
    }
}

impl From<ReturnedMatch> for Match {
    #[inline(always)]
    fn from(ReturnedMatch(action, start, end): ReturnedMatch) -> Self {
        Self { action, start, end }
    }
}
