//! Tokens from a reader.
//!
//! A stream is driven like a lexer. It adds a [`buffer`] and the decision to [`wait`] for more, which
//! it takes where a search or a [lent](lend) lexer has looked past what has arrived.

pub mod buffer;
pub mod error;
mod lend;
mod modal;
mod pull;
mod refill;
mod wait;

use core::convert::Infallible;
use core::fmt::{self, Debug};
use core::panic::AssertUnwindSafe;
use std::io::Read;

use crate::text::bytes::input::Input;
use buffer::Buffer;
use error::StreamError;
use wait::{Tries, Wait};

pub use super::owned::Streamable;
use super::report::{Report, Scene};
use crate::driver::drive;
use crate::driver::face::Step;
use crate::driver::modes::Modes;
use crate::driver::progress::Progress;
use crate::text::Span;
use crate::text::position::{Anchor, Locate, Position};
use crate::text::source::Source;
use crate::text::window::LOOKAHEAD;

const DEFAULT_TOKEN_LIMIT: usize = 64 << 20;

/// An iterator over the tokens of a reader. They, their spans and their positions depend only on the
/// bytes and the settings, however the reads are cut, and memory follows the longest token.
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
/// A callback may see too little of the input. Then the extras and the modes are put back, and it
/// runs again when there is more. With [`ahead`](crate::Lexer::ahead), `bump` or a clone of the
/// lexer, the stream knows what was missing and waits for just that. After `remainder`, the result
/// stands only if the callback took the match and could see [the lookahead](Self::with_lookahead)
/// beyond the end of its token, or if it saw the end of the input. So:
///
/// - It must fail, or bump to the end, when it does not find what it searches for; not panic.
/// - Effects outside the extras can happen more than once.
/// - The extras are cloned before each callback that could look ahead: any function, and a closure
///   that uses its lexer for more than `slice`, `span`, `position`, `extras`, `unread` and modes.
/// - `source` panics once the start of the input has been dropped. Use `slice` and `remainder`.
///
/// Any other token is handed over as soon as no further input could change it.
pub struct Stream<T: Streamable, R> {
    pub(crate) buffer: Buffer<T::Input, R>,
    pub(crate) progress: Progress<T::__AnyBackend, T::__AnyModes>,
    /// Out only while an action runs.
    extras: Option<T::State>,
    /// What the current token needs before it is tried again.
    wait: Option<Wait>,
    tries: Tries,
    /// The action and the length of the unmatched text that it is known to start with.
    joined: Option<(u16, usize)>,
    /// The error of a refill, until the driver asks for it. Were it part of a step, every token would
    /// pass through memory.
    failure: Option<AssertUnwindSafe<StreamError<Infallible>>>,
    /// At the last token whose callback was undone, which may have counted past it.
    undone: Anchor,
    /// Whether there is no `wait`, and too little in the buffer for a token past the limit.
    is_clear: bool,
    pub(crate) compaction: Compaction,
    token_limit: usize,
    lookahead: usize,
}

/// What comes of a match that needs care. Its token stays with the caller, or all tokens would have to
/// pass through memory.
type Outcome<T> = Step<(), <T as Streamable>::Failure>;

/// `step` with `token` in place of its own, and that.
#[inline(always)]
fn trade<A, B, E>(step: Step<A, E>, token: Option<B>) -> (Step<B, E>, Option<A>) {
    match step {
        Step::Emit(own) => (token.map_or(Step::Skip, Step::Emit), Some(own)),
        Step::Skip => (Step::Skip, None),
        Step::Fail(cause) => (Step::Fail(cause), None),
        Step::Refuse(error) => (Step::Refuse(error), None),
        Step::End => (Step::End, None),
        Step::Open(open) => (Step::Open(open), None),
        Step::Undecided => (Step::Undecided, None),
    }
}

/// Who sees to it that the buffer drops what is no longer needed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Compaction {
    Own,
    /// An adapter, which first saves the tokens that it holds. The stream gives `None` for that.
    Adapter,
}

