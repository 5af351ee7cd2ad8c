//! Tokens together with their spans.

use core::fmt::{self, Debug};
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

use super::tokens::{Parameters, Tokens};
use crate::sources::lexer::lex::{Lex, Lexer};
#[cfg(feature = "std")]
use crate::sources::{stream::reader::Stream, streamable::Streamable};
use crate::text::Span;
use crate::text::position::{Locate, Position};

/// The iterator of [`Lexer::spanned`] and, with a stream for `S`, of `Stream::spanned`. It derefs to
/// the lexer or the stream.
pub struct SpannedIter<'s, T: Lex<'s>, S = Lexer<'s, T>>(S, Parameters<'s, T>);

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Pairs each item with its span.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)]
    /// # #[lexer(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let items: Vec<_> = Token::lexer("to be").spanned().collect();
    /// assert_eq!(items, [(Ok(Token::Word), 0..2), (Ok(Token::Word), 3..5)]);
    /// ```
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter(self, PhantomData)
    }
}

#[cfg(feature = "std")]
impl<T: Streamable, R> Stream<T, R> {
    /// Pairs each item with its span, as [`Lexer::spanned`] does.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'static, T, Self> {
        SpannedIter(self, PhantomData)
    }
}

impl<'s, T: Lex<'s>, S: Locate> SpannedIter<'s, T, S> {
    /// Another name for `line_column`. It is repeated here because `Iterator::position` would be found
    /// before the method of the lexer.
    pub fn position(&self) -> Position {
        self.0.position()
    }
}

impl<'s, T: Lex<'s>, S: Tokens<T>> Iterator for SpannedIter<'s, T, S> {
    type Item = (Result<T, S::Error>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.0.next()?;
        Some((item, self.0.__span()))
    }
}

impl<'s, T: Lex<'s>> FusedIterator for SpannedIter<'s, T> {}

impl<'s, T: Lex<'s>, S> Deref for SpannedIter<'s, T, S> {
    type Target = S;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'s, T: Lex<'s>, S> DerefMut for SpannedIter<'s, T, S> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<'s, T: Lex<'s>, S: Clone> Clone for SpannedIter<'s, T, S> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

impl<'s, T: Lex<'s>, S: Debug> Debug for SpannedIter<'s, T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpannedIter").field(&self.0).finish()
    }
}
