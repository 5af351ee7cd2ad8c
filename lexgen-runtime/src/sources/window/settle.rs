//! The slow path of an action in a window: decides whether its result stands.
//!
//! A result is void if a callback tried to look past its view. The state and the extras are then put
//! back, and the token is lexed again once there is more to see. This is the only place that does so.

use core::ops::Deref;

use super::lexer::{Access, UnmatchedPrefix, WindowLexer};
use super::need::Need;
use super::retry::RetryReason;
use super::temporary::Reads;
use super::text::WindowEnd;
use crate::driver::error::Error;
use crate::driver::source::Missing;
use crate::driver::step::Step;
use crate::scan::closer::{Closer, CloserSearch};
use crate::sources::lexer::info::Lookahead;
use crate::sources::streamable::{SnapshotOf, Streamable};
use crate::text::Span;

/// One try at an action.
pub(super) struct Attempt<T: Streamable> {
    /// The match as the search found it.
    pub matched: Span,
    /// What to put back if the try is undone. It is saved only if a callback may look ahead.
    pub before: Option<SnapshotOf<T>>,
}

/// The input that a callback lacked.
struct Shortfall {
    /// The index up to which it was shown the input.
    shown: usize,
    /// The least index up to which a retry has to see.
    needed: usize,
    reason: RetryReason,
}

impl<T: Streamable, Text: Deref<Target = T::Input>> WindowLexer<T, Text> {
    /// The index at which the view of the callbacks of `attempt` ends.
    ///
    /// When reach is measured, a callback sees only what the item is known to depend on so far. Any
    /// look beyond that then shows as a shortfall.
    pub(super) fn callback_view_end(&mut self, attempt: &Attempt<T>) -> usize {
        if attempt.before.is_some() && self.cursor.scanner.has_failures() {
            // The callback may lex ahead, and the memo would hide how far that depends on the input.
            self.extend_reach(self.window.full_reach());
        }
        match self.dependencies {
            Some(dependencies) => dependencies.reach,
            None => attempt.matched.start.saturating_add(self.limits.for_action()),
        }
    }

    /// Turns the `step` of `attempt`, whose callback has made these `reads`, into its final step. The
    /// token of the step stays with the caller. An error's cause is made into an error here, because
    /// the error callback can fall short too.
    pub(super) fn settle(
        &mut self,
        mut step: Step<(), T::Failure>,
        reads: Reads,
        attempt: Attempt<T>,
    ) -> Step<(), T::Failure> {
        self.extension_end = None;
        let start = attempt.matched.start;
        let is_at_limit = self.window.bytes().len() - start >= self.limits.for_action();
        let is_refused = matches!(step, Step::Fail(Error::Rejected) | Step::Error(_));
        let mut shortfall = self.shortfall(reads, is_refused, &attempt);
        let mut blamed = reads.blamed;

        // A token that invalid bytes cut short is reported together with those, by the owner.
        let is_interrupted = matches!(step, Step::Fail(Error::UnexpectedEnd))
            && !matches!(self.window.end(), WindowEnd::Open | WindowEnd::Final)
            && !is_at_limit;
        if is_interrupted {
            step = Step::End;
        } else if let (&Step::Fail(cause), None) = (&step, &shortfall) {
            let view_end = self.callback_view_end(&attempt);
            let (error, reads) =
                self.with_temporary_lexer(view_end, |it| T::__make_error(it, cause));
            step = Step::Error(error);
            blamed = reads.blamed.or(blamed);
            // An error callback has no match to refuse. After `remainder`, a stream shows it all that
            // the limit allows. An edit has no limit, and holds it to the lookahead.
            let sees_all = self.dependencies.is_none() && !is_at_limit;
            shortfall = self.shortfall(reads, sees_all, &attempt);
        }

        let is_near_limit = self.access == Access::Restricted && self.dependencies.is_none();
        if attempt.before.is_some() && (shortfall.is_some() || is_near_limit) {
            // The action may have searched ahead. The memo has then moved past where the next search
            // starts, or knows of input which that search is not allowed to see.
            self.cursor.scanner.forget();
        }
        if let Some(shortfall) = shortfall {
            return self.undo(attempt, shortfall, is_at_limit);
        }
        if self.cursor.end.saturating_sub(start) > self.limits.token {
            self.halt(start, Need::OverLimit);
            return Step::End;
        }
        if let Some([start, end]) = blamed {
            self.cursor.blame(start..end);
        }
        step
    }

