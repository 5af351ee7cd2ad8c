//! Lookahead of any depth, for parsers.

use alloc::collections::VecDeque;
use core::fmt::{self, Debug};
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::recall::{Place, Recall};
use super::tokens::{Names, Tokens};
use crate::driver::face::Face;
use crate::face::lexer::Lexer;
use crate::face::lexer::checkpoint::Checkpoint;
use crate::face::lexer::lex::Lex;
use crate::face::report::Report;
#[cfg(feature = "std")]
use crate::face::stream::{Stream, Streamable};
use crate::text::Span;
use crate::text::position::{Anchor, Locate, Position};

/// The iterator of [`Lexer::peeking`] and, with a stream for `S`, of `Stream::peeking`. Its *current
/// token* is the last one that was taken, however far it has looked ahead.
///
/// Each item is lexed once, when it is first looked at, and its callback runs then. So a change
/// to the extras does not reach the items that were looked at already.
pub struct Peeking<'s, T: Lex<'s>, S: Recall<T> = Lexer<'s, T>> {
    tokens: S,
    current: Place<S::__Saved>,
    /// The last position that was counted for a current token.
    anchor: Anchor,
    /// The nearest item is kept apart, so that looking one ahead never allocates.
    next: Option<Ahead<T, S>>,
    later: VecDeque<Ahead<T, S>>,
    names: Names<'s, T>,
}

type Ahead<T, S> = (Result<T, <S as Tokens<T>>::Error>, Place<<S as Recall<T>>::__Saved>);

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
        Peeking::new(self.progress.anchor.copy(), self)
    }
}

#[cfg(feature = "std")]
impl<T: Streamable<State: Clone>, R: std::io::Read> Stream<T, R> {
    /// As [`Lexer::peeking`]. A failed read is an item like any other, and stays until it is taken.
    pub fn peeking(self) -> Peeking<'static, T, Self> {
        Peeking::new(self.progress.anchor.copy(), self)
    }
}

impl<'s, T: Lex<'s>, S: Recall<T>> Peeking<'s, T, S> {
    fn new(anchor: Anchor, tokens: S) -> Self {
        let (current, later) = (Place::of(&tokens), VecDeque::new());
        Self { tokens, current, anchor, next: None, later, names: PhantomData }
    }

    /// The item that `next` will return.
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<T, S::Error>> {
        if self.next.is_none() {
            self.next = self.later.pop_front().or_else(|| self.lex());
        }
        self.next.as_ref().map(|(item, _)| item)
    }

    /// The item `n` after that one, so that `peek_nth(0)` is [`peek`](Self::peek).
    pub fn peek_nth(&mut self, n: usize) -> Option<&Result<T, S::Error>> {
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
        self.next.as_ref().map_or(self.tokens.__span(), |(_, place)| place.span.clone())
    }

    /// The report of the item that `next` will return, if that is an error.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// # #[derive(Lexer)]
    /// # #[lexer(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Name }
    /// let mut tokens = Token::lexer("a ?").peeking();
    /// assert!(tokens.peek_report().is_none());
    /// tokens.next();
    /// assert_eq!(tokens.peek_report().unwrap().to_string(), "1:3: unexpected character `?`");
    /// ```
    pub fn peek_report(&mut self) -> Option<Report<S::Error>> {
        self.peek();
        let (item, place) = self.next.as_ref()?;
        let error = S::__duplicate(item.as_ref().err()?);
        // The anchor has to stay where it can serve the current token.
        Locate::position(self);
        let position = self.tokens.__position(place, &self.anchor.copy());
        Some(self.tokens.__report_at(error, place, position))
    }

    /// Takes the next item if it is a token that passes `test`.
    #[inline]
    pub fn next_if(&mut self, test: impl FnOnce(&T) -> bool) -> Option<T> {
        if self.peek()?.as_ref().is_ok_and(test) { self.next()?.ok() } else { None }
    }

    /// Where the current token is.
    pub fn span(&self) -> Span {
        self.current.span.clone()
    }

    /// The text of the current token.
    pub fn slice(&self) -> S::Slice<'_> {
        self.tokens.__slice(&self.current)
    }

    /// The line and column at which the current token starts. [`Locate`] has it for `&self`.
    pub fn position(&mut self) -> Position {
        Locate::position(self)
    }

    /// Adds to `error`, which is the current item, where it is and what led to it.
    pub fn report(&self, error: S::Error) -> Report<S::Error> {
        self.tokens.__report_at(error, &self.current, self.position())
    }

    /// The extras, as the furthest item that was looked at left them.
    pub fn extras(&mut self) -> &mut S::Extras {
        self.tokens.__extras()
    }

    #[inline]
    fn lex(&mut self) -> Option<Ahead<T, S>> {
        let Self { tokens, current, next, later, .. } = self;
        let item = tokens.__next(|tokens| {
            let (ahead, anchor) = (next.iter_mut().chain(&mut *later), Anchor::default());
            tokens.__save(current, &anchor);
            ahead.for_each(|(_, place)| tokens.__save(place, &anchor));
        })?;
        Some((item, Place::of(tokens)))
    }
}

impl<'s, T: Lex<'s>> Peeking<'s, T> {
    /// Saves the current token, the items that were looked at, the modes and the extras. It is a
    /// clone, to hand to [`rewind`](Self::rewind).
    #[must_use]
    pub fn checkpoint(&self) -> Self
    where
        Self: Clone,
    {
        self.clone()
    }

    /// Goes back to `checkpoint`. Unlike an assignment, it keeps the cache of the lazy back end.
    pub fn rewind(&mut self, checkpoint: Self)
    where
        T::Extras: Clone,
    {
        let Self { tokens, current, anchor, next, later, .. } = checkpoint;
        self.tokens.rewind(Checkpoint(tokens));
        (self.current, self.anchor, self.next, self.later) = (current, anchor, next, later);
    }
}

impl<'s, T: Lex<'s>, S: Recall<T>> Locate for Peeking<'s, T, S> {
    fn position(&self) -> Position {
        self.tokens.__position(&self.current, &self.anchor)
    }
}

impl<'s, T: Lex<'s>, S: Recall<T>> Iterator for Peeking<'s, T, S> {
    type Item = Result<T, S::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.peek();
        let (item, place) = self.next.take().unzip();
        self.current = place.unwrap_or_else(|| Place::of(&self.tokens));
        item
    }
}

impl<'s, T: Lex<'s>> FusedIterator for Peeking<'s, T> {}

impl<'s, T: Lex<'s, Extras: Clone> + Clone> Clone for Peeking<'s, T> {
    fn clone(&self) -> Self {
        let start = self.tokens.base().range(&self.current.span).start;
        Self {
            tokens: self.tokens.clone(),
            current: self.current.clone(),
            anchor: self.anchor.fork(self.tokens.lines(), start),
            next: self.next.clone(),
            later: self.later.clone(),
            names: PhantomData,
        }
    }
}

impl<'s, T: Lex<'s>, S: Recall<T>> Debug for Peeking<'s, T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Peeking").field("span", &self.span()).finish_non_exhaustive()
    }
}
