//! A window's lexer that owns its text. Raw bytes go in, and items and errors of the input come out.
//!
//! It does no I/O. Its owner asks for the status whenever the lexer has no item, and supplies bytes.

use alloc::vec::Vec;
use core::ops::ControlFlow;

use super::decoder::{Decoder, Following, OwnedText};
use super::error::{InputError, StreamError};
use crate::driver::cursor::LexerCursor;
use crate::driver::state::modes::ModeChange;
use crate::driver::state::previous::AFTER_ERROR;
use crate::sources::report::{Circumstances, ErrorContext, Report};
use crate::sources::streamable::Streamable;
use crate::sources::window::lexer::{DEFAULT_LOOKAHEAD, Limits, WindowLexer};
use crate::sources::window::text::{Window, WindowEnd};
use crate::text::growable::Growable;
use crate::text::line_count::LineColumnCache;
use crate::text::position::Position;
use crate::text::source::Source;
use crate::text::{Offset, Span};

/// 64 MiB, or no limit where addresses are too short for that.
const DEFAULT_TOKEN_LIMIT: usize = 64_usize.saturating_mul(1024).saturating_mul(1024);

/// The most bytes that are supplied at once. The raw bytes and the window then fit in a second-level
/// cache with room to spare.
const READ_SIZE: usize = if usize::BITS > 16 { 32 * 1024 } else { 256 };

/// A lexer of `T` over the part of a stream that has arrived and is still needed.
pub struct BufferedLexer<T: Streamable> {
    pub lexer: WindowLexer<T, OwnedText<T>>,
    decoder: Decoder,
    /// The most bytes that are supplied at once.
    pub read_size: usize,
}

impl<T: Streamable> BufferedLexer<T> {
    pub fn new(extras: T::State) -> Self {
        let limits = Limits { token: DEFAULT_TOKEN_LIMIT, lookahead: DEFAULT_LOOKAHEAD };
        let window = Window::new(OwnedText::<T>::default());
        let lexer = WindowLexer::new(window, LexerCursor::default(), extras, limits);
        Self { lexer, decoder: Decoder::NEW, read_size: READ_SIZE }
    }

    /// Says why the driver has returned `None`. Continues if it needs more bytes. Breaks with `None` if
    /// there will be no further item, and with an error if the input itself is at fault. An error is
    /// reported once, and the cursor then covers it.
    pub fn status(&mut self) -> ControlFlow<Option<InputError>> {
        if self.lexer.is_stopped() {
            return ControlFlow::Break(None);
        }
        if let Some(limit) = self.lexer.exceeded_limit() {
            self.lexer.stop();
            return ControlFlow::Break(Some(StreamError::TokenTooLong { limit }));
        }
        match self.decoder.following() {
            Following::Unread => ControlFlow::Continue(()),
            Following::End => ControlFlow::Break(None),
            Following::Invalid(length) => {
                let offset = self.span().end;
                self.pass_invalid(length);
                ControlFlow::Break(Some(StreamError::InvalidUtf8 { offset }))
            }
            Following::Utf16(length) => {
                self.decoder.accept_encoding();
                self.pass_bytes(length);
                self.lexer.stop();
                ControlFlow::Break(Some(StreamError::Utf16))
            }
        }
    }

    /// Extends the cursor, which covers any token that they cut short, over `length` invalid bytes.
    fn pass_invalid(&mut self, length: usize) {
        self.decoder.substitute(length);
        self.pass_bytes(length);
        self.lexer.cursor.state.set_previous(AFTER_ERROR);
    }

    /// Extends the cursor over the next `length` bytes that the decoder holds.
    fn pass_bytes(&mut self, length: usize) {
        self.decode();
        self.lexer.cursor.end += length;
        // Earlier searches took the end of the window for the end of the input.
        self.lexer.cursor.scanner.forget();
    }

    /// Lets `fill` write up to `most` more bytes of the input, and return how many it wrote.
    pub fn supply<E>(
        &mut self,
        most: usize,
        fill: impl FnOnce(&mut [u8]) -> Result<usize, E>,
    ) -> Result<usize, E> {
        let length = fill(self.decoder.room(most.min(self.read_size)))?;
        self.decoder.commit(length);
        self.decode();
        Ok(length)
    }

    /// Takes note that the input has ended.
    pub fn finish(&mut self) {
        self.decoder.finish();
        self.decode();
    }

    fn decode(&mut self) {
        self.decoder.decode::<T>(&mut self.lexer.window.text);
        self.lexer.window_grew(match self.decoder.following() {
            Following::Unread => WindowEnd::Open,
            Following::Invalid(_) | Following::Utf16(_) => WindowEnd::Interrupted,
            Following::End => WindowEnd::Final,
        });
    }

    /// Whether enough text lies before the current token for dropping it to be worthwhile.
    pub fn should_compact(&self) -> bool {
        self.lexer.should_compact(self.read_size / 2)
    }

    /// Drops the text before the current token.
    pub fn compact(&mut self) {
        self.lexer.compact(T::Input::remove_front);
    }

    /// The bytes that have been supplied after the current token.
    pub fn unlexed(&self) -> Vec<u8> {
        [&self.lexer.window.bytes()[self.lexer.cursor.end..], self.decoder.held()].concat()
    }

    /// Applies `change`, and returns whether that was possible.
    pub fn change_mode(&mut self, change: ModeChange) -> bool {
        let state = &mut self.lexer.cursor.state;
        let mode_before = state.mode();
        let is_changed = state.change_mode(change).is_ok();
        if state.mode() != mode_before {
            self.lexer.forget_need();
        }
        is_changed
    }

    /// The offset of the window in the whole input.
    #[inline]
    fn base(&self) -> Offset {
        self.lexer.window.origin.base
    }

    /// Where the current token is in the whole input.
    #[inline]
    pub fn span(&self) -> Span {
        self.base().to_span(self.lexer.cursor.range())
    }

    /// The text at `span` of the whole input, which has to be in the window.
    #[inline]
    pub fn slice_at(&self, span: &Span) -> <T::Input as Source>::Slice<'_> {
        let slice = self.lexer.window.source().slice(self.base().to_range(span));
        slice.expect("tokens start and end on character boundaries")
    }

    /// The line and column at which `span` starts, counted on from `cache`.
    pub fn locate(&self, span: &Span, cache: &LineColumnCache) -> Position {
        cache.locate(self.lexer.window.located_bytes(), self.base().to_range(span).start)
    }

    /// What the report of the current item has to know about the lexer.
    #[inline]
    pub fn circumstances(&self) -> Circumstances {
        Circumstances::new::<T>(&self.lexer.cursor, self.lexer.extras())
    }

    /// How far the rules got in the text at `span`, which was lexed in these `circumstances`.
    pub fn error_context(&self, span: &Span, circumstances: Circumstances) -> ErrorContext {
        let (input, range) = (self.lexer.window.input(), self.base().to_range(span));
        let context = ErrorContext::new::<T>(input, range, circumstances);
        if T::Input::__IS_TEXT { context } else { context.bytewise() }
    }

    /// The report of `error` at `span` and `position`. `context` is called only for an error of the
    /// grammar.
    pub fn report(
        error: StreamError<T::Failure>,
        span: Span,
        position: Position,
        context: impl FnOnce() -> ErrorContext,
    ) -> Report<StreamError<T::Failure>> {
        let cause = error.lexical().and_then(T::__cause_of);
        let context = error.lexical().map(|_| context()).unwrap_or_default();
        Report::new(cause, error, span, position, context)
    }
}