impl<T: Streamable, R> Stream<T, R> {
    /// A stream over `reader` that starts out with `extras`. `Token::stream(reader)` takes their
    /// default. The reader needs no buffer of its own.
    pub fn with_extras(reader: R, extras: T::State) -> Self {
        Self {
            buffer: Buffer::new(reader),
            progress: Progress::default(),
            extras: Some(extras),
            wait: None,
            tries: Tries::default(),
            joined: None,
            undone: Anchor::default(),
            failure: None,
            is_clear: false,
            compaction: Compaction::Own,
            token_limit: DEFAULT_TOKEN_LIMIT,
            lookahead: LOOKAHEAD,
        }
    }

    /// Gives a new stream a buffer so small that tests see it compacted often.
    #[doc(hidden)]
    pub fn __with_read_size(mut self, bytes: usize) -> Self {
        self.buffer.raw = std::vec![0; bytes.max(4)].into();
        self
    }

    /// Sets the most bytes that a token may have. The default is 64 MiB.
    #[must_use]
    pub fn with_token_limit(mut self, bytes: usize) -> Self {
        (self.token_limit, self.is_clear) = (bytes, false);
        self.progress.scanner.forget();
        self
    }

    /// Sets how far past its token a callback that calls `remainder` is sure to see. The default is
    /// 1,024 bytes, and the least 1.
    #[must_use]
    pub fn with_lookahead(mut self, bytes: usize) -> Self {
        self.lookahead = bytes.max(1);
        self
    }

    /// Where the current token is in the whole input.
    #[inline]
    pub fn span(&self) -> Span {
        self.buffer.origin.base.span(self.progress.start..self.progress.end)
    }

    /// The text of the current token. A byte that is not UTF-8 shows as `?`.
    #[inline]
    pub fn slice(&self) -> <T::Input as Source>::Slice<'_> {
        self.buffer
            .source()
            .slice(self.progress.start..self.progress.end)
            .expect("tokens start and end on character boundaries")
    }

    /// The line and column at which the current token starts.
    pub fn position(&self) -> Position {
        self.progress.anchor.locate(self.buffer.lines(), self.progress.start)
    }

    /// Adds to `error`, which is the current item, where it is and what led to it.
    pub fn report(&self, error: StreamError<T::Failure>) -> Report<StreamError<T::Failure>> {
        let Progress { start, end, modes, .. } = &self.progress;
        let scene = error.scene(|| self.scene(*start..*end, modes.current()));
        Report::new(error, self.span(), self.position(), scene)
    }

    /// Gives back the last `n` bytes of the current token, to be lexed again.
    ///
    /// # Panics
    ///
    /// If the token is shorter, or that leads into a character. The stream stays as it was.
    #[track_caller]
    pub fn unread(&mut self, n: usize) {
        self.progress.unread(self.buffer.source(), n);
    }

    /// The extras.
    pub fn extras(&mut self) -> &mut T::State {
        self.extras.as_mut().expect("a callback has panicked")
    }

    /// The reader. What it has given already is in the stream's buffer.
    pub fn reader(&mut self) -> &mut R {
        self.buffer.reader()
    }

    /// How far the rules of `mode` got in `range`.
    pub(crate) fn scene(&self, range: Span, mode: u8) -> Scene {
        let input = Input { bytes: self.buffer.bytes(), extent: self.buffer.extent };
        let scene = Scene::of::<T>(input, range, mode);
        if T::Input::__IS_TEXT { scene } else { scene.bytewise() }
    }
}

impl<T: Streamable, R> Locate for Stream<T, R> {
    fn position(&self) -> Position {
        Self::position(self)
    }
}

impl<T: Streamable<State: Clone>, R: Read> Iterator for Stream<T, R> {
    type Item = Result<T, StreamError<T::Failure>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        drive::next(self)
    }
}

impl<T: Streamable, R> Debug for Stream<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("span", &self.span()).finish_non_exhaustive()
    }
}
