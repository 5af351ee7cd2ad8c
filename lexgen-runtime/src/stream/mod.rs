//! Tokens from a reader.
//!
//! A stream finds tokens in its buffer exactly as a lexer over partial input does. Where that can
//! decide nothing, it [waits](wait) for more. Only for an [action] that is more than a unit token or
//! a skip does it put a `Lexer` together.

mod action;
pub(crate) mod buffer;
mod error;
mod wait;

use core::fmt::{self, Debug};
use core::ops::ControlFlow::{self, Break, Continue};
use std::io::Read;

use crate::engine::backend::Backend;
use crate::engine::find::Finder;
use crate::modes::ModeStack;
use crate::report::Scene;
use crate::window::Window;
use crate::{Lex, Position, Report, Source, Span};
use buffer::{Buffer, Growable, Next, READ_SIZE};
use wait::Wait;

pub use error::StreamError;

const DEFAULT_TOKEN_LIMIT: usize = 64 << 20;
const DEFAULT_LOOKAHEAD: usize = 1024;

/// The bytes kept before the current token. Assertions look at the last character, and must not
/// take what is left for the start of the input with its byte order mark.
const CONTEXT: usize = 8;

/// A token enum that borrows nothing from its source, and so can be lexed from a [`Stream`]. The
/// derive implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` borrows from its source, so it cannot be lexed from a stream",
    label = "a stream reuses its buffer",
    note = "make the payloads, the extras and the error owned, such as `String` by `|lex| lex.slice().to_owned()`, or leave a payload out and call `slice()` on the stream",
    note = "or read the input into memory and use `lexer`"
)]
pub trait Streamable:
    for<'s> Lex<
        's,
        Source = <Self as Streamable>::Input,
        Error = <Self as Streamable>::Failure,
        Extras = <Self as Streamable>::State,
        __Backend = <Self as Streamable>::__AnyBackend,
    >
{
    /// [`Lex::Source`], for every lifetime.
    type Input: Growable + ?Sized;
    /// [`Lex::Error`], for every lifetime.
    type Failure;
    /// [`Lex::Extras`], for every lifetime.
    type State;
    #[doc(hidden)]
    type __AnyBackend: Backend;
}

/// An iterator over the tokens of a reader. They, their spans and their positions are those of the
/// whole input, however the reads are cut, and memory follows the longest token.
///
/// ```
/// use lexgen_runtime::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip r"\s+")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut tokens = Token::stream("one\ntwo".as_bytes());
/// assert_eq!(tokens.nth(1), Some(Ok(Token::Word)));
/// assert_eq!((tokens.slice(), tokens.span(), tokens.position().line), ("two", 4..7, 2));
/// ```
///
/// # Callbacks that look ahead
///
/// A callback that calls `remainder`, clones the lexer or bumps past what has arrived may see too
/// little. Its result stands only if it took the match and could see [the
/// lookahead](Self::with_lookahead) beyond the end of its token, or the end of the input. Otherwise
/// the extras and the modes are put back, and it runs again on at least twice the input. So:
///
/// - It must fail, or bump to the end, when it does not find what it searches for; not panic.
/// - Effects outside the extras can happen more than once.
/// - The extras are cloned before each callback that could look ahead: any function, and a closure
///   that uses its lexer for more than `slice`, `span`, `position`, `extras`, `unread` and modes.
/// - `source` panics once the start of the input has been dropped. Use `slice` and `remainder`.
///
/// Any other token is handed over as soon as no further input could change it.
pub struct Stream<T: Streamable, R> {
    buffer: Buffer<T::Input, R>,
    window: Window,
    /// The current token, as offsets into the buffer.
    start: usize,
    end: usize,
    finder: Finder<T::__AnyBackend>,
    modes: ModeStack,
    /// Out only while an action runs.
    extras: Option<T::State>,
    wait: Option<Wait>,
    /// Whether there is no `wait`, and too little in the buffer for a token past the limit.
    is_clear: bool,
    token_limit: usize,
    lookahead: usize,
}

type Item<T> = Result<T, StreamError<<T as Streamable>::Failure>>;

/// Whether there is something to return, or the stream goes on.
type Outcome<T> = ControlFlow<Option<Item<T>>>;

impl<T: Streamable, R> Stream<T, R> {
    /// A stream over `reader` that starts out with `extras`. `Token::stream(reader)` takes their
    /// default. The reader needs no buffer of its own.
    pub fn with_extras(reader: R, extras: T::State) -> Self {
        Self {
            buffer: Buffer::new(reader),
            window: Window::default(),
            start: 0,
            end: 0,
            finder: Finder::new(0),
            modes: ModeStack::INITIAL,
            extras: Some(extras),
            wait: None,
            is_clear: false,
            token_limit: DEFAULT_TOKEN_LIMIT,
            lookahead: DEFAULT_LOOKAHEAD,
        }
    }

    /// Sets the most bytes that a token may have. The default is 64 MiB.
    #[must_use]
    pub fn with_token_limit(mut self, bytes: usize) -> Self {
        (self.token_limit, self.is_clear) = (bytes, false);
        self
    }

