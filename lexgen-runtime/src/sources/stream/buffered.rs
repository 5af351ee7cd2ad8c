//! A window's lexer that owns its text. Raw bytes go in, and items and errors of the input come out.
//!
//! It does no I/O. Its owner asks for [`Status`] whenever the lexer has no item, and supplies bytes.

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
use crate::text::line_count::{LineColumnCache, Origin};
use crate::text::position::Position;
use crate::text::source::Source;
use crate::text::{Offset, Span};

const DEFAULT_TOKEN_LIMIT: usize = 64 << 20;

/// The bytes that are kept before the current token. Assertions look at the previous character, and
/// must not mistake the start of the window for the start of the input, with its byte order mark.
const KEPT_CONTEXT: usize = 8;

/// Why the lexer has no item.
pub enum Status {
    /// It needs more bytes.
    NeedsInput,
    /// The input itself is at fault. This is the next item.
    Failed(InputError),
    /// There will be no further item.
    Ended,
}

/// A lexer of `T` over the part of a stream that has arrived and is still needed.
pub struct BufferedLexer<T: Streamable> {
    pub lexer: WindowLexer<T, OwnedText<T>>,
    decoder: Decoder,
}

impl<T: Streamable> BufferedLexer<T> {
    pub fn new(extras: T::State) -> Self {
        let limits = Limits { token: DEFAULT_TOKEN_LIMIT, lookahead: DEFAULT_LOOKAHEAD };
        let window = Window::new(OwnedText::<T>::default());
        let lexer = WindowLexer::new(window, LexerCursor::default(), extras, limits);
        Self { lexer, decoder: Decoder::NEW }
    }

    /// Says why the driver has returned `None`. An error is reported once, and the cursor then covers it.
    pub fn status(&mut self) -> Status {
        if self.lexer.is_stopped() {
            return Status::Ended;
        }
        if let Some(limit) = self.lexer.exceeded_limit() {
            self.lexer.stop();
            return Status::Failed(StreamError::TokenTooLong { limit });
        }
        match self.decoder.following() {
            Following::Unread => Status::NeedsInput,
            Following::End => Status::Ended,
            Following::Invalid(length) => {
                let offset = self.span().end;
                self.pass_invalid(length);
                Status::Failed(StreamError::InvalidUtf8 { offset })
            }
            Following::Utf16(length) => {
                self.decoder.accept_encoding();
                self.pass_bytes(length);
                self.lexer.stop();
                Status::Failed(StreamError::Utf16)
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

    /// Lets `fill` write up to `capacity` more bytes of the input, and return how many it wrote.
    pub fn supply<E>(
        &mut self,
        capacity: usize,
        fill: impl FnOnce(&mut [u8]) -> Result<usize, E>,
    ) -> Result<usize, E> {
        let length = fill(self.decoder.room(capacity))?;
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

    /// Whether at least `least` bytes, and at least half of the window, lie before the current token.
    /// Dropping them then costs no more than lexing them did.
    pub fn should_compact(&self, least: usize) -> bool {
        let passed = self.lexer.cursor.start;
        passed >= least.max(2 * KEPT_CONTEXT) && passed >= self.lexer.window.bytes().len() / 2
    }

    /// Drops the text before the current token, after counting its lines.
    pub fn compact(&mut self) {
        let WindowLexer { window, cursor, .. } = &mut self.lexer;
        let counted = cursor.line_columns.advance(window.located_bytes(), cursor.start);
        let dropped = window.source().find_boundary(cursor.start - KEPT_CONTEXT);
        T::Input::remove_front(&mut window.text, dropped);
        window.origin = Origin { base: window.origin.base.plus(dropped), counted };
        cursor.start -= dropped;
        cursor.end -= dropped;
        cursor.scanner.forget();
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
