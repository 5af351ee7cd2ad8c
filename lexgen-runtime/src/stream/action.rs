//! Carries out an action in a stream, and undoes it if it saw too little of the input.

use core::mem;
use core::ops::ControlFlow::{Break, Continue};
use core::sync::atomic::AtomicBool;
use std::io::Read;

use super::buffer::Next;
use super::wait::Wait;
use super::{Outcome, Stream, StreamError, Streamable};
use crate::engine::action::{END, Step, UNEXPECTED_CHARACTER, UNEXPECTED_END};
use crate::engine::backend::Backend;
use crate::engine::find::Finder;
use crate::modes::ModeStack;
use crate::{Error, Lexer, Source};

/// Without its byte order mark, UTF-16 is mostly valid UTF-8 in which every other byte is NUL.
fn is_ascii_in_utf16(sample: &[u8; 8]) -> bool {
    let all = |decode: fn([u8; 2]) -> u16| {
        sample.as_chunks().0.iter().all(|&unit| (1..0x80).contains(&decode(unit)))
    };
    all(u16::from_le_bytes) || all(u16::from_be_bytes)
}

impl<T: Streamable<State: Clone>, R: Read> Stream<T, R> {
    /// Deals with the current item, which is not simply a unit token or a skip.
    #[inline(never)]
    pub(super) fn settle(&mut self, action: u16) -> Outcome<T> {
        let bytes = self.buffer.input().bytes();
        match (action, self.buffer.next()) {
            (END, Next::End) => Break(None),
            (END, Next::Unread) => {
                let automaton = self.finder.backend.automaton(T::__program());
                let wait = Wait::for_rules(automaton, self.modes.current, bytes, self.start);
                self.retry(self.start, wait)
            }
            (END | UNEXPECTED_END, Next::Invalid(length)) => Break(Some(Err(self.invalid(length)))),
            (UNEXPECTED_CHARACTER, next) if self.may_be_utf16() => match bytes.first_chunk() {
                Some(sample) if is_ascii_in_utf16(sample) => {
                    Break(Some(Err(self.abandon(StreamError::Utf16))))
                }
                None if next == Next::Unread => self.retry(self.start, Wait::More),
                _ => self.act(action),
            },
            _ => self.act(action),
        }
    }

    pub(super) fn check_length(&mut self) -> Outcome<T> {
        if self.end - self.start <= self.token_limit {
            return Continue(());
        }
        Break(Some(Err(self.abandon(StreamError::TokenTooLong { limit: self.token_limit }))))
    }

    /// Whether the current item is a NUL in the first code unit of text.
    fn may_be_utf16(&self) -> bool {
        T::Input::__IS_TEXT && self.span().start < 2 && self.buffer.input().bytes()[self.start] == 0
    }

    /// The error for the `length` invalid bytes after the buffer, and any token that they cut short.
    fn invalid(&mut self, length: usize) -> StreamError<T::Failure> {
        let offset = self.span().end;
        if offset == 0 {
            // A byte order mark has two bytes, and a read may have ended between them.
            if let [0xFE | 0xFF] = self.buffer.held()
                && let Err(error) = self.buffer.read()
            {
                return StreamError::Io(error);
            }
            if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] = self.buffer.held() {
                return self.abandon(StreamError::Utf16);
            }
        }
        self.buffer.pass_invalid(length);
        self.start_afresh(self.start..self.end + length);
        StreamError::InvalidUtf8 { offset }
    }

    /// Goes back to `start`, to try again after `wait`.
    fn retry(&mut self, start: usize, wait: Wait) -> Outcome<T> {
        self.move_to(start..start);
        (self.wait, self.is_clear) = (Some(wait), false);
        Continue(())
    }

    fn act(&mut self, action: u16) -> Outcome<T> {
        let matched = self.start..self.end;
        let [first, last] = T::__FAR_SIGHTED;
        let may_undo = (first..=last).contains(&action) && self.buffer.next() == Next::Unread;
        let before = may_undo.then(|| (self.extras.clone(), self.modes.clone()));
        let step = self.run(action);
        let looked_ahead =
            mem::replace(&mut self.window.looked_ahead, AtomicBool::new(false)).into_inner();

        let seen = self.buffer.source().len() - matched.start;
        let length = match step {
            Step::End => return self.retry(matched.start, Wait::More),
            Step::Emit(_) | Step::Skip => self.end.max(matched.end) - matched.start,
            Step::Fail(_) | Step::Refuse(_) => seen,
        };
        self.window.nested = None;
        let most = self.token_limit.saturating_add(self.lookahead);
        let needed = length.saturating_add(self.lookahead).min(most);
        if let Some(before) = before
            && (looked_ahead || self.start != matched.start)
            && seen < needed
        {
            (self.extras, self.modes) = before;
            return self.retry(
                matched.start,
                Wait::Length(needed.max(length.saturating_mul(2)).min(most)),
            );
        }
        self.check_length()?;
        match step {
            Step::Emit(token) => Break(Some(Ok(token))),
            Step::Fail(_) => match self.buffer.next() {
                Next::Invalid(length) => Break(Some(Err(self.invalid(length)))),
                _ => unreachable!("any other failure has become an error"),
            },
            Step::Refuse(error) => Break(Some(Err(StreamError::Lex(error)))),
            Step::Skip | Step::End => Continue(()),
        }
    }

    /// Lends the stream's state to a lexer over the buffer. A failure comes back as its error,
    /// unless it is that of a `nested` token which invalid bytes cut short.
    fn run(&mut self, action: u16) -> Step<T, T::Failure> {
        let mut lexer = Lexer::<T> {
            source: self.buffer.source(),
            input: self.buffer.input(),
            window: mem::take(&mut self.window),
            start: self.start,
            end: self.end,
            finder: Finder::new(self.end),
            modes: mem::replace(&mut self.modes, ModeStack::INITIAL),
            extras: self.extras.take().expect("a callback has panicked"),
        };
        lexer.finder.backend.inherit(&mut self.finder.backend);
        let mode = lexer.modes.current;
        let step = match T::__act(&mut lexer, action) {
            step @ Step::Fail(Error::UnexpectedEnd)
                if matches!(self.buffer.next(), Next::Invalid(_)) =>
            {
                step
            }
            Step::Fail(cause) => Step::Refuse(T::__error(&mut lexer, cause)),
            step => step,
        };
        self.finder.backend.inherit(&mut lexer.finder.backend);
        let Lexer { window, start, end, modes, extras, .. } = lexer;
        if end != self.end || modes.current != mode {
            self.finder.block.restart(end);
        }
        (self.window, self.start, self.end, self.modes, self.extras) =
            (window, start, end, modes, Some(extras));
        step
    }
}