    /// Sets how far past its token a callback that looks ahead gets to see. The default is 1,024
    /// bytes, and the least 1.
    #[must_use]
    pub fn with_lookahead(mut self, bytes: usize) -> Self {
        self.lookahead = bytes.max(1);
        self
    }

    /// Where the current token is in the whole input.
    #[inline]
    pub fn span(&self) -> Span {
        self.window.absolute(self.start..self.end)
    }

    /// The text of the current token. A byte that is not UTF-8 shows as `?`.
    #[inline]
    pub fn slice(&self) -> <T::Input as Source>::Slice<'_> {
        self.buffer
            .source()
            .slice(self.start..self.end)
            .expect("tokens start and end on character boundaries")
    }

    /// The line and column at which the current token starts.
    pub fn position(&self) -> Position {
        self.window.position(self.buffer.input().bytes(), self.start)
    }

    /// Adds to `error`, which is the current item, where it is and what led to it.
    pub fn report(&self, error: StreamError<T::Failure>) -> Report<StreamError<T::Failure>> {
        let scene = Scene::new::<T>(&self.buffer.input(), self.modes.current, self.start..self.end);
        Report::new(error, self.span(), self.position(), scene)
    }

    /// The extras.
    pub fn extras(&mut self) -> &mut T::State {
        self.extras.as_mut().expect("a callback has panicked")
    }

    /// The reader. What it has given already is in the stream's buffer.
    pub fn reader(&mut self) -> &mut R {
        self.buffer.reader()
    }

    /// Makes `span` the current token, whatever the finder thought came next.
    fn move_to(&mut self, span: Span) {
        (self.start, self.end) = (span.start, span.end);
        self.finder.block.restart(span.end);
    }

    /// As [`Self::move_to`], after a change to the buffer.
    fn start_afresh(&mut self, span: Span) {
        self.finder.backend.forget();
        self.is_clear = self.buffer.source().len() - span.start <= self.token_limit;
        self.move_to(span);
    }

    /// Ends the stream with `error`, which covers all that is left in the buffer.
    fn abandon(&mut self, error: StreamError<T::Failure>) -> StreamError<T::Failure> {
        self.buffer.close();
        self.wait = None;
        self.move_to(self.start..self.buffer.source().len());
        error
    }

    /// Drops the input before the current token, once that is most of the buffer.
    fn compact(&mut self) {
        let source = self.buffer.source();
        if self.start < READ_SIZE / 2 || self.start < source.len() / 2 {
            return;
        }
        // The position has to be known while the lines before it can still be counted.
        self.position();
        let dropped = source.find_boundary(self.start - CONTEXT);
        self.buffer.remove_front(dropped);
        self.window.offset = self.window.offset.wrapping_add(dropped);
        (self.start, self.end) = (self.start - dropped, self.end - dropped);
    }
}

impl<T: Streamable<State: Clone>, R: Read> Stream<T, R> {
    /// One round of `next` that first reads if it has to, and holds the token to the limit.
    #[inline(never)]
    fn next_with_care(&mut self) -> Outcome<T> {
        if self.wait.is_some() {
            return self.refill().err().map_or(Continue(()), |error| Break(Some(Err(error))));
        }
        let item = T::__find(&mut self.finder, &self.buffer.input(), self.modes.current, self.end);
        (self.start, self.end) = (item.start, item.end);
        self.check_length()?;
        if item.action < T::__UNITS {
            Break(Some(Ok(T::__unit(item.action))))
        } else if item.action == T::__SKIP {
            Continue(())
        } else {
            self.settle(item.action)
        }
    }

    /// Reads until the token at `start` is worth trying again. After an error it can be called again.
    fn refill(&mut self) -> Result<(), StreamError<T::Failure>> {
        while let Some(wait) = self.wait {
            let pending = self.buffer.source().len() - self.start;
            if pending > self.token_limit && !matches!(wait, Wait::Length(_)) {
                return Err(self.abandon(StreamError::TokenTooLong { limit: self.token_limit }));
            }
            self.compact();
            self.buffer.read().map_err(StreamError::Io)?;
            let pending = &self.buffer.input().bytes()[self.start..];
            let is_last = self.buffer.next() != Next::Unread;
            let automaton = self.finder.backend.automaton(T::__program());
            self.wait.take_if(|wait| is_last || wait.is_over(automaton, pending));
        }
        self.start_afresh(self.start..self.end);
        Ok(())
    }
}

impl<T: Streamable<State: Clone>, R: Read> Iterator for Stream<T, R> {
    type Item = Item<T>;

    #[inline]
    fn next(&mut self) -> Option<Item<T>> {
        loop {
            if !self.is_clear {
                match self.next_with_care() {
                    Break(item) => return item,
                    Continue(()) => continue,
                }
            }
            let item =
                T::__find(&mut self.finder, &self.buffer.input(), self.modes.current, self.end);
            if item.action < T::__UNITS {
                let token = T::__unit(item.action);
                (self.start, self.end) = (item.start, item.end);
                return Some(Ok(token));
            }
            (self.start, self.end) = (item.start, item.end);
            if item.action != T::__SKIP
                && let Break(item) = self.settle(item.action)
            {
                return item;
            }
        }
    }
}

impl<T: Streamable, R> Debug for Stream<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("span", &self.span()).finish_non_exhaustive()
    }
}
