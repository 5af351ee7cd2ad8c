//! Tokens together with their spans.

use core::fmt::{self, Debug};
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut};

use crate::{Lex, Lexer, Locate, Position, Span};

/// The iterator of [`Lexer::spanned`]. It derefs to the lexer.
pub struct SpannedIter<'s, T: Lex<'s>>(Lexer<'s, T>);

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
        SpannedIter(self)
    }
}

impl<'s, T: Lex<'s>> SpannedIter<'s, T> {
    /// [`Lexer::position`], which `Iterator::position` would hide from a deref.
    pub fn position(&self) -> Position {
        self.0.position()
    }
}

impl<'s, T: Lex<'s>> Iterator for SpannedIter<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.0.next()?;
        Some((item, self.0.span()))
    }
}

impl<'s, T: Lex<'s>> FusedIterator for SpannedIter<'s, T> {}

impl<'s, T: Lex<'s>> Deref for SpannedIter<'s, T> {
    type Target = Lexer<'s, T>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'s, T: Lex<'s>> DerefMut for SpannedIter<'s, T> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for SpannedIter<'s, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'s, T: Lex<'s, Source: Debug, Extras: Debug>> Debug for SpannedIter<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpannedIter").field(&self.0).finish()
    }
}
