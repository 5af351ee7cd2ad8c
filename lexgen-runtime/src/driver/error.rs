//! The default error type.

use core::fmt;

/// Why there is no token. [`Lexer::span`](crate::Lexer::span) says where.
///
/// It converts from the parse errors of `core`, so `|lex| lex.slice().parse()` is a callback as
/// it stands.
///
/// ```
/// use lexgen_runtime::{Error, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("[0-9]+", |lex| lex.slice().parse())]
///     Byte(u8),
///     #[regex("'[a-z]*'")]
///     Quoted,
/// }
///
/// let errors: Vec<_> = Token::lexer("?256'ab").filter_map(Result::err).collect();
/// assert_eq!(errors, [Error::UnexpectedCharacter, Error::Rejected, Error::UnexpectedEnd]);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// No rule matches here.
    #[default]
    UnexpectedCharacter,
    /// The input ends inside a token.
    UnexpectedEnd,
    /// A rule matched, and its callback refused the match.
    Rejected,
    /// A rule with `pop` matched while no mode was pushed.
    ModeStackEmpty,
    /// A rule with `push` matched while [`MAX_MODE_DEPTH`](crate::MAX_MODE_DEPTH) modes were pushed.
    ModeStackFull,
    /// A callback gave back its whole match, so the same rule would have matched for ever. Or the
    /// `eof` rules keep changing the mode without ever finishing.
    NoProgress,
    /// A line's margin neither extends that of its block nor equals that of an open one.
    UnknownMargin,
    /// A line would open more than 1,000 blocks, or its margin has more than 65,535 spaces and tabs.
    /// Without the `alloc` feature the limit is 255 spaces and tabs.
    IndentedTooDeeply,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::UnexpectedCharacter => "unexpected character",
            Self::UnexpectedEnd => "the input ends inside a token",
            Self::Rejected => "invalid token",
            Self::ModeStackEmpty => "nothing is open for this token to close",
            Self::ModeStackFull => "nested too deeply",
            Self::NoProgress => "a callback gave back its whole token",
            Self::UnknownMargin => "this indentation matches no open block",
            Self::IndentedTooDeeply => "indented too deeply",
        })
    }
}

impl core::error::Error for Error {}

macro_rules! rejected_from {
    ($($cause:ty),* $(,)?) => {$(
        impl From<$cause> for Error {
            fn from(_: $cause) -> Self {
                Self::Rejected
            }
        }
    )*};
}

rejected_from![
    (),
    core::array::TryFromSliceError,
    core::char::CharTryFromError,
    core::char::ParseCharError,
    core::char::TryFromCharError,
    core::convert::Infallible,
    core::net::AddrParseError,
    core::num::ParseFloatError,
    core::num::ParseIntError,
    core::num::TryFromIntError,
    core::str::ParseBoolError,
    core::str::Utf8Error,
];
