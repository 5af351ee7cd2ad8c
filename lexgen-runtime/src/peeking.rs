//! Lookahead of any depth, for parsers.

use alloc::collections::VecDeque;
use core::fmt::{self, Debug};
use core::iter::FusedIterator;

use crate::report::Scene;
use crate::{Lex, Lexer, Locate, Position, Report, Source, Span};

/// The iterator of [`Lexer::peeking`]. Its *current token* is the last one that was taken, however
/// far it has looked ahead.
///
/// Each item is lexed once, when it is first looked at, and its callback runs then. So a change
/// to the extras does not reach the items that were looked at already.
pub struct Peeking<'s, T: Lex<'s>> {
    lexer: Lexer<'s, T>,
    current: Place,
    /// The nearest item is kept apart, so that looking one ahead never allocates.
    next: Option<Ahead<'s, T>>,
    later: VecDeque<Ahead<'s, T>>,
}

type Item<'s, T> = Result<T, <T as Lex<'s>>::Error>;
type Ahead<'s, T> = (Item<'s, T>, Place);

#[derive(Clone)]
struct Place {
    /// Offsets into the lexer's source.
    span: Span,
    mode: u8,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Wraps the lexer for a parser that looks ahead.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)]
    /// # #[lexer(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Name, #[token("=")] Equals }
    /// let mut tokens = Token::lexer("a = b").peeking();
    /// assert_eq!(tokens.peek_nth(1), Some(&Ok(Token::Equals)));
    /// assert_eq!((tokens.next(), tokens.slice()), (Some(Ok(Token::Name)), "a"));
    /// assert_eq!(tokens.next_if(|token| *token == Token::Name), None);
    /// assert_eq!((tokens.span(), tokens.peek_span()), (0..1, 2..3));
    /// ```
    pub fn peeking(self) -> Peeking<'s, T> {
        Peeking { current: self.place(), lexer: self, next: None, later: VecDeque::new() }
    }

    fn place(&self) -> Place {
        Place { span: self.start..self.end, mode: self.modes.current }
    }
}

impl<'s, T: Lex<'s>> Peeking<'s, T> {
    /// The item that `next` will return.
    #[inline]
    pub fn peek(&mut self) -> Option<&Item<'s, T>> {
        if self.next.is_none() {
            self.next = self.later.pop_front().or_else(|| self.lex());
        }
        self.next.as_ref().map(|(item, _)| item)
    }

    /// The item `n` after that one, so that `peek_nth(0)` is [`peek`](Self::peek).
    pub fn peek_nth(&mut self, n: usize) -> Option<&Item<'s, T>> {
        let Some(index) = n.checked_sub(1) else { return self.peek() };
        self.peek()?;
        while self.later.len() <= index {
            let ahead = self.lex()?;
            self.later.push_back(ahead);
        }
        Some(&self.later[index].0)
    }

    /// The span of the item that `next` will return, or an empty one at the end.
    pub fn peek_span(&mut self) -> Span {
        self.peek();
        self.next
            .as_ref()
            .map_or(self.lexer.span(), |(_, place)| self.lexer.window.absolute(place.span.clone()))
    }

    /// Takes the next item if it is a token that passes `test`.
    #[inline]
    pub fn next_if(&mut self, test: impl FnOnce(&T) -> bool) -> Option<T> {
        if self.peek()?.as_ref().is_ok_and(test) { self.next()?.ok() } else { None }
    }

    /// Where the current token is.
    pub fn span(&self) -> Span {
        self.lexer.window.absolute(self.current.span.clone())
    }

    /// The text of the current token.
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        self.lexer.part(self.current.span.clone())
    }

    /// The line and column at which the current token starts. [`Locate`] has it for `&self`.
    pub fn position(&mut self) -> Position {
        Locate::position(self)
    }

    /// Adds to `error`, which is the current item, where it is and what led to it.
    pub fn report(&self, error: T::Error) -> Report<T::Error> {
        let scene =
            Scene::new::<T>(&self.lexer.input, self.current.mode, self.current.span.clone());
        Report::new(error, self.span(), self.position(), scene)
    }

    /// The lexer's extras, as the furthest item that was looked at left them.
    pub fn extras(&mut self) -> &mut T::Extras {
        &mut self.lexer.extras
    }

    /// Saves the current token, the items that were looked at, the modes and the extras. It is a
    /// clone, to hand to [`rewind`](Self::rewind).
    #[must_use]
    pub fn checkpoint(&self) -> Self
    where
        Self: Clone,
    {
        self.clone()
    }

    /// Goes back to `checkpoint`. Unlike an assignment, it keeps the lines that were counted since.
    pub fn rewind(&mut self, checkpoint: Self)
    where
        T::Extras: Clone,
    {
        let Self { lexer, current, next, later } = checkpoint;
        self.lexer.rewind(lexer.checkpoint());
        (self.current, self.next, self.later) = (current, next, later);
    }

    #[inline]
    fn lex(&mut self) -> Option<Ahead<'s, T>> {
        Some((self.lexer.next()?, self.lexer.place()))
    }
}

impl<'s, T: Lex<'s>> Locate for Peeking<'s, T> {
    fn position(&self) -> Position {
        self.lexer.window.position(self.lexer.input.bytes(), self.current.span.start)
    }
}

impl<'s, T: Lex<'s>> Iterator for Peeking<'s, T> {
    type Item = Item<'s, T>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.peek();
        let (item, place) = self.next.take().unzip();
        self.current = place.unwrap_or_else(|| self.lexer.place());
        item
    }
}

impl<'s, T: Lex<'s>> FusedIterator for Peeking<'s, T> {}

impl<'s, T: Lex<'s, Extras: Clone> + Clone> Clone for Peeking<'s, T> {
    fn clone(&self) -> Self {
        Self {
            lexer: self.lexer.clone(),
            current: self.current.clone(),
            next: self.next.clone(),
            later: self.later.clone(),
        }
    }
}

impl<'s, T: Lex<'s>> Debug for Peeking<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Peeking").field("span", &self.span()).finish_non_exhaustive()
    }
}
