//! Lookahead of any depth, for parsers.

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use core::fmt::{self, Debug};
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::peek_source::{ItemInfo, PeekSource};
use super::tokens::{Parameters, Tokens};
use super::trivia_log::TriviaLog;
use crate::sources::lexer::checkpoint::Checkpoint;
use crate::sources::lexer::lex::{Lex, Lexer};
use crate::sources::report::Report;
#[cfg(feature = "std")]
use crate::sources::{stream::reader::Stream, streamable::Streamable};
use crate::text::Span;
use crate::text::line_count::LineColumnCache;
use crate::text::position::{Locate, Position};

/// The iterator of [`Lexer::peeking`] and, with a stream for `S`, of `Stream::peeking`. Its *current
/// token* is the last one that was taken, however far it has looked ahead.
///
/// Each item is lexed once, when it is first looked at, and its callback runs then. So a change
/// to the extras does not reach the items that were looked at already.
///
/// [`PeekSource`] shows a parser that is generic over `S`. With `SKIPS_TRIVIA`, this type is
/// [`PastTrivia`](crate::PastTrivia).
pub struct Peeking<
    's,
    T: Lex<'s>,
    S: PeekSource<'s, T> = Lexer<'s, T>,
    const SKIPS_TRIVIA: bool = false,
> {
    pub(super) tokens: S,
    pub(super) current: ItemInfo<S::__Saved>,
    /// The last line and column that were counted for a current token.
    line_columns: LineColumnCache,
    /// The nearest item is kept apart, so that looking one ahead never allocates.
    pub(super) next: Option<Peeked<'s, T, S>>,
    later: VecDeque<Peeked<'s, T, S>>,
    /// The trivia that have been passed over. It is present only with `SKIPS_TRIVIA`.
    pub(super) trivia: Option<Box<TriviaLog<T, S::__Saved>>>,
    parameters: Parameters<'s, T>,
}

/// An item that has been lexed but not taken.
type Peeked<'s, T, S> =
    (Result<T, <S as Tokens<T>>::Error>, ItemInfo<<S as PeekSource<'s, T>>::__Saved>);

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
        Peeking::new(self.cursor.line_columns.copy(), self)
    }
}

#[cfg(feature = "std")]
impl<T: Streamable<State: Clone>, R: std::io::Read> Stream<T, R> {
    /// Wraps the stream for a parser that looks ahead, as [`Lexer::peeking`] does.
    /// A failed read is an item like any other, and stays until it is taken.
    pub fn peeking(self) -> Peeking<'static, T, Self> {
        Peeking::new(self.buffered.lexer.cursor.line_columns.copy(), self)
    }
}

impl<'s, T: Lex<'s>, S: PeekSource<'s, T>> Peeking<'s, T, S> {
    /// Turns a wrapper that has not looked ahead yet into one that passes over trivia.
    pub(super) fn past_trivia(self) -> Peeking<'s, T, S, true> {
        let trivia = Some(Box::new(TriviaLog::new(&self.current, self.line_columns.copy())));
        Peeking { trivia, ..Peeking::new(self.line_columns, self.tokens) }
    }
}

