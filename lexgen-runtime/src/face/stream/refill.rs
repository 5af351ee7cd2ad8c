//! What a stream does when the driver has run out of items: it reads on, or says why it cannot.

use core::convert::Infallible;
use core::panic::AssertUnwindSafe;
use std::io::Read;

use super::buffer::Next;
use super::error::StreamError;
use super::wait::{Prospect, Wait};
use super::{Compaction, Stream, Streamable};
use crate::driver::modes::Modes;
use crate::driver::progress::Progress;
use crate::text::source::Source;

/// How a refill came out.
pub enum Refill {
    /// The current token is worth trying again.
    Ready,
    /// The next item is the stream's `failure`.
    Failed,
    End,
}

impl<T: Streamable<State: Clone>, R: Read> Stream<T, R> {
    /// Reads until the current token is worth trying again. After an error it can be called again.
    pub(super) fn refill(&mut self) -> Refill {
        match (&self.wait, self.buffer.next()) {
            (Some(_), _) => {}
            (None, Next::End) => return Refill::End,
            (None, Next::Invalid(length)) => return self.invalid(length),
            (None, Next::Unread) => self.wait = Some(self.wait_for_rules()),
        }
        self.is_clear = false;
        while let Some(wait) = &self.wait {
            let (length, joined) = (self.buffer.bytes().len() - self.progress.start, self.joined());
            let is_past_limit = length > self.token_limit;
            let most = if joined > 0 { self.most() } else { self.token_limit.saturating_add(1) };
            match *wait {
                Wait::Endless => return Refill::End,
                Wait::Utf16 => return self.abandon(StreamError::Utf16),
                Wait::TooLong | Wait::Closer(..) if is_past_limit => {
                    return self.too_long();
                }
                // A try at that length decides, unless it was made and a margin is what goes on.
                Wait::Stop { tried, .. } if joined + tried < most && most <= length => break,
                _ if !self.is_crowded() => {}
                _ if self.compaction == Compaction::Adapter => return Refill::End,
                _ => self.compact(),
            }
            if let Err(error) = self.buffer.read() {
                return self.give(StreamError::Io(error));
            }
            let pending = &self.buffer.bytes()[self.progress.start + joined..];
            let is_last = self.buffer.next() != Next::Unread;
            let scanner = &mut self.progress.scanner;
            self.wait.take_if(|wait| {
                is_last || T::__with_program(|program| wait.is_over(scanner, program, pending))
            });
        }
        self.wait = None;
        Refill::Ready
    }

    /// The length of the unmatched text that need not be read again.
    fn joined(&self) -> usize {
        self.joined.map_or(0, |(_, length)| length)
    }

    /// The wait for a token that the rules could not decide on.
    pub(super) fn wait_for_rules(&mut self) -> Wait {
        let (bytes, start) = (self.buffer.bytes(), self.progress.start + self.joined());
        let (token, seen) = (self.buffer.origin.base.plus(start), bytes.len() - start);
        let least = self.tries.next(token, seen, seen + 1, Prospect::Near);
        let Progress { scanner, modes, .. } = &mut self.progress;
        T::__with_program(|it| Wait::for_rules(scanner, it, modes.current(), bytes, start, least))
    }

    /// The error for the `length` invalid bytes after the buffer, and any token that they cut short.
    fn invalid(&mut self, length: usize) -> Refill {
        let offset = self.span().end;
        if offset == 0 {
            // A byte order mark has two bytes, and a read may have ended between them.
            if let [0xFE | 0xFF] = self.buffer.held()
                && let Err(error) = self.buffer.read()
            {
                return self.give(StreamError::Io(error));
            }
            if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] = self.buffer.held() {
                return self.abandon(StreamError::Utf16);
            }
        }
        self.buffer.pass_invalid(length);
        self.progress.scanner.forget();
        self.progress.end += length;
        self.is_clear = false;
        self.give(StreamError::InvalidUtf8 { offset })
    }

    /// The error for the current token, which covers it up to the first character too many.
    fn too_long(&mut self) -> Refill {
        let (start, limit) = (self.progress.start, self.token_limit);
        self.progress.end = self.buffer.cut(start, limit + 1).map_or(start, Source::len);
        self.abandon(StreamError::TokenTooLong { limit })
    }

    fn abandon(&mut self, error: StreamError<Infallible>) -> Refill {
        (self.wait, self.is_clear) = (Some(Wait::Endless), false);
        self.give(error)
    }

    fn give(&mut self, error: StreamError<Infallible>) -> Refill {
        self.failure = Some(AssertUnwindSafe(error));
        Refill::Failed
    }

    /// Whether most of the buffer lies before the current token.
    pub(crate) fn is_crowded(&self) -> bool {
        self.buffer.is_crowded(self.progress.start)
    }

    /// Drops that. The position has to be known while the lines before it can still be counted.
    pub(crate) fn compact(&mut self) {
        let Progress { start, end, scanner, anchor, .. } = &mut self.progress;
        let dropped = self.buffer.drop_before(*start, anchor.advance(self.buffer.lines(), *start));
        (*start, *end) = (*start - dropped, *end - dropped);
        scanner.forget();
    }
}
