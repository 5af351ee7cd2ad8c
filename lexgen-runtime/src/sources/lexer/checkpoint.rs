//! Checkpoints, for parsers that backtrack.

use core::fmt::{self, Debug};

use super::lex::{Lex, Lexer};

/// A saved copy of a lexer, to rewind to. See [`Lexer::checkpoint`].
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

    /// Puts the lexer back as it was at `checkpoint`. Unlike an assignment of a clone, this keeps the
    /// cache of the lazy back end.
    pub fn rewind(&mut self, checkpoint: Checkpoint<'s, T>) {
        let Lexer { source, info, cursor, extras } = checkpoint.0;
        self.source = source;
        self.info = info;
        self.extras = extras;
        self.cursor.rewind(cursor);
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
