//! The outcome of an action.

use super::error::Error;

/// What the driver does after an action. `T` is the token and `E` the lexer's error type.
pub enum Step<T, E> {
    /// Give out this token.
    Emit(T),
    /// Drop the match, and go on lexing.
    Skip,
    /// Give out an error with this cause. The token source converts the cause into an `E`.
    Fail(Error),
    /// Give out this error, which a callback has made.
    Error(E),
    /// Stop, because the input that is at hand has no further item.
    End,
}

impl<T, E> Step<T, E> {
    /// Whether the match was accepted, as a token or as a skip.
    #[inline(always)]
    pub fn is_accepted(&self) -> bool {
        matches!(self, Self::Emit(_) | Self::Skip)
    }
}
