//! The errors of a stream: those of the grammar, of the reader, of the encoding and of the limits.

use core::convert::Infallible;
use core::fmt::{self, Debug, Display};
#[cfg(feature = "std")]
use std::io;

use crate::driver::error::Error;

/// Why a `Stream` or a [`Feed`](crate::Feed) has no token.
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamError<E = Error> {
    /// The error that a lexer over the whole input would give here.
    Lex(E),
    /// The reader failed. Nothing is lost: the next call reads again. A feed never gives this.
    #[cfg(feature = "std")]
    Io(io::Error),
    /// The input of a text lexer is not UTF-8 here. Lexing goes on after the bad bytes.
    InvalidUtf8 {
        /// The offset of the first bad byte.
        offset: usize,
    },
    /// The input of a text lexer is UTF-16. The stream ends.
    Utf16,
    /// A token, or what has to be read to decide on one, is too long. The stream ends.
    TokenTooLong {
        /// The most bytes that were allowed.
        limit: usize,
    },
}

/// An error of the input itself, in which the grammar has no part.
pub type InputError = StreamError<Infallible>;

impl InputError {
    /// This error with the type of the errors of some grammar.
    #[inline(never)]
    pub(super) fn widen<E>(self) -> StreamError<E> {
        match self {
            #[cfg(feature = "std")]
            Self::Io(error) => StreamError::Io(error),
            Self::InvalidUtf8 { offset } => StreamError::InvalidUtf8 { offset },
            Self::Utf16 => StreamError::Utf16,
            Self::TokenTooLong { limit } => StreamError::TokenTooLong { limit },
        }
    }
}

impl<E> StreamError<E> {
    /// The grammar's error, if this is one.
    pub(crate) fn lexical(&self) -> Option<&E> {
        if let Self::Lex(error) = self { Some(error) } else { None }
    }

    /// A copy of the error. `io::Error` is not `Clone`, so its copy has only the same kind and message.
    #[cfg(feature = "std")]
    pub(crate) fn duplicate(&self) -> Self
    where
        E: Clone,
    {
        match *self {
            Self::Lex(ref error) => Self::Lex(error.clone()),
            Self::Io(ref error) => Self::Io(io::Error::new(error.kind(), std::format!("{error}"))),
            Self::InvalidUtf8 { offset } => Self::InvalidUtf8 { offset },
            Self::Utf16 => Self::Utf16,
            Self::TokenTooLong { limit } => Self::TokenTooLong { limit },
        }
    }
}

impl<E: Display> Display for StreamError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lex(error) => error.fmt(f),
            #[cfg(feature = "std")]
            Self::Io(error) => write!(f, "cannot read the input: {error}"),
            Self::InvalidUtf8 { offset } => {
                write!(f, "invalid UTF-8 at byte {offset}; the input has to be in UTF-8")
            }
            Self::Utf16 => f.write_str("the input is in UTF-16; it has to be in UTF-8"),
            Self::TokenTooLong { limit } => {
                write!(f, "a token is longer than the limit of {limit} bytes")
            }
        }
    }
}

impl<E: Display + Debug> core::error::Error for StreamError<E> {}

/// Two I/O errors are equal if their kinds are.
impl<E: PartialEq> PartialEq for StreamError<E> {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Lex(a), Self::Lex(b)) => a == b,
            #[cfg(feature = "std")]
            (Self::Io(a), Self::Io(b)) => a.kind() == b.kind(),
            (Self::InvalidUtf8 { offset: a }, Self::InvalidUtf8 { offset: b })
            | (Self::TokenTooLong { limit: a }, Self::TokenTooLong { limit: b }) => a == b,
            (Self::Utf16, Self::Utf16) => true,
            _ => false,
        }
    }
}
