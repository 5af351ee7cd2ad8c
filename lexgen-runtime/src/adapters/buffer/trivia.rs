//! A buffer without its trivia, for parser libraries that take a slice of tokens.

use super::TokenBuffer;
use crate::sources::lexer::lex::Lex;

impl<'s, T: Lex<'s>> TokenBuffer<'s, T> {
    /// This buffer without the tokens that are [trivia](Lex::is_trivia). The others keep their spans, and
    /// the errors their places among them. To keep the trivia too, call this on a clone.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)]
    /// # enum Token { #[regex(" +")] #[lexer(trivia)] Space, #[regex("[a-z]+")] Word }
    /// let buffer = Token::lexer("one two").buffer().without_trivia();
    /// assert_eq!((buffer.tokens(), buffer.span(1)), (&[Token::Word, Token::Word][..], 4..7));
    /// ```
    #[must_use]
    pub fn without_trivia(mut self) -> Self {
        let (mut errors, mut kept) = (self.errors.iter_mut().peekable(), 0);
        for index in 0..=self.tokens.len() {
            while let Some(error) = errors.next_if(|error| error.tokens_before == index) {
                error.tokens_before = kept;
            }
            if self.tokens.get(index).is_some_and(|token| !T::is_trivia(token)) {
                self.spans[kept] = self.spans[index];
                kept += 1;
            }
        }
        self.spans.truncate(kept);
        self.tokens.retain(|token| !T::is_trivia(token));
        self
    }
}
