//! A stream as the driver sees it: searches in the buffer, and reads where they can decide nothing.
//!
//! A search is shown one character more than a token may have, however much is in the buffer. If
//! that is not enough, the token is too long.

use std::io::Read;

use super::buffer::Next;
use super::error::StreamError;
use super::wait::{Prospect, Wait};
use super::{Compaction, Outcome, Stream, Streamable};
use crate::driver::drive::{Face, Step};
use crate::driver::error::Error;
use crate::driver::modes::Modes;
use crate::driver::progress::Progress;
use crate::scan::interpreter::backend::Backend;
use crate::scan::outcome::{END, Match, UNEXPECTED_CHARACTER, UNEXPECTED_END};
use crate::text::input::{Extent, Input};
use crate::text::source::Source;

/// The action of a match that is past the limit.
const TOO_LONG: u16 = 0xFFF8;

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
    fn find(&mut self) -> Match {
        if !self.is_clear {
            return self.find_with_care();
        }
        let Progress { finder, end, modes, .. } = &mut self.progress;
        T::__find(finder, self.buffer.bytes(), &self.buffer.extent, *end, modes.current())
    }

    #[inline(always)]
    fn unit(action: u16) -> T {
        T::__unit(action)
    }

    #[inline(always)]
    fn act(&mut self, action: u16) -> Outcome<T> {
        match action {
            _ if action == T::__SKIP => Step::Skip,
            ..END => self.lend(action),
            _ => self.stop(action),
        }
    }

    fn error(&mut self, _: Error) -> Self::Error {
        unreachable!("the lexer that a stream lends makes its errors")
    }
}

impl<T: Streamable<State: Clone>, R: Read> Stream<T, R> {
    /// A search that is held to the limit.
    #[inline(never)]
    fn find_with_care(&mut self) -> Match {
        let Progress { finder, end, modes, .. } = &mut self.progress;
        let (buffer, limit, mut at) = (&self.buffer, self.token_limit, *end);
        while self.wait.is_none() {
            let cut = buffer.cut(at, limit.saturating_add(1));
            self.is_clear = cut.is_none();
            let input = match cut {
                Some(source) => Input { bytes: source.__bytes(), extent: Extent::Arriving },
                None => Input { bytes: buffer.bytes(), extent: buffer.extent },
            };
            match T::__find(finder, input.bytes, &input.extent, at, modes.current()) {
                // Gaps are no part of the token.
                Match { action: END, start, .. } if cut.is_some() && start > at => at = start,
                found
                    if found.end - found.start > limit
                        || (cut.is_some() && found.action == END) =>
                {
                    return Match { action: TOO_LONG, ..found };
                }
                found => return found,
            }
        }
        Match::end(at)
    }

    /// Deals with a search that found no match.
    #[inline(never)]
    fn stop(&mut self, action: u16) -> Outcome<T> {
        let (bytes, start) = (self.buffer.bytes(), self.progress.start);
        match (action, self.buffer.next()) {
            (TOO_LONG, _) => self.too_long(start),
            (END, _) if self.wait.is_some() => self.refill(),
            (END, Next::End) => Step::End,
            (END, Next::Unread) => {
                let (token, seen) = (self.buffer.origin.base.plus(start), bytes.len() - start);
                let least = self.tries.next(token, seen, seen + 1, Prospect::Near);
                let Progress { finder, modes, .. } = &mut self.progress;
                let automaton = finder.backend.automaton(T::__program());
                let wait = Wait::for_rules(automaton, modes.current(), bytes, start, least);
                self.retry(wait)
            }
            (END | UNEXPECTED_END, Next::Invalid(length)) => self.invalid(length),
            (UNEXPECTED_CHARACTER, next) if self.may_be_utf16() => match bytes.first_chunk() {
                Some(sample) if is_ascii_in_utf16(sample) => self.abandon(StreamError::Utf16),
                None if next == Next::Unread => self.retry(Wait::Length(bytes.len() - start + 1)),
                _ => self.lend(action),
            },
            _ => self.lend(action),
        }
    }

