//! The lexer of a window, as its owner sees it.

use core::ops::Deref;

use super::need::Need;
use super::retry::RetryBudget;
use super::text::{Window, WindowEnd};
use crate::driver::state::{LexerState, Snapshot};
use crate::scan::lanes::{Batch, Taking};
use crate::scan::start::{Guards, StartCondition};
use crate::sources::lexer::info::KnownLocation;
use crate::sources::streamable::{OwnedCursor, SnapshotOf, Streamable};
use crate::text::line_count::LineColumnCache;

/// How far past its token a callback that calls `remainder` is sure to see, unless that is set.
pub const DEFAULT_LOOKAHEAD: usize = 1024;

/// Bounds on how much of the window one token may look at.
#[derive(Clone, Copy)]
pub struct Limits {
    /// The most bytes in a token.
    pub token: usize,
    /// How far past its token a callback that calls `remainder` has to see for its result to stand.
    pub lookahead: usize,
}

impl Limits {
    /// The most bytes that a search sees from its start. One more than a token may have shows that the
    /// token ends.
    pub(super) fn for_search(self) -> usize {
        self.token.saturating_add(1)
    }

    /// The most bytes that an action sees from the start of its match.
    pub(super) fn for_action(self) -> usize {
        self.token.saturating_add(self.lookahead)
    }
}

/// The text that an item depends on, including the skips before it.
#[derive(Clone, Copy)]
pub struct Dependencies {
    /// The index up to which the input was read.
    pub reach: usize,
    /// What callbacks asked about where they are. Any answer depends on all the text before them.
    pub location: KnownLocation,
    /// The mode of the last search, which found the item. A skip before it may have entered that mode.
    pub mode: u8,
}

/// Unmatched text at the cursor that has been scanned already, but whose end is not known yet.
#[derive(Clone, Copy)]
pub(super) struct UnmatchedPrefix {
    pub action: u16,
    pub length: usize,
}

/// How searches and actions get at the window.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Access {
    /// They simply see all of it: nothing is needed, nothing is measured, and the window has too little
    /// left for a token over the limit.
    Direct,
    /// The same, and a search first asks the lanes.
    Batched,
    /// They take the slow path, which holds them to the limits and measures their reach.
    Restricted,
}

/// A lexer of `T` over a window of its input. `Text` owns or borrows the window's text.
///
/// The driver's `next` gives its items. When that returns `None`, the owner extends the window for as
/// long as [`Self::needs_input`] says so, and calls `next` again.
pub struct WindowLexer<T: Streamable, Text> {
    pub window: Window<Text>,
    pub cursor: OwnedCursor<T>,
    /// `None` only while a temporary lexer holds the extras.
    pub(super) extras: Option<T::State>,
    pub(super) limits: Limits,
    /// What the current item depends on, if the owner wants that measured.
    pub dependencies: Option<Dependencies>,
    /// Why lexing has stopped. While this is set, searches find nothing.
    pub(super) need: Option<Need>,
    pub(super) unmatched: Option<UnmatchedPrefix>,
    pub(super) retries: RetryBudget,
    /// The line count at the last token that was undone, whose callback may have counted past it.
    pub(super) retry_line_columns: LineColumnCache,
    /// While an action extends its match under the token limit, the index at which its view ends.
    pub(super) extension_end: Option<usize>,
    /// The only field that the fast path tests. Whatever may restrict a search resets it, and the slow
    /// path sets it again.
    pub(super) access: Access,
    /// The matches that the lanes have found in the window.
    pub(super) batch: Batch,
    /// How often the window has grown.
    pub(super) growths: usize,
}

impl<T: Streamable, Text: Deref<Target = T::Input>> WindowLexer<T, Text> {
    /// A lexer at `cursor` in `window`.
    pub fn new(
        window: Window<Text>,
        cursor: OwnedCursor<T>,
        extras: T::State,
        limits: Limits,
    ) -> Self {
        Self {
            window,
            cursor,
            extras: Some(extras),
            limits,
            dependencies: None,
            need: None,
            unmatched: None,
            retries: RetryBudget::default(),
            retry_line_columns: LineColumnCache::default(),
            extension_end: None,
            access: Access::Restricted,
            batch: Batch::new(Taking::Singly),
            growths: 0,
        }
    }

    /// The user's extras.
    #[inline]
    pub fn extras(&self) -> &T::State {
        self.extras.as_ref().expect("the temporary lexer has given the extras back")
    }

    /// A copy of the state and the extras.
    #[inline]
    pub(super) fn snapshot(&self) -> SnapshotOf<T>
    where
        T::State: Clone,
    {
        Snapshot { state: self.cursor.state.clone(), extras: self.extras().clone() }
    }