impl<'s, T: Lex<'s>, S: PeekSource<'s, T>, const SKIPS_TRIVIA: bool>
    Peeking<'s, T, S, SKIPS_TRIVIA>
{
    fn new(line_columns: LineColumnCache, tokens: S) -> Self {
        let (current, later) = (ItemInfo::current(&tokens), VecDeque::new());
        Self {
            tokens,
            current,
            line_columns,
            next: None,
            later,
            trivia: None,
            parameters: PhantomData,
        }
    }

    /// The item that `next` will return.
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<T, S::Error>> {
        if self.next.is_none() {
            self.next = self.later.pop_front().or_else(|| self.lex());
        }
        self.next.as_ref().map(|(item, _)| item)
    }

    /// The item `n` places after the one that `next` will return, so that `peek_nth(0)` is [`peek`](Self::peek).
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
        self.next.as_ref().map_or(self.tokens.__span(), |(_, info)| info.span.clone())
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
        let (item, info) = self.next.as_ref()?;
        let error = S::__duplicate(item.as_ref().err()?);
        // The cache must not move past the current token, so it is brought up to that and then copied.
        Self::line_column(self);
        let position = self.tokens.__locate(info, &self.line_columns.copy());
        Some(self.tokens.__report_at(error, info, position))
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

    /// The line and column at which the current token starts.
    pub fn line_column(&self) -> Position {
        self.tokens.__locate(&self.current, &self.line_columns)
    }

    /// Another name for [`line_column`](Self::line_column). [`Locate`] provides it for `&self`.
    pub fn position(&mut self) -> Position {
        Self::line_column(self)
    }

    /// Adds to `error`, which is the current item, where it is and what led to it.
    pub fn report(&self, error: S::Error) -> Report<S::Error> {
        self.tokens.__report_at(error, &self.current, self.line_column())
    }

    /// The extras, as the furthest item that was looked at left them.
    pub fn extras(&mut self) -> &mut T::Extras {
        self.tokens.__extras()
    }

    /// Lexes one more item that is not to be passed over.
    #[inline]
    fn lex(&mut self) -> Option<Peeked<'s, T, S>> {
        let Self { tokens, current, next, later, trivia, .. } = self;
        loop {
            let item = tokens.__next(|tokens| {
                let line_columns = LineColumnCache::default();
                tokens.__save(current, &line_columns);
                for (_, info) in next.iter_mut().chain(&mut *later) {
                    tokens.__save(info, &line_columns);
                }
                for info in trivia.iter_mut().flat_map(|log| log.infos()) {
                    tokens.__save(info, &line_columns);
                }
            })?;
            let peeked = (item, ItemInfo::current(tokens));
            match trivia {
                Some(log) if SKIPS_TRIVIA => match log.lexed(peeked) {
                    None => {}
                    significant => return significant,
                },
                _ => return Some(peeked),
            }
        }
    }
}

impl<'s, T: Lex<'s>, const SKIPS_TRIVIA: bool> Peeking<'s, T, Lexer<'s, T>, SKIPS_TRIVIA> {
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
        let Self { tokens, current, line_columns, next, later, trivia, .. } = checkpoint;
        self.tokens.rewind(Checkpoint(tokens));
        (self.current, self.line_columns) = (current, line_columns);
        (self.next, self.later, self.trivia) = (next, later, trivia);
    }
}

impl<'s, T: Lex<'s>, S: PeekSource<'s, T>, const SKIPS_TRIVIA: bool> Locate
    for Peeking<'s, T, S, SKIPS_TRIVIA>
{
    fn position(&self) -> Position {
        self.line_column()
    }
}

impl<'s, T: Lex<'s>, S: PeekSource<'s, T>, const SKIPS_TRIVIA: bool> Iterator
    for Peeking<'s, T, S, SKIPS_TRIVIA>
{
    type Item = Result<T, S::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.peek();
        let (item, info) = self.next.take().unzip();
        self.current = info.unwrap_or_else(|| ItemInfo::current(&self.tokens));
        if let (Some(log), true) = (&mut self.trivia, SKIPS_TRIVIA) {
            log.taken(item.as_ref(), &self.current);
        }
        item
    }
}

impl<'s, T: Lex<'s>, const SKIPS_TRIVIA: bool> FusedIterator
    for Peeking<'s, T, Lexer<'s, T>, SKIPS_TRIVIA>
{
}

impl<'s, T: Lex<'s, Extras: Clone> + Clone, const SKIPS_TRIVIA: bool> Clone
    for Peeking<'s, T, Lexer<'s, T>, SKIPS_TRIVIA>
{
    fn clone(&self) -> Self {
        let start = self.tokens.info.origin.base.to_range(&self.current.span).start;
        Self {
            tokens: self.tokens.clone(),
            current: self.current.clone(),
            line_columns: self.line_columns.fork(self.tokens.located_bytes(), start),
            next: self.next.clone(),
            later: self.later.clone(),
            trivia: self.trivia.as_ref().map(|log| Box::new(log.fork(&self.tokens))),
            parameters: PhantomData,
        }
    }
}

impl<'s, T: Lex<'s>, S: PeekSource<'s, T>, const SKIPS_TRIVIA: bool> Debug
    for Peeking<'s, T, S, SKIPS_TRIVIA>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Peeking").field("span", &self.span()).finish_non_exhaustive()
    }
}
