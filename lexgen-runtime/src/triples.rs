//! Tokens in the form that LALRPOP takes.

use core::fmt::{self, Debug};
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut};

use crate::{Lex, Lexer, Locate, Position, Report};

/// The iterator of [`Lexer::triples`]. It derefs to the lexer.
pub struct Triples<'s, T: Lex<'s>>(Lexer<'s, T>);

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
        Triples(self)
    }
}

impl<'s, T: Lex<'s>> Triples<'s, T> {
    /// [`Lexer::position`], which `Iterator::position` would hide from a deref.
    pub fn position(&self) -> Position {
        self.0.position()
    }
}

impl<'s, T: Lex<'s>> Iterator for Triples<'s, T> {
    type Item = Result<(usize, T, usize), Report<T::Error>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(match self.0.next()? {
            Ok(token) => Ok((self.0.span().start, token, self.0.span().end)),
            Err(error) => Err(self.0.report(error)),
        })
    }
}

impl<'s, T: Lex<'s>> FusedIterator for Triples<'s, T> {}

impl<'s, T: Lex<'s>> Deref for Triples<'s, T> {
    type Target = Lexer<'s, T>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'s, T: Lex<'s>> DerefMut for Triples<'s, T> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Triples<'s, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'s, T: Lex<'s>> Debug for Triples<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Triples").field("span", &self.span()).finish_non_exhaustive()
    }
}
