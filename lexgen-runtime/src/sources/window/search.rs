//! The slow path of a search in a window: held to the token limit, or with its reach measured.

use core::ops::Deref;

use super::lexer::{Access, UnmatchedPrefix, WindowLexer, start_condition};
use super::need::Need;
use super::retry::RetryReason;
use super::text::WindowEnd;
use crate::scan::lanes::{Batch, Taking};
use crate::scan::outcome::{END, Match, ReturnedMatch};
use crate::scan::token_end::TokenEndSearch;
use crate::sources::streamable::Streamable;
use crate::text::bytes::input::Input;
use crate::text::source::Source;

/// To measure how far a search has read, it is repeated with this many bytes after its match, in turn.
const PROBE_DISTANCES: [usize; 5] = [1, 2, 4, 16, 64];

/// A token shorter than this is retried after any read, which costs less than following the automaton.
const SHORT_TOKEN: usize = 64;

/// Lexing that has grown its window more often than this is likely to go on for long.
const SHORT_RELEX: usize = 32;
/// The bytes that such lexing asks for at once.
const LONG_WINDOW: usize = 16 * 1024;

impl<T: Streamable, Text: Deref<Target = T::Input>> WindowLexer<T, Text> {
    /// The match after the current token, for when access is restricted.
    #[cold]
    #[inline(never)]
    pub(super) fn find_out_of_line(&mut self) -> ReturnedMatch {
        self.find_restricted().into()
    }

    /// The match after the current token, within the limits and with its reach measured.
    #[inline]
    fn find_restricted(&mut self) -> Match {
        let mut at = self.cursor.end;
        if let Some(view_end) = self.extension_end {
            // The search looks for the end of unmatched text, which is limited as a whole.
            return self.find_in_view(at, view_end);
        }
        while self.need.is_none() {
            let view_end = at.saturating_add(self.limits.for_search());
            let is_cut = view_end <= self.window.bytes().len();
            let found = match self.unmatched.take() {
                Some(UnmatchedPrefix { action, length }) => {
                    self.update_access(is_cut);
                    return Match { action, start: at, end: at + length };
                }
                None => self.find_in_view(at, view_end),
            };
            let is_undecided = is_cut && found.action == END;
            if !is_undecided && found.end - found.start <= self.limits.token {
                self.update_access(is_cut);
                return found;
            }
            // White space that the search passed is no part of the token, so after some the search is
            // repeated with a view that reaches further.
            if !is_undecided || found.start == at {
                self.need = Some(Need::OverLimit);
            }
            at = found.start;
        }
        Match::end(at)
    }

    /// Chooses the access for the next searches, after one whose view `is_cut` by the limit or not.
    fn update_access(&mut self, is_cut: bool) {
        self.access = if is_cut || self.dependencies.is_some() {
            Access::Restricted
        } else if Batch::serves(T::__LANES) && self.batch.may_pay() {
            Access::Batched
        } else {
            Access::Direct
        };
    }

    /// The match after index `at`, if the lanes have found it. They look only at what the window holds,
    /// so no token waits for them. They pass over skips of any length, so no limit may apply.
    #[inline]
    pub(super) fn find_in_batch(&mut self, at: usize) -> Option<Match> {
        if const { !Batch::serves(T::__LANES) } {
            return None;
        }
        let tables = || T::__LANES.expect("the grammar has lanes");
        let start = start_condition::<T>(&self.cursor.state, &self.extras);
        let found = self.batch.find(tables, self.window.bytes(), at, start.mode)?;
        Some(Match { action: T::__choose(found.action, start), ..found })
    }

    /// Searches from `at` in the view that ends at `view_end`.
    fn find_in_view(&mut self, at: usize, view_end: usize) -> Match {
        if view_end == usize::MAX
            && let Some(found) = self.find_in_batch(at)
        {
            if let Some(dependencies) = &mut self.dependencies {
                dependencies.mode = self.cursor.state.mode();
            }
            // The lanes decide a match by the character after it.
            self.extend_reach(self.window.source().find_boundary(found.end + 1));
            return found;
        }
        let Input { bytes, extent } = self.window.view(view_end).input();
        let start = start_condition::<T>(&self.cursor.state, &self.extras);
        let found = T::__find(&mut self.cursor.scanner, bytes, &extent, at, &start);
        if let Some(dependencies) = &mut self.dependencies
            && (found.action != END || self.window.end() != WindowEnd::Open)
        {
            dependencies.mode = self.cursor.state.mode();
            let reach = self.measure_reach(at, found);
            self.extend_reach(reach);
        }
        found
    }

    /// An upper bound on how far the search from `at` has read in order to decide on `found`.
    ///
    /// The fast paths do not say how far they read, but any search says when its input is too short. So
    /// the search is repeated on a few short views. It runs without the memo, which would let it stop
    /// early because of what an earlier search has read. If no short view is enough, the bound is the
    /// whole window, which also covers everything that the memo has learnt.
    fn measure_reach(&mut self, at: usize, found: Match) -> usize {
        let start = start_condition::<T>(&self.cursor.state, &self.extras);
        let views = PROBE_DISTANCES.iter().map(|distance| self.window.view(found.end + distance));
        for view in views.take_while(|view| view.is_cut) {
            let Input { bytes, extent } = view.input();
            let probe =
                self.cursor.scanner.with_empty_memo(|it| T::__find(it, bytes, &extent, at, &start));
            if probe.action != END {
                return bytes.len();
            }
        }
        self.window.full_reach()
    }

    /// Records that the current item has read up to index `reach`, if that is being measured.
    #[inline]
    pub(super) fn extend_reach(&mut self, reach: usize) {
        if let Some(dependencies) = &mut self.dependencies {
            dependencies.reach = dependencies.reach.max(reach);
        }
    }

    /// As [`Self::need_for_search`], for the search at the cursor. An owner that has the dependencies
    /// measured holds the whole text, and so never waits for it. Once it has lexed more than an edit
    /// usually does, it is asked for enough to fill a batch.
    pub(super) fn need_for_next_token(&mut self) -> Need {
        let at = self.cursor.start;
        if Batch::serves(T::__LANES) && self.dependencies.is_some() && self.growths > SHORT_RELEX {
            self.batch.set_taking(Taking::Measured);
            return Need::Length(
                LONG_WINDOW.max((self.window.bytes().len() - at).saturating_mul(2)),
            );
        }
        self.need_for_search(at)
    }

    /// What it takes to decide the search from index `at`, which has reached the end of the window.
    pub(super) fn need_for_search(&mut self, at: usize) -> Need {
        let bytes = self.window.bytes();
        let tried = bytes.len() - at;
        let token = self.window.origin.base.plus(at);
        let least = self.retries.charge(token, tried, tried + 1, RetryReason::KnownLength);
        let start = start_condition::<T>(&self.cursor.state, &self.extras);
        let scanner = &mut self.cursor.scanner;
        let search = match tried {
            ..SHORT_TOKEN => TokenEndSearch::STOPPED,
            _ => {
                T::__with_program(|program| TokenEndSearch::new(scanner, program, start, bytes, at))
            }
        };
        Need::EndOfMatch { search, tried, least }
    }
}