    /// What the current item depends on. Nothing can have read past the window, so the reach is capped
    /// there.
    pub fn measured_dependencies(&self) -> Dependencies {
        let dependencies = self.dependencies.expect("the owner has asked for them to be measured");
        Dependencies { reach: dependencies.reach.min(self.window.full_reach()), ..dependencies }
    }

    /// Whether lexing has stopped at a token that needs more input than the window has.
    pub fn needs_input(&self) -> bool {
        matches!(self.need, Some(Need::EndOfMatch { .. } | Need::Closer(..) | Need::Length(_)))
    }

    /// Takes note that the owner has appended to the window's text, and that `end` now comes after it.
    pub fn window_grew(&mut self, end: WindowEnd) {
        self.window.set_end(end);
        self.batch.forget();
        self.growths = self.growths.saturating_add(1);
        self.access = Access::Restricted;
        if self.needs_input() && (end != WindowEnd::Open || self.is_need_met()) {
            self.need = None;
        }
    }

    /// Whether the window now holds enough for a retry to get further. Reads only the new input.
    fn is_need_met(&mut self) -> bool {
        let scanned = self.unmatched.map_or(0, |prefix| prefix.length);
        let rest = &self.window.bytes()[self.cursor.start + scanned..];
        match &mut self.need {
            Some(Need::EndOfMatch { search, tried, least }) => {
                let limit = match self.unmatched {
                    Some(_) => self.limits.for_action().saturating_sub(scanned),
                    None => self.limits.for_search(),
                };
                // A retry at the limit decides the token one way or the other. If one was made already,
                // it is the margin of an indented line that goes on.
                let has_reached_limit = *tried < limit && limit <= rest.len();
                // A retry is quicker than following the automaton, and linear if the input has doubled.
                let has_doubled = search.bytes_read() == 0 && rest.len() / 2 >= (*tried).max(1);
                let scanner = &mut self.cursor.scanner;
                has_reached_limit
                    || has_doubled
                    || T::__with_program(|program| search.advance(scanner, program, rest))
                        && rest.len() >= *least
            }
            Some(Need::Closer(action, search)) => {
                rest.len() > self.limits.token
                    || T::__with_closer(*action, |closer| search.advance(closer, rest))
            }
            Some(Need::Length(length)) => rest.len() >= *length,
            _ => false,
        }
    }

    /// Puts the cursor back at `start`, the start of its token, and stops until `need` is met.
    pub(super) fn halt(&mut self, start: usize, need: Need) {
        (self.cursor.start, self.cursor.end) = (start, start);
        self.need = Some(need);
        self.access = Access::Restricted;
    }
}

/// Which rules apply to the next token of a [`WindowLexer`] with this `state` and these `extras`. It takes
/// the two fields so that the scanner can be borrowed beside them.
#[inline]
pub(super) fn start_condition<'a, T: Streamable>(
    state: &LexerState<T::__AnyParts>,
    extras: &'a Option<T::State>,
) -> StartCondition<impl Guards + use<'a, T>> {
    state.start_condition(
        #[inline]
        move |guard| extras.as_ref().is_some_and(|extras| T::__guard(guard, extras)),
    )
}

/// What only a stream or a feed asks of its lexer.
impl<T: Streamable, Text: Deref<Target = T::Input>> WindowLexer<T, Text> {
    /// The user's extras, for changing.
    pub fn extras_mut(&mut self) -> &mut T::State {
        if T::__GUARDS > 0 {
            self.forget_need();
        }
        self.extras.as_mut().expect("the temporary lexer has given the extras back")
    }

    /// Changes the limits.
    pub fn update_limits(&mut self, update: impl FnOnce(&mut Limits)) {
        update(&mut self.limits);
        self.access = Access::Restricted;
        self.cursor.scanner.forget();
    }

    /// If the token at the cursor is too long, extends the cursor to the first character too many and
    /// returns the limit.
    pub fn exceeded_limit(&mut self) -> Option<usize> {
        let Some(Need::OverLimit) = self.need else { return None };
        let view = self.window.view(self.cursor.start.saturating_add(self.limits.for_search()));
        self.cursor.end = view.input().bytes.len();
        Some(self.limits.token)
    }

    /// Gives no further item, whatever the window holds.
    pub fn stop(&mut self) {
        self.need = Some(Need::Stopped);
        self.access = Access::Restricted;
    }

    /// Whether [`Self::stop`] has been called.
    pub fn is_stopped(&self) -> bool {
        matches!(self.need, Some(Need::Stopped))
    }

    /// Forgets what the token at the cursor was waiting for, because other rules apply to it now.
    pub fn forget_need(&mut self) {
        if self.needs_input() {
            self.need = None;
        }
        self.unmatched = None;
    }
}
