//! Peeking and taking that pass over trivia, and tell what was passed.

use super::peek_source::{ItemInfo, PeekSource};
use super::peeking::Peeking;
use super::trivia_log::{TriviaLog, Which};
use crate::sources::lexer::lex::{Lex, Lexer};
#[cfg(feature = "std")]
use crate::sources::{stream::reader::Stream, streamable::Streamable};
use crate::text::Span;

/// A [`Peeking`] that gives no trivia, and can tell which trivia lead a token. It is the iterator of
/// [`Lexer::peeking_past_trivia`] and of `Stream::peeking_past_trivia`.
pub type PastTrivia<'s, T, S = Lexer<'s, T>> = Peeking<'s, T, S, true>;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Wraps the lexer as [`peeking`](Self::peeking) does, for a parser that passes over trivia.
    ///
    /// ```
    /// use lexgen_runtime::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip r"\s+")]
    /// enum Token {
    ///     #[regex("#.*")]
    ///     #[lexer(trivia)]
    ///     Comment,
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut tokens = Token::lexer("a # about b\nb").peeking_past_trivia();
    /// assert_eq!(tokens.nth(1), Some(Ok(Token::Word)));
    /// assert!(tokens.trivia().eq([(&Token::Comment, 2..11, "# about b")]));
    /// assert!(tokens.follows_line_end());
    /// ```
    pub fn peeking_past_trivia(self) -> PastTrivia<'s, T> {
        self.peeking().past_trivia()
    }
}

#[cfg(feature = "std")]
impl<T: Streamable<State: Clone>, R: std::io::Read> Stream<T, R> {
    /// Wraps the stream as [`Lexer::peeking_past_trivia`] does. The trivia before a token are kept in
    /// memory until the token after it is taken.
    pub fn peeking_past_trivia(self) -> PastTrivia<'static, T, Self> {
        self.peeking().past_trivia()
    }
}

impl<'s, T: Lex<'s>, S: PeekSource<'s, T>> PastTrivia<'s, T, S> {
    /// The trivia between the current item and the one before it, each with its span and its text. Once
    /// `next` has returned `None`, they are those at the end of the input. An error without text, such as
    /// a failed read, has none: it leaves them to the item after it.
    pub fn trivia(&self) -> impl Iterator<Item = (&T, Span, S::Slice<'_>)> {
        self.leading(Which::Current)
    }

    /// What [`trivia`](Self::trivia) will give after the next call of `next`.
    pub fn peek_trivia(&mut self) -> impl Iterator<Item = (&T, Span, S::Slice<'_>)> {
        self.peek();
        let leaves_trivia = matches!(&self.next, Some((Err(_), info)) if info.span.is_empty());
        self.leading(Which::Next).filter(move |_| !leaves_trivia)
    }

    /// Whether a line ends before the current item: in its trivia, in skipped text, or with the last
    /// character of the item before it. Tokens without text are not counted as that item.
    pub fn follows_line_end(&self) -> bool {
        self.log().follows_line_end(&self.tokens, Which::Current, &self.current)
    }

    /// The same for the item that `next` will return, or for the end of the input.
    pub fn peek_follows_line_end(&mut self) -> bool {
        self.peek();
        let at_end = ItemInfo::current(&self.tokens);
        let next = self.next.as_ref().map_or(&at_end, |(_, info)| info);
        self.log().follows_line_end(&self.tokens, Which::Next, next)
    }

    fn leading(&self, which: Which) -> impl Iterator<Item = (&T, Span, S::Slice<'_>)> {
        let leading = self.log().leading(which);
        leading.map(|(token, info)| (token, info.span.clone(), self.tokens.__slice(info)))
    }

    fn log(&self) -> &TriviaLog<T, S::__Saved> {
        self.trivia.as_ref().expect("a wrapper that skips trivia has a log")
    }
}
