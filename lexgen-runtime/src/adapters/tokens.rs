//! What a lexer and a stream have in common.

use core::marker::PhantomData;

use crate::sources::lexer::lex::{Lex, Lexer};
use crate::sources::report::Report;
#[cfg(feature = "std")]
use crate::sources::{stream::error::StreamError, stream::reader::Stream, streamable::Streamable};
use crate::text::Span;
use crate::text::position::Locate;

/// Marks the source's lifetime and the token type as used, in an adapter that does not hold either.
pub type Parameters<'s, T> = PhantomData<fn() -> (&'s (), T)>;

/// A [`Lexer`] or a `Stream` of `T`. Name it in code that is generic over the last parameter of
/// [`SpannedIter`](crate::SpannedIter) or [`Triples`](crate::Triples). Only this crate implements it.
pub trait Tokens<T>: Iterator<Item = Result<T, Self::Error>> + Locate {
    /// The error of an item: the grammar's error type or, for a stream, a `StreamError` of that.
    type Error;

    /// Where the current token is.
    #[doc(hidden)]
    fn __span(&self) -> Span;

    /// The report of `error`, which is the current item.
    #[doc(hidden)]
    fn __report(&self, error: Self::Error) -> Report<Self::Error>;
}

impl<'s, T: Lex<'s>> Tokens<T> for Lexer<'s, T> {
    type Error = T::Error;

    #[inline(always)]
    fn __span(&self) -> Span {
        self.span()
    }

    fn __report(&self, error: T::Error) -> Report<T::Error> {
        self.report(error)
    }
}

#[cfg(feature = "std")]
impl<T: Streamable<State: Clone>, R: std::io::Read> Tokens<T> for Stream<T, R> {
    type Error = StreamError<T::Failure>;

    #[inline(always)]
    fn __span(&self) -> Span {
        self.span()
    }

    fn __report(&self, error: Self::Error) -> Report<Self::Error> {
        self.report(error)
    }
}
