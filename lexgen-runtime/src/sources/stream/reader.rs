//! [`Stream`], which supplies a buffered lexer from a reader.

use core::fmt::{self, Debug};
use core::ops::ControlFlow;
use std::io::{self, Read};

use super::buffered::{BufferedLexer, Status};
use super::error::{InputError, StreamError};
use crate::driver::next::next;
use crate::sources::report::Report;
use crate::sources::streamable::Streamable;
use crate::text::Span;
use crate::text::position::{Locate, Position};
use crate::text::source::Source;

/// The most bytes that one read asks for. The raw bytes and the window then fit in a second-level cache
/// with room to spare.
const READ_SIZE: usize = 32 * 1024;

/// An iterator over the tokens of a reader. The tokens, their spans and their positions depend only
/// on the bytes and the settings, never on where the reads end. Memory is proportional to the longest
/// token. A read of 0 bytes is the end of the input, and the reader is not called again.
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
/// assert_eq!((tokens.slice(), tokens.span(), tokens.line_column().line), ("two", 4..7, 2));
/// ```
///
/// # Callbacks that look ahead
///
/// A callback may see too little of the input. Then the extras and the modes are put back, and it
/// runs again when there is more. With [`ahead`](crate::Lexer::ahead), `bump` or a clone of the
/// lexer, the stream knows what was missing and waits for just that. After `remainder`, the result
/// stands only if the callback took the match and could see [the lookahead](Self::with_lookahead)
/// beyond the end of its token, or if it saw the end of the input. So:
///
/// - It must fail, or bump to the end, when it does not find what it searches for; not panic.
/// - Effects outside the extras can happen more than once.
/// - The extras are cloned before each callback that could look ahead: any function, and a closure
///   that uses its lexer for more than `slice`, `span`, `line_column`, `extras`, `unread` and modes.
/// - `source` panics once the start of the input has been dropped. Use `slice` and `remainder`.
///
/// Any other token is handed over as soon as no further input could change it.
pub struct Stream<T: Streamable, R> {
    pub(crate) buffered: BufferedLexer<T>,
    reader: R,
    read_size: usize,
}

impl<T: Streamable, R> Stream<T, R> {
    /// A stream over `reader`, which needs no buffer of its own. `Token::stream(reader)` says the same.
    pub fn new(reader: R) -> Self
    where
        T::State: Default,
    {
        Self::with_extras(reader, T::State::default())
    }

    /// A stream over `reader` that starts out with `extras`.
    pub fn with_extras(reader: R, extras: T::State) -> Self {
        Self { buffered: BufferedLexer::new(extras), reader, read_size: READ_SIZE }
    }

    /// Makes reads so small that tests see the buffer compacted often.
    #[doc(hidden)]
    pub fn __with_read_size(mut self, bytes: usize) -> Self {
        self.read_size = bytes.max(4);
        self
    }

    /// Sets the most bytes that a token may have. The default is 64 MiB.
    #[must_use]
    pub fn with_token_limit(mut self, bytes: usize) -> Self {
        self.buffered.lexer.update_limits(|limits| limits.token = bytes);
        self
    }

    /// Sets how far past its token a callback that calls `remainder` is sure to see. The default is
    /// 1,024 bytes, and the least 1.
    #[must_use]
    pub fn with_lookahead(mut self, bytes: usize) -> Self {
        self.buffered.lexer.update_limits(|limits| limits.lookahead = bytes.max(1));
        self
    }

    /// Where the current token is in the whole input.
    #[inline]
    pub fn span(&self) -> Span {
        self.buffered.span()
    }

    /// The text of the current token. A byte that is not UTF-8 shows as `?`.
    #[inline]
    pub fn slice(&self) -> <T::Input as Source>::Slice<'_> {
        self.buffered.slice_at(&self.span())
    }

    /// The line and column at which the current token starts.
    pub fn line_column(&self) -> Position {
        self.buffered.locate(&self.span(), &self.buffered.lexer.cursor.line_columns)
    }

    /// Another name for [`line_column`](Self::line_column). Behind a `&mut`, a call by this name finds
    /// [`Iterator::position`] instead.
    pub fn position(&self) -> Position {
        self.line_column()
    }

    /// Adds to `error`, which is the current item, where it is and what led to it.
    pub fn report(&self, error: StreamError<T::Failure>) -> Report<StreamError<T::Failure>> {
        let context = || self.buffered.error_context(&self.span(), self.buffered.circumstances());
        BufferedLexer::<T>::report(error, self.span(), self.line_column(), context)
    }

    /// Gives back the last `n` bytes of the current token, to be lexed again.
    ///
    /// # Panics
    ///
    /// If the token is shorter, or that leads into a character. The stream stays as it was.
    #[track_caller]
    pub fn unread(&mut self, n: usize) {
        let lexer = &mut self.buffered.lexer;
        lexer.cursor.unread(lexer.window.source(), n);
    }

    /// The extras.
    pub fn extras(&mut self) -> &mut T::State {
        self.buffered.lexer.extras_mut()
    }

    /// The reader. The bytes that it has given already are in the stream's buffer.
    pub fn reader(&mut self) -> &mut R {
        &mut self.reader
    }

    /// Gives up the stream and returns the reader. The bytes that the stream has read but not lexed are
    /// dropped, as by `BufReader::into_inner`.
    pub fn into_inner(self) -> R {
        self.reader
    }
}

impl<T: Streamable<State: Clone>, R: Read> Stream<T, R> {
    /// The next item. `before_compacting` is called before any text is dropped from the buffer, so that
    /// an adapter can save the earlier tokens that it still holds.
    #[inline(always)]
    pub(crate) fn next_with(
        &mut self,
        mut before_compacting: impl FnMut(&Self),
    ) -> Option<Result<T, StreamError<T::Failure>>> {
        loop {
            match next(&mut self.buffered.lexer) {
                Some(Ok(token)) => return Some(Ok(token)),
                Some(Err(error)) => return Some(Err(StreamError::Lex(error))),
                None => {}
            }
            if let ControlFlow::Break(error) = self.refill(&mut before_compacting) {
                return error.map(|error| Err(error.widen()));
            }
        }
    }

    /// Reads until the lexer is worth running again. Breaks with the error to give out, or with `None`
    /// at the end. After an I/O error it can be called again, and nothing is lost.
    #[cold]
    #[inline(never)]
    fn refill(
        &mut self,
        before_compacting: &mut dyn FnMut(&Self),
    ) -> ControlFlow<Option<InputError>> {
        match self.buffered.status() {
            Status::NeedsInput => {}
            Status::Failed(error) => return ControlFlow::Break(Some(error)),
            Status::Ended => return ControlFlow::Break(None),
        }
        while self.buffered.lexer.needs_input() {
            if self.buffered.should_compact(self.read_size / 2) {
                before_compacting(self);
                self.buffered.compact();
            }
            match self.buffered.supply(self.read_size, |room| self.reader.read(room)) {
                Ok(0) => self.buffered.finish(),
                Ok(_) => {}
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return ControlFlow::Break(Some(StreamError::Io(error))),
            }
        }
        ControlFlow::Continue(())
    }
}

impl<T: Streamable, R> Locate for Stream<T, R> {
    fn position(&self) -> Position {
        self.line_column()
    }
}

impl<T: Streamable<State: Clone>, R: Read> Iterator for Stream<T, R> {
    type Item = Result<T, StreamError<T::Failure>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_with(|_| {})
    }
}

impl<T: Streamable, R> Debug for Stream<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("span", &self.span()).finish_non_exhaustive()
    }
}