    /// What the callback of `attempt` lacked, given its `reads` and whether it refused the match.
    fn shortfall(
        &mut self,
        reads: Reads,
        is_refused: bool,
        attempt: &Attempt<T>,
    ) -> Option<Shortfall> {
        if let Some(dependencies) = &mut self.dependencies {
            dependencies.location = dependencies.location.max(reads.location);
        }
        if reads.lookahead == Lookahead::WithinSource {
            return None;
        }
        let (matched_end, lookahead) = (attempt.matched.end, self.limits.lookahead);
        let shown = reads.shown;
        let (needed, reason) = match reads.lookahead {
            Lookahead::UpTo(index) => (index, RetryReason::KnownLength),
            _ if is_refused => {
                // With more input the callback may accept the match as it is, or with a later end.
                let end = if shown - matched_end < lookahead { matched_end } else { shown };
                (end.saturating_add(lookahead), RetryReason::Refused)
            }
            _ if self.cursor.end == shown => {
                (self.end_of_lookahead(matched_end), RetryReason::TookEverything)
            }
            _ => (self.end_of_lookahead(matched_end), RetryReason::KnownLength),
        };
        (needed > shown).then_some(Shortfall { shown, needed, reason })
    }

    /// How far a callback that called `remainder` and accepted its match has to have seen. The match
    /// ended at `matched_end` before the callback moved it.
    #[inline]
    pub(super) fn end_of_lookahead(&self, matched_end: usize) -> usize {
        self.cursor.end.max(matched_end).saturating_add(self.limits.lookahead)
    }

    /// Undoes `attempt`, and arranges for its token to be lexed again with more input.
    fn undo(
        &mut self,
        attempt: Attempt<T>,
        Shortfall { shown, needed, reason }: Shortfall,
        is_at_limit: bool,
    ) -> Step<(), T::Failure> {
        let start = attempt.matched.start;
        if let Some(before) = attempt.before {
            self.cursor.state = before.state;
            self.extras = Some(before.extras);
        }
        // A cache that is past the token is of no use, and each retry would count from the origin.
        let located = self.window.located_bytes();
        if self.cursor.line_columns.is_past(located, start) {
            self.retry_line_columns.advance(located, start);
            self.cursor.line_columns = self.retry_line_columns.copy();
        }
        let need = match &mut self.dependencies {
            _ if is_at_limit => Need::OverLimit,
            Some(dependencies) => {
                // A callback that has searched in vain will move the end of its token when it succeeds.
                // Some room for that spares most tokens a third try, which would double their reach.
                let room = match reason {
                    RetryReason::KnownLength => 0,
                    _ => self.limits.lookahead / 8,
                };
                // Doubling the view keeps the retries linear.
                dependencies.reach = needed.saturating_add(room).max(shown + (shown - start));
                if dependencies.reach <= located.bytes.len() || self.window.end() != WindowEnd::Open
                {
                    self.cursor.end = start;
                    return Step::Skip;
                }
                Need::Length(dependencies.reach - start)
            }
            None => {
                let token = self.window.origin.base.plus(start);
                let length = self.retries.charge(token, shown - start, needed - start, reason);
                Need::Length(length.min(self.limits.for_action()))
            }
        };
        self.halt(start, need);
        Step::End
    }

    /// Stops at the current match, which cannot be settled without what is `missing`.
    #[cold]
    pub(super) fn await_input(&mut self, missing: Missing) {
        let Span { start, end } = self.cursor.range();
        let available = self.window.bytes().len() - start;
        let need = match missing {
            _ if end - start > self.limits.token => Need::OverLimit,
            Missing::NextSymbol => Need::Length(available + 1),
            Missing::Closer { .. } if available > self.limits.token => Need::OverLimit,
            Missing::Closer { action } => {
                let search =
                    |closer: &Closer| CloserSearch::new(closer, self.window.bytes(), start..end);
                Need::Closer(action, T::__with_closer(action, search))
            }
            Missing::EndOfUnmatched { .. } if available >= self.limits.for_action() => {
                Need::OverLimit
            }
            Missing::EndOfUnmatched { action } => {
                self.unmatched = Some(UnmatchedPrefix { action, length: end - start });
                self.need_for_search(end)
            }
        };
        self.halt(start, need);
    }
}
