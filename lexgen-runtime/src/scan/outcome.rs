//! What a search gives. The derive numbers a grammar's actions from 0, and these come after them.

/// There is no further token, or none that partial input settles.
pub const END: u16 = 0xFFF0;
pub const UNEXPECTED_CHARACTER: u16 = 0xFFF1;
pub const UNEXPECTED_END: u16 = 0xFFF2;
/// The driver puts one of these two before the first token of a line whose margin is wrong.
pub const UNKNOWN_MARGIN: u16 = 0xFFF4;
pub const INDENTED_TOO_DEEPLY: u16 = 0xFFF5;
/// The hard-coded states leave the token to the interpreter.
pub const GAVE_UP: u16 = 0xFFF3;

/// A match, an error or the end.
#[derive(Clone, Copy)]
pub struct Match {
    /// The number of the action.
    pub action: u16,
    /// Where it starts.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
}

/// A [`Match`] whose start is known. Only two words come back from a call in registers.
#[derive(Clone, Copy)]
pub struct Found {
    /// The number of the action.
    pub action: u16,
    /// Where it ends.
    pub end: usize,
}

impl Match {
    /// No match starts at `at` or after it, in the input that there is.
    #[inline(always)]
    pub fn end(at: usize) -> Self {
        Self { action: END, start: at, end: at }
    }
}
