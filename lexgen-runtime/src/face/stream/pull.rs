//! A stream as the driver sees it: searches in the buffer, which end where they can decide nothing.
//!
//! A search is shown one character more than a token may have, however much is in the buffer. If
//! that is not enough, the token is too long.

use std::io::Read;

use crate::scan::outcome::{END, Match, UNEXPECTED_CHARACTER, UNEXPECTED_END};
use crate::text::bytes::input::{Extent, Input};

use super::buffer::Next;
use super::error::StreamError;
use super::refill::Refill;
use super::wait::Wait;
use super::{Outcome, Stream, Streamable};
use crate::driver::error::Error;
use crate::driver::face::{Added, Face, Step};
use crate::driver::modes::Modes;
use crate::driver::progress::Progress;
use crate::text::Offset;
use crate::text::source::Source;

impl<T: Streamable<State: Clone>, R: Read> Face for Stream<T, R> {
    type Token = T;
    type Error = StreamError<T::Failure>;
    type Backend = T::__AnyBackend;
    type Modes = T::__AnyModes;

    const UNITS: u16 = T::__UNITS;
    const SWITCHES: &'static [[u8; 2]] = T::__SWITCHES;

    #[inline(always)]
    fn progress(&mut self) -> &mut Progress<T::__AnyBackend, T::__AnyModes> {
        &mut self.progress
    }

    #[inline(always)]
    fn parts(&mut self) -> (&mut Progress<T::__AnyBackend, T::__AnyModes>, Input<'_>) {
        (&mut self.progress, Input { bytes: self.buffer.bytes(), extent: self.buffer.extent })
    }

    #[inline(always)]
    fn base(&self) -> Offset {
        self.buffer.origin.base
    }

    #[inline(always)]
    fn is_text(&self) -> bool {
        T::Input::__IS_TEXT
    }

    #[inline(always)]
    fn has_ended(&mut self) -> bool {
        self.wait.is_none() && self.buffer.next() == Next::End
    }

    #[inline(always)]
    fn added(&self) -> Added {
        T::__added(self.progress.modes.current())
    }

    #[inline(always)]
    fn fills_line(&self, action: u16) -> bool {
        T::__fills_line(action)
    }

    #[inline(always)]
    fn find(&mut self) -> Match {
        let at = self.progress.end;
        if !self.is_clear {
            return self.find_with_care(at);
        }
        let Progress { scanner, modes, .. } = &mut self.progress;
        T::__find(scanner, self.buffer.bytes(), &self.buffer.extent, at, modes.current())
    }

    #[inline(always)]
    fn unit(action: u16) -> T {
        T::__unit(action)
    }

    #[inline(always)]
    fn act(&mut self, action: u16) -> Step<T, Self::Error> {
        let step = match action {
            _ if action == T::__SKIP => Step::Skip,
            ..END => self.carry_out(action),
            END => Step::End,
            _ => self.aside(None, |stream| stream.no_match(action)),
        };
        match step {
            Step::Emit(token) => Step::Emit(token),
            Step::Refuse(error) => Step::Refuse(StreamError::Lex(error)),
            Step::End => match self.out_of_line(Self::refill) {
                Refill::Ready => Step::Skip,
                // The cause does not matter, since `error` gives the failure.
                Refill::Failed => Step::Fail(Error::Rejected),
                Refill::End => Step::End,
            },
            _ => Step::Skip,
        }
    }

    #[inline(always)]
    fn error(&mut self, _: Error) -> Self::Error {
        self.failure.take().expect("only a refill fails without its error").0.widen()
    }
}

impl<T: Streamable<State: Clone>, R: Read> Stream<T, R> {
    /// A search that is held to the limit.
    #[cold]
    #[inline(never)]
    fn find_with_care(&mut self, mut at: usize) -> Match {
        let Progress { scanner, modes, .. } = &mut self.progress;
        let (buffer, limit) = (&self.buffer, self.token_limit);
        while self.wait.is_none() {
            let cut = buffer.cut(at, limit.saturating_add(1));
            if let Some((action, length)) = self.joined.take() {
                self.is_clear = cut.is_none();
                return Match { action, start: at, end: at + length };
            }
            let input = match cut {
                Some(source) => Input { bytes: source.__bytes(), extent: Extent::Streaming },
                None => Input { bytes: buffer.bytes(), extent: buffer.extent },
            };
            let found = T::__find(scanner, input.bytes, &input.extent, at, modes.current());
            let is_undecided = cut.is_some() && found.action == END;
            if !is_undecided && found.end - found.start <= limit {
                self.is_clear = cut.is_none();
                return found;
            }
            // Gaps are no part of the token, so after any it gets more to see.
            self.wait = (!is_undecided || found.start == at).then_some(Wait::TooLong);
            at = found.start;
        }
        Match::end(at)
    }

    /// Deals with text that no rule matches, which may be the fault of its encoding.
    fn no_match(&mut self, action: u16) -> Outcome<T> {
        let (bytes, start) = (self.buffer.bytes(), self.progress.start);
        let may_be_utf16 = T::Input::__IS_TEXT && self.span().start < 2 && bytes[start] == 0;
        match (action, self.buffer.next()) {
            (UNEXPECTED_END, Next::Invalid(_)) => Step::End,
            (UNEXPECTED_CHARACTER, next) if may_be_utf16 => match bytes.first_chunk() {
                Some(sample) if is_ascii_in_utf16(sample) => {
                    self.wait = Some(Wait::Utf16);
                    Step::End
                }
                None if next == Next::Unread => {
                    self.halt(start, Wait::Length(bytes.len() - start + 1))
                }
                _ => self.fail(action),
            },
            _ => self.fail(action),
        }
    }

    /// Goes back to the `start` of the token, and has the driver leave it to `wait`.
    pub(super) fn halt(&mut self, start: usize, wait: Wait) -> Outcome<T> {
        (self.progress.start, self.progress.end) = (start, start);
        (self.wait, self.is_clear) = (Some(wait), false);
        Step::End
    }

    /// The step that `work` comes to, out of line, with `token` if that stands.
    #[inline(always)]
    pub(super) fn aside(
        &mut self,
        token: Option<T>,
        work: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Step<T, T::Failure> {
        super::trade(self.out_of_line(work), token).0
    }

    /// Storing the span here too lets the compiler keep it in registers from token to token.
    #[inline(always)]
    pub(super) fn out_of_line<U>(&mut self, work: impl FnOnce(&mut Self) -> U) -> U {
        #[cold]
        #[inline(never)]
        fn call<U>(work: impl FnOnce() -> U) -> U {
            work()
        }
        let outcome;
        (outcome, self.progress.start, self.progress.end) =
            call(|| (work(self), self.progress.start, self.progress.end));
        outcome
    }
}

/// Without its byte order mark, UTF-16 is mostly valid UTF-8 in which every other byte is NUL.
fn is_ascii_in_utf16(sample: &[u8; 8]) -> bool {
    let all = |decode: fn([u8; 2]) -> u16| {
        sample.as_chunks().0.iter().all(|&unit| (1..0x80).contains(&decode(unit)))
    };
    all(u16::from_le_bytes) || all(u16::from_be_bytes)
}
