//! [`Stream`], which supplies a buffered lexer from a reader.

use core::ops::ControlFlow;
use std::io::{self, Read};
use std::vec::Vec;

use super::buffered::BufferedLexer;
use super::error::{InputError, StreamError};
use crate::driver::cursor::out_of_line;
use crate::driver::next::next;
use crate::sources::streamable::Streamable;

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
        Self { buffered: BufferedLexer::new(extras), reader }
    }

    /// The reader. The bytes that it has given already are in the stream's buffer.
    pub fn reader(&mut self) -> &mut R {
        &mut self.reader
    }

    /// Gives up the stream and returns the reader. The bytes that the stream has read but not lexed are
    /// dropped, as by `BufReader::into_inner`. [`into_parts`](Self::into_parts) keeps them.
    pub fn into_inner(self) -> R {
        self.reader
    }

    /// Gives up the stream, and returns the bytes that it has read after the current token together
    /// with the reader. The bytes are as the reader gave them, even if they are not UTF-8.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// use std::io::{Cursor, Read};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Header {
    ///     #[regex("P5 [0-9 ]+\n")]
    ///     Greymap,
    /// }
    ///
    /// let mut tokens = Header::stream(&b"P5 2 1 255\n\xFF\x80"[..]);
    /// assert_eq!(tokens.next(), Some(Ok(Header::Greymap)));
    ///
    /// let ((unlexed, reader), mut pixels) = (tokens.into_parts(), Vec::new());
    /// Cursor::new(unlexed).chain(reader).read_to_end(&mut pixels)?;
    /// assert_eq!(pixels, [0xFF, 0x80]);
    /// # std::io::Result::Ok(())
    /// ```
    pub fn into_parts(self) -> (Vec<u8>, R) {
        (self.buffered.unlexed(), self.reader)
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
            let refill = |this: &mut Self| this.refill(&mut before_compacting);
            if let ControlFlow::Break(error) =
                out_of_line(self, |this| &mut this.buffered.lexer.cursor, refill)
            {
                return error.map(|error| Err(error.widen()));
            }
        }
    }

    /// Reads until the lexer is worth running again. Breaks with the error to give out, or with `None`
    /// at the end. After an I/O error it can be called again, and nothing is lost.
    fn refill(
        &mut self,
        before_compacting: &mut dyn FnMut(&Self),
    ) -> ControlFlow<Option<InputError>> {
        self.buffered.status()?;
        while self.buffered.lexer.needs_input() {
            if self.buffered.should_compact() {
                before_compacting(self);
                self.buffered.compact();
            }
            match self.buffered.supply(usize::MAX, |room| self.reader.read(room)) {
                Ok(0) => self.buffered.finish(),
                Ok(_) => {}
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return ControlFlow::Break(Some(StreamError::Io(error))),
            }
        }
        ControlFlow::Continue(())
    }
}

impl<T: Streamable<State: Clone>, R: Read> Iterator for Stream<T, R> {
    type Item = Result<T, StreamError<T::Failure>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_with(|_| {})
    }
}
