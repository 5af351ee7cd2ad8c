//! Tokens in the form that LALRPOP takes.

use core::fmt::{self, Debug};
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

use super::tokens::{Parameters, Tokens};
use crate::sources::lexer::lex::{Lex, Lexer};
use crate::sources::report::Report;
#[cfg(feature = "std")]
use crate::sources::{stream::reader::Stream, streamable::Streamable};
use crate::text::position::{Locate, Position};

/// The iterator of [`Lexer::triples`] and, with a stream for `S`, of `Stream::triples`. It derefs to
/// the lexer or the stream.
pub struct Triples<'s, T: Lex<'s>, S = Lexer<'s, T>>(S, Parameters<'s, T>);

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Gives each token as `(start, token, end)`, and each error as a [`Report`].
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)]
    /// # #[lexer(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut triples = Token::lexer("to ?").triples();
    /// assert_eq!(triples.next(), Some(Ok((0, Token::Word, 2))));
    /// assert_eq!(triples.next().unwrap().unwrap_err().to_string(), "1:4: unexpected character `?`");
    /// ```
    pub fn triples(self) -> Triples<'s, T> {
        Triples(self, PhantomData)
    }
}

#[cfg(feature = "std")]
impl<T: Streamable, R> Stream<T, R> {
    /// Gives each token as `(start, token, end)`, as [`Lexer::triples`] does.
    #[inline]
    pub fn triples(self) -> Triples<'static, T, Self> {
        Triples(self, PhantomData)
    }
}

impl<'s, T: Lex<'s>, S: Locate> Triples<'s, T, S> {
    /// Another name for `line_column`. It is repeated here because `Iterator::position` would be found
    /// before the method of the lexer.
    pub fn position(&self) -> Position {
        self.0.position()
    }
}

impl<'s, T: Lex<'s>, S: Tokens<T>> Iterator for Triples<'s, T, S> {
    type Item = Result<(usize, T, usize), Report<S::Error>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(match self.0.next()? {
            Ok(token) => Ok((self.0.__span().start, token, self.0.__span().end)),
            Err(error) => Err(self.0.__report(error)),
        })
    }
}

impl<'s, T: Lex<'s>> FusedIterator for Triples<'s, T> {}

impl<'s, T: Lex<'s>, S> Deref for Triples<'s, T, S> {
    type Target = S;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'s, T: Lex<'s>, S> DerefMut for Triples<'s, T, S> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<'s, T: Lex<'s>, S: Clone> Clone for Triples<'s, T, S> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

impl<'s, T: Lex<'s>, S: Tokens<T>> Debug for Triples<'s, T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Triples").field("span", &self.0.__span()).finish_non_exhaustive()
    }
}
