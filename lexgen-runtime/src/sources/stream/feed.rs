//! [`Feed`], which supplies a buffered lexer from the bytes that its caller pushes.
//!
//! Pushed bytes wait in a queue, and move to the lexer only when it needs them, as a reader's would. So
//! the size of a push makes no difference to the lexer, and a push leaves the current token alone.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::ops::ControlFlow;

use super::buffered::BufferedLexer;
use super::error::{InputError, StreamError};
use crate::driver::cursor::out_of_line;
use crate::driver::next::next;
use crate::sources::streamable::Streamable;

/// An iterator over the tokens of bytes that you push into it, such as those from an async socket.
/// `next` returns `None` whenever it needs more bytes, and goes on after the next push.
///
/// ```
/// use lexgen_runtime::{Feed, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut feed = Feed::<Token>::new();
/// feed.push(b"one tw");
/// assert_eq!((feed.next(), feed.slice()), (Some(Ok(Token::Word)), "one"));
/// assert_eq!((feed.next(), feed.has_ended()), (None, false));
///
/// feed.push(b"o");
/// feed.finish();
/// assert_eq!((feed.next(), feed.slice()), (Some(Ok(Token::Word)), "two"));
/// assert_eq!((feed.next(), feed.has_ended()), (None, true));
/// ```
///
/// Its items, limits and errors are those of a `Stream` over the same bytes, wherever the pushes are
/// cut, and callbacks that look ahead are held to the same rules.
pub struct Feed<T: Streamable> {
    pub(super) buffered: BufferedLexer<T>,
    /// The pushed bytes that the lexer has not needed yet.
    queue: VecDeque<u8>,
    phase: Phase,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    /// More bytes may be pushed.
    Open,
    /// The queue holds the last bytes of the input.
    Finished,
    /// `next` has returned `None` at the end of the input.
    Exhausted,
}

impl<T: Streamable> Feed<T> {
    /// A feed that has no bytes yet.
    pub fn new() -> Self
    where
        T::State: Default,
    {
        Self::with_extras(T::State::default())
    }

    /// A feed that starts out with `extras`.
    pub fn with_extras(extras: T::State) -> Self {
        Self { buffered: BufferedLexer::new(extras), queue: VecDeque::new(), phase: Phase::Open }
    }

    /// Appends `bytes` to the input. They may end anywhere, even inside a character. The feed keeps
    /// them until they are lexed, so its memory is bounded if you take all its items between pushes.
    ///
    /// # Panics
    ///
    /// After [`finish`](Self::finish).
    #[track_caller]
    pub fn push(&mut self, bytes: &[u8]) {
        assert!(self.phase == Phase::Open, "cannot push into a feed after `finish`");
        self.queue.extend(bytes);
    }

    /// Ends the input, so that `next` gives the remaining items. Calling it again does nothing.
    pub fn finish(&mut self) {
        if self.phase == Phase::Open {
            self.phase = Phase::Finished;
        }
    }

    /// After `next` has returned `None`, whether that is the end. If not, the feed needs more bytes.
    ///
    /// A feed ends when it has given every item after [`finish`](Self::finish), or with an error that
    /// it cannot go on from: [`StreamError::TokenTooLong`] or [`StreamError::Utf16`].
    pub fn has_ended(&self) -> bool {
        self.phase == Phase::Exhausted || self.buffered.lexer.is_stopped()
    }

    /// Gives up the feed, and returns the bytes that were pushed after the current token. They are as
    /// they were pushed, even if they are not UTF-8.
    pub fn into_unlexed(self) -> Vec<u8> {
        let mut bytes = self.buffered.unlexed();
        bytes.extend(self.queue);
        bytes
    }

    /// Supplies bytes from the queue until the lexer is worth running again. Breaks with the error to
    /// give out, or with `None` if there is no item for now.
    fn refill(&mut self) -> ControlFlow<Option<InputError>> {
        let status = self.buffered.status();
        if matches!(status, ControlFlow::Break(None)) && self.phase == Phase::Finished {
            self.phase = Phase::Exhausted;
        }
        status?;
        while self.buffered.lexer.needs_input() {
            if self.buffered.should_compact() {
                self.buffered.compact();
            }
            match (self.queue.as_slices().0, self.phase) {
                ([], Phase::Open) => return ControlFlow::Break(None),
                ([], _) => self.buffered.finish(),
                (queued, _) => {
                    let Ok(length) = self.buffered.supply::<Infallible>(queued.len(), |room| {
                        room.copy_from_slice(&queued[..room.len()]);
                        Ok(room.len())
                    });
                    self.queue.drain(..length);
                }
            }
        }
        ControlFlow::Continue(())
    }
}

impl<T: Streamable<State: Default>> Default for Feed<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Streamable<State: Clone>> Iterator for Feed<T> {
    type Item = Result<T, StreamError<T::Failure>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match next(&mut self.buffered.lexer) {
                Some(Ok(token)) => return Some(Ok(token)),
                Some(Err(error)) => return Some(Err(StreamError::Lex(error))),
                None => {}
            }
            let refill = Self::refill;
            if let ControlFlow::Break(error) =
                out_of_line(self, |this| &mut this.buffered.lexer.cursor, refill)
            {
                return error.map(|error| Err(error.widen()));
            }
        }
    }
}
