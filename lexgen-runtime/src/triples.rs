//! Tokens in the form that LALRPOP takes.

use core::iter::FusedIterator;

use crate::{Lex, Lexer, Report};

/// The iterator of [`Lexer::triples`].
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

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Triples<'s, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}
