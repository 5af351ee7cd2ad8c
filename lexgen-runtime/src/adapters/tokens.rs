//! What a lexer and a stream have in common.

use core::marker::PhantomData;

use crate::face::lexer::Lexer;
use crate::face::lexer::lex::Lex;
use crate::face::report::Report;
#[cfg(feature = "std")]
use crate::face::stream::{Stream, Streamable, error::StreamError};
use crate::text::Span;
use crate::text::position::Locate;

/// An adapter names the source's lifetime and the token, though only its lexer holds them.
pub type Names<'s, T> = PhantomData<fn() -> (&'s (), T)>;

/// A [`Lexer`] or a `Stream` of `T`.
pub trait Tokens<T>: Iterator<Item = Result<T, Self::Error>> + Locate {
    /// Why there is no token.
    type Error;

    #[doc(hidden)]
    fn __span(&self) -> Span;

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
