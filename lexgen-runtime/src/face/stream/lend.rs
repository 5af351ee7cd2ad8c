//! Carries out an action in a stream, and undoes it if it saw too little of the input.
//!
//! The lexer that is [lent](owned) to it is shown the limit and the lookahead, however much more there
//! is.

use std::io::Read;

use crate::scan::closer::CloserSearch;
use crate::text::bytes::input::Extent;

use super::buffer::Next;
use super::wait::{Prospect, Wait};
use super::{Outcome, Stream, Streamable, trade};
use crate::driver::act;
use crate::driver::error::Error;
use crate::driver::face::{Open, Step};
use crate::face::lexer::Lexer;
use crate::face::owned;
use crate::text::Span;
use crate::text::source::Source;
use crate::text::window::Reach;

/// What is put back when an action is undone.
type Before<T> = (<T as Streamable>::__AnyModes, Option<<T as Streamable>::State>);

impl<T: Streamable<State: Clone>, R: Read> Stream<T, R> {
    /// Carries out `action` on the current token. Only what plainly stands is dealt with in line.
    #[inline(always)]
    pub(super) fn carry_out(&mut self, action: u16) -> Step<T, T::Failure> {
        let (matched, before) = (self.progress.start..self.progress.end, self.save(action));
        let (step, reach) = self.lend(
            matched.start,
            #[inline(always)]
            |lexer| T::__act(lexer, action),
        );
        let stands = self.is_clear
            && match reach {
                Reach::Within => true,
                Reach::UpTo(_) => false,
                Reach::Rest => self.sight(&matched) <= self.buffer.bytes().len(),
            };
        match step {
            Step::Emit(token) if stands => Step::Emit(token),
            Step::Skip if stands => Step::Skip,
            step => {
                let (step, token) = trade(step, Some(()));
                self.aside(token, move |stream| stream.judge(step, reach, matched, before))
            }
        }
    }

    /// Makes the error for text that no rule matches.
    pub(super) fn fail(&mut self, action: u16) -> Outcome<T> {
        let (matched, before) = (self.progress.start..self.progress.end, self.save(action));
        let step = act::stopped(self, action);
        self.judge(step, Reach::Within, matched, before)
    }

    /// What it would take to undo `action`, if that can look ahead.
    #[inline(always)]
    fn save(&self, action: u16) -> Option<Before<T>> {
        let [first, last] = T::__FAR_SIGHTED;
        (first..=last).contains(&action).then(|| (self.progress.modes.clone(), self.extras.clone()))
    }

    /// Lets `run` use a lexer at the token that was matched from `start`, and tells how far it looked.
    #[inline(always)]
    fn lend<U>(&mut self, start: usize, run: impl FnOnce(&mut Lexer<T>) -> U) -> (U, Reach) {
        let (source, extent) =
            match if self.is_clear { None } else { self.buffer.cut(start, self.most()) } {
                Some(cut) => (cut, Extent::Streaming),
                None => (self.buffer.source(), self.buffer.extent),
            };
        let (progress, extras) = (&mut self.progress, &mut self.extras);
        let (outcome, watch) =
            owned::lend(source, self.buffer.origin, extent, progress, extras, run);
        (outcome, if extent == Extent::Streaming { watch.into_reach() } else { Reach::Within })
    }

    /// The most bytes that a callback sees from the start of its match.
    #[inline(always)]
    pub(super) fn most(&self) -> usize {
        self.token_limit.saturating_add(self.lookahead)
    }

    /// How far a callback that has taken what it `matched` has to see after `remainder`.
    #[inline(always)]
    fn sight(&self, matched: &Span) -> usize {
        self.progress.end.max(matched.end).saturating_add(self.lookahead)
    }

    /// Decides whether the `step` of an action stands, given its `reach`.
    fn judge(
        &mut self,
        mut step: Step<(), T::Failure>,
        reach: Reach,
        matched: Span,
        before: Option<Before<T>>,
    ) -> Outcome<T> {
        let (start, cut) = (matched.start, self.buffer.cut(matched.start, self.most()));
        let (shown, is_full) = (cut.unwrap_or(self.buffer.source()).len(), cut.is_some());
        let is_refused = matches!(step, Step::Fail(Error::Rejected) | Step::Refuse(_));
        let mut lacked = self.lack(reach, is_refused, &matched, shown);
        let is_cut_short = matches!(self.buffer.next(), Next::Invalid(_)) && !is_full;
        if let (&Step::Fail(cause), None) = (&step, lacked)
            && !(cause == Error::UnexpectedEnd && is_cut_short)
        {
            let (error, reach) = self.lend(start, |lexer| T::__error(lexer, cause));
            // The callback that makes an error has no match to refuse, and does with what it may see.
            (step, lacked) = (Step::Refuse(error), self.lack(reach, !is_full, &matched, shown));
        }
        if before.is_some() && (!self.is_clear || lacked.is_some()) {
            // It may have searched in more than the next search may see, or past where that starts.
            self.progress.scanner.forget();
        }
        if let Some((needed, prospect)) = lacked {
            if let Some(before) = before {
                (self.progress.modes, self.extras) = before;
                self.undone.advance(self.buffer.lines(), start);
                self.progress.anchor = self.undone.copy();
            }
            let token = self.buffer.origin.base.plus(start);
            let length = self.tries.next(token, shown - start, needed - start, prospect);
            let wait = if is_full { Wait::TooLong } else { Wait::Length(length.min(self.most())) };
            return self.halt(start, wait);
        }
        match step {
            _ if self.progress.end.saturating_sub(start) > self.token_limit => {
                self.halt(start, Wait::TooLong)
            }
            Step::Open(Open::Opener(action)) => {
                let (bytes, opener) = (self.buffer.bytes(), start..self.progress.end);
                let search = T::__with_closer(action, |it| CloserSearch::new(it, bytes, opener));
                self.halt(start, Wait::Closer(search))
            }
            Step::Undecided => self.halt(start, Wait::Length(shown - start + 1)),
            Step::Open(Open::Unmatched(_)) if is_full => self.halt(start, Wait::TooLong),
            Step::Open(Open::Unmatched(action)) => {
                self.joined = Some((action, self.progress.end - start));
                let wait = self.wait_for_rules();
                self.halt(start, wait)
            }
            // Invalid bytes have cut it short.
            Step::Fail(_) => Step::End,
            step => step,
        }
    }

    /// If being `shown` the bytes up to that offset was not enough: the least that could be.
    fn lack(
        &self,
        reach: Reach,
        is_refused: bool,
        matched: &Span,
        shown: usize,
    ) -> Option<(usize, Prospect)> {
        match reach {
            Reach::Within => None,
            Reach::UpTo(offset) => Some((offset, Prospect::Near)),
            Reach::Rest if is_refused => {
                // It might yet stand as it matched, or else with a later end.
                let end = if shown - matched.end < self.lookahead { matched.end } else { shown };
                Some((end.saturating_add(self.lookahead), Prospect::Unknown))
            }
            Reach::Rest if self.progress.end == shown => {
                Some((self.sight(matched), Prospect::Open))
            }
            Reach::Rest => {
                (self.sight(matched) > shown).then(|| (self.sight(matched), Prospect::Near))
            }
        }
    }
}
