//! Going back, for parsers that try one way and then another.

use core::fmt::{self, Debug};

use super::Lexer;
use super::lex::Lex;

/// A lexer as it once was. See [`Lexer::checkpoint`].
pub struct Checkpoint<'s, T: Lex<'s>>(pub(crate) Lexer<'s, T>);

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Saves the current token, the modes and a clone of the extras.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// # #[derive(Lexer)]
    /// # #[lexer(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut lex = Token::lexer("a b c");
    /// lex.next();
    /// let after_a = lex.checkpoint();
    /// assert_eq!(lex.by_ref().count(), 2);
    /// lex.rewind(after_a);
    /// assert_eq!((lex.slice(), lex.remainder()), ("a", " b c"));
    /// ```
    pub fn checkpoint(&self) -> Checkpoint<'s, T>
    where
        T::Extras: Clone,
    {
        Checkpoint(self.clone())
    }

    /// Makes the lexer what it was at `checkpoint`.
    pub fn rewind(&mut self, checkpoint: Checkpoint<'s, T>) {
        let Lexer { source, window, progress, extras } = checkpoint.0;
        (self.source, self.window, self.extras) = (source, window, extras);
        self.progress.rewind(progress);
    }
}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Checkpoint<'s, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'s, T: Lex<'s>> Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").field("span", &self.0.span()).finish_non_exhaustive()
    }
}
