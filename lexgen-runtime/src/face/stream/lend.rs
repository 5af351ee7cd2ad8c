//! Carries out an action in a stream, and undoes it if it saw too little of the input.
//!
//! Callbacks take a `Lexer`, which borrows its source, so the stream lends its progress and its extras
//! to one over the buffer. That is shown the limit and the lookahead, however much more there is.

use core::mem;
use std::io::Read;

use super::buffer::Next;
use super::error::StreamError;
use super::wait::{Prospect, Wait};
use super::{Outcome, Stream, Streamable};
use crate::driver::drive::Step;
use crate::driver::error::Error;
use crate::face::lexer::Lexer;
use crate::scan::nested::Count;
use crate::text::input::Extent;
use crate::text::source::Source;
use crate::text::window::{Reach, Watch, Window};

/// What an action lacked.
#[derive(Clone, Copy)]
enum Lack {
    /// The bytes up to this offset.
    UpTo(usize),
    /// The lookahead, after a token that takes all that there is.
    Lookahead,
    /// What a callback searched for, which may be anywhere.
    Delimiter,
}

impl<T: Streamable<State: Clone>, R: Read> Stream<T, R> {
    /// Carries out `action` on the current token.
    #[inline(never)]
    pub(super) fn lend(&mut self, action: u16) -> Outcome<T> {
        let matched = self.progress.start..self.progress.end;
        let most = self.token_limit.saturating_add(self.lookahead);
        let cut = self.buffer.cut(matched.start, most);
        let (source, is_full) = (cut.unwrap_or(self.buffer.source()), cut.is_some());
        let extent = if is_full { Extent::Arriving } else { self.buffer.extent };
        let looks = Watch::default();
        let watch = (extent == Extent::Arriving).then_some(&looks);
        let window = Window { origin: self.buffer.origin, extent, watch };
        let mut lexer = Lexer::<T> {
            source,
            window: &window,
            progress: mem::take(&mut self.progress),
            extras: self.extras.take().expect("a callback has panicked"),
        };
        let [first, last] = T::__FAR_SIGHTED;
        let may_undo = (first..=last).contains(&action) && extent == Extent::Arriving;
        let before = may_undo.then(|| lexer.checkpoint());

        let lack = |lexer: &Lexer<T>, is_refused: bool| match looks.take() {
            Reach::Within => None,
            Reach::UpTo(offset) => Some(Lack::UpTo(offset)),
            Reach::Rest if is_refused => Some(Lack::Delimiter),
            Reach::Rest if lexer.progress.end == source.len() => Some(Lack::Lookahead),
            Reach::Rest => {
                let needed = lexer.progress.end.max(matched.end).saturating_add(self.lookahead);
                (needed > source.len()).then_some(Lack::UpTo(needed))
            }
        };
        let mut step = T::__act(&mut lexer, action);
        let mut lacked =
            lack(&lexer, matches!(step, Step::Fail(Error::Rejected) | Step::Refuse(_)));
        let is_cut_short = matches!(self.buffer.next(), Next::Invalid(_)) && !is_full;
        if let (Step::Fail(cause), None) = (&step, lacked)
            && !(*cause == Error::UnexpectedEnd && is_cut_short)
        {
            step = Step::Refuse(T::__error(&mut lexer, *cause));
            // The callback that makes an error has no match to refuse, and does with what it may see.
            lacked = lack(&lexer, !is_full);
        }
        let is_too_long = lexer.progress.end.saturating_sub(matched.start) > self.token_limit;
        if let Some(before) = before.filter(|_| lacked.is_some()) {
            lexer.rewind(before);
        }
        if !self.is_clear && lexer.progress.start != matched.start {
            // It has searched in more than the next search may see.
            lexer.progress.finder.forget();
        }
        let seen = source.len() - matched.start;
        (self.progress, self.extras) = (lexer.progress, Some(lexer.extras));

        let (needed, prospect) = match (lacked, step) {
            (Some(_), _) if is_full => return self.too_long(matched.start),
            (Some(Lack::UpTo(offset)), _) => (offset - matched.start, Prospect::Near),
            (Some(Lack::Lookahead), _) => (seen.saturating_add(self.lookahead), Prospect::Open),
            (Some(Lack::Delimiter), _) => {
                // The least with which it could stand: as it matched, or else with a later end.
                let is_short = seen - matched.len() < self.lookahead;
                let end = if is_short { matched.len() } else { seen };
                (end.saturating_add(self.lookahead), Prospect::Unknown)
            }
            (None, _) if is_too_long => return self.too_long(matched.start),
            (None, Step::Unclosed(nested)) => {
                return self.retry(Wait::Closer(nested, Count { at: matched.len(), depth: 1 }));
            }
            (None, Step::Fail(_)) => match self.buffer.next() {
                Next::Invalid(length) => return self.invalid(length),
                _ => unreachable!("any other failure has become an error"),
            },
            (None, Step::Emit(token)) => return Step::Emit(token),
            (None, Step::Refuse(error)) => return Step::Refuse(StreamError::Lex(error)),
            (None, Step::Skip | Step::End) => return Step::Skip,
        };
        let token = self.buffer.origin.base.plus(matched.start);
        let length = self.tries.next(token, seen, needed, prospect);
        self.retry(Wait::Length(length.min(most)))
    }
}