    /// Whether the current item is a NUL in the first code unit of text.
    fn may_be_utf16(&self) -> bool {
        T::Input::__IS_TEXT
            && self.span().start < 2
            && self.buffer.bytes()[self.progress.start] == 0
    }

    /// The error for the `length` invalid bytes after the buffer, and any token that they cut short.
    pub(super) fn invalid(&mut self, length: usize) -> Outcome<T> {
        let offset = self.span().end;
        if offset == 0 {
            // A byte order mark has two bytes, and a read may have ended between them.
            if let [0xFE | 0xFF] = self.buffer.held()
                && let Err(error) = self.buffer.read()
            {
                return Step::Refuse(StreamError::Io(error));
            }
            if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] = self.buffer.held() {
                return self.abandon(StreamError::Utf16);
            }
        }
        self.buffer.pass_invalid(length);
        self.progress.finder.forget();
        self.progress.end += length;
        self.is_clear = false;
        Step::Refuse(StreamError::InvalidUtf8 { offset })
    }

    /// The error for the token at `start`, which covers it up to the first character too many.
    pub(super) fn too_long(&mut self, start: usize) -> Outcome<T> {
        let limit = self.token_limit;
        let cut = self.buffer.cut(start, limit.saturating_add(1));
        (self.progress.start, self.progress.end) = (start, cut.map_or(start, Source::len));
        self.abandon(StreamError::TokenTooLong { limit })
    }

    fn abandon(&mut self, error: StreamError<T::Failure>) -> Outcome<T> {
        (self.wait, self.is_clear) = (Some(Wait::Endless), false);
        Step::Refuse(error)
    }

    /// Goes back to the start of the current token, to try it again after `wait`.
    pub(super) fn retry(&mut self, wait: Wait) -> Outcome<T> {
        self.progress.end = self.progress.start;
        (self.wait, self.is_clear) = (Some(wait), false);
        self.refill()
    }

    /// Reads until the wait is over. After an error it can be called again.
    fn refill(&mut self) -> Outcome<T> {
        while let Some(wait) = self.wait {
            let pending = self.buffer.bytes().len() - self.progress.start;
            match wait {
                Wait::Endless => return Step::End,
                Wait::Closer(..) if pending > self.token_limit => {
                    return self.too_long(self.progress.start);
                }
                Wait::Stop { .. } if pending > self.token_limit => break,
                _ if !self.is_crowded() => {}
                _ if self.compaction == Compaction::Adapter => return Step::End,
                _ => self.compact(),
            }
            if let Err(error) = self.buffer.read() {
                return Step::Refuse(StreamError::Io(error));
            }
            let pending = &self.buffer.bytes()[self.progress.start..];
            let is_last = self.buffer.next() != Next::Unread;
            let automaton = self.progress.finder.backend.automaton(T::__program());
            self.wait.take_if(|wait| is_last || wait.is_over(automaton, pending));
        }
        self.wait = None;
        Step::Skip
    }

    /// Whether most of the buffer lies before the current token.
    pub(crate) fn is_crowded(&self) -> bool {
        self.buffer.is_crowded(self.progress.start)
    }

    /// Drops that. The position has to be known while the lines before it can still be counted.
    pub(crate) fn compact(&mut self) {
        let Progress { start, end, finder, anchor, .. } = &mut self.progress;
        let dropped = self.buffer.drop_before(*start, anchor.advance(self.buffer.lines(), *start));
        (*start, *end) = (*start - dropped, *end - dropped);
        finder.forget();
    }
}

/// Without its byte order mark, UTF-16 is mostly valid UTF-8 in which every other byte is NUL.
fn is_ascii_in_utf16(sample: &[u8; 8]) -> bool {
    let all = |decode: fn([u8; 2]) -> u16| {
        sample.as_chunks().0.iter().all(|&unit| (1..0x80).contains(&decode(unit)))
    };
    all(u16::from_le_bytes) || all(u16::from_be_bytes)
}
