//! Lexes from the middle of a text, and tells how far each item has read.
//!
//! No search says how far it got. But one that is shown only a part of the text says when that is
//! too little, and so does a callback. So each is shown more and more, as in a stream, and what was
//! enough is its *reach*. The end of the text counts as one more byte.

use core::mem;

use crate::scan::fast::block::Block;
use crate::scan::outcome::{END, Match};
use crate::scan::scanner::Scanner;
use crate::text::bytes::input::{Extent, Input};

use super::owned::{Streamable, lend};
use crate::driver::drive;
use crate::driver::error::Error;
use crate::driver::extend::join_unmatched;
use crate::driver::face::{Added, Face, Open, Step};
use crate::driver::modes::Modes;
use crate::driver::progress::Progress;
use crate::text::growable::Growable;
use crate::text::position::Origin;
use crate::text::source::Source;
use crate::text::window::{LOOKAHEAD, Reach};
use crate::text::{Offset, Span};

/// What a search is shown at first.
const FIRST_WINDOW: usize = 128;

/// How far past a match its reach is looked for.
const OVERRUNS: [usize; 5] = [1, 2, 4, 16, 64];

/// All that one item hands on to the next, wherever it is.
pub struct State<T: Streamable> {
    modes: T::__AnyModes,
    extras: T::State,
}

impl<T: Streamable> State<T> {
    pub fn new(extras: T::State) -> Self {
        Self { modes: T::__AnyModes::INITIAL, extras }
    }
}

impl<T: Streamable<State: PartialEq>> PartialEq for State<T> {
    fn eq(&self, other: &Self) -> bool {
        self.modes == other.modes && self.extras == other.extras
    }
}

/// What is kept from one edit to the next, for the sake of a lazy back end's states.
pub struct Scanners<T: Streamable> {
    /// Has the memo, so that time is linear. But a search that this cuts short hides its reach.
    far: Scanner<T::__AnyBackend>,
    /// Forgets before each search.
    near: Scanner<T::__AnyBackend>,
}

impl<T: Streamable> Scanners<T> {
    pub const NEW: Self = Self { far: Scanner::NEW, near: Scanner::NEW };
}

/// An item, and what it rests on.
pub struct Relexed<T: Streamable> {
    pub item: Result<T, T::Failure>,
    pub span: Span,
    pub reach: usize,
    /// Whether it has asked where it is.
    pub is_placed: bool,
}

pub struct Relexer<'a, T: Streamable> {
    text: &'a T::Input,
    /// Its scanner is the near one.
    progress: Progress<T::__AnyBackend, T::__AnyModes>,
    scanners: &'a mut Scanners<T>,
    extras: Option<T::State>,
    /// That of the current item so far, and the greatest of any search.
    reach: usize,
    farthest: usize,
    is_placed: bool,
}

impl<'a, T: Streamable<State: Clone>> Relexer<'a, T> {
    /// Goes on `at` the end of an item that left `state`.
    pub fn new(
        text: &'a T::Input,
        at: usize,
        state: &State<T>,
        scanners: &'a mut Scanners<T>,
    ) -> Self {
        let (scanner, mut modes) =
            (mem::replace(&mut scanners.near, Scanner::NEW), state.modes.clone());
        modes.shift(Offset(0), Offset(at));
        scanners.far.forget();
        let progress = Progress { start: at, end: at, scanner, modes, ..Progress::default() };
        let extras = Some(state.extras.clone());
        Self { text, progress, scanners, extras, reach: at, farthest: at, is_placed: false }
    }

    pub fn next(&mut self) -> Option<Relexed<T>> {
        (self.reach, self.is_placed) = (self.progress.end, false);
        let (item, span) = (drive::next(self)?, self.progress.start..self.progress.end);
        Some(Relexed { item, span, reach: self.reach, is_placed: self.is_placed })
    }

    /// That after the last item.
    pub fn state(&self) -> State<T> {
        let mut modes = self.progress.modes.clone();
        modes.shift(Offset(self.progress.end), Offset(0));
        State { modes, extras: self.extras.clone().expect("they are back") }
    }

    /// The bytes that the modes of that would allocate.
    pub fn weight(&self) -> usize {
        self.progress.modes.weight()
    }

    pub fn finish(self) {
        self.scanners.near = self.progress.scanner;
    }

    /// The text as far as `reach`, up to a whole character, and the reach of that.
    fn window(&self, reach: usize) -> (&'a T::Input, Extent, usize) {
        if reach > self.text.len() {
            return (self.text, Extent::Whole, self.text.len() + 1);
        }
        let reach = self.text.find_boundary(reach);
        (self.text.front(reach), Extent::Streaming, reach)
    }

    /// Whether a search from `at` is sure of its match without reading as far as `reach`.
    fn decides(&mut self, at: usize, reach: usize) -> bool {
        let ((text, extent, _), Progress { scanner, modes, .. }) =
            (self.window(reach), &mut self.progress);
        scanner.forget();
        extent == Extent::Whole
            || T::__find(scanner, text.__bytes(), &extent, at, modes.current()).action != END
    }

    /// Carries out `action` on the text as far as `shown`. Returns too if that was not enough, with
    /// what could be.
    fn attempt(&mut self, action: u16, shown: usize) -> (Step<T, T::Failure>, Option<usize>) {
        let ((text, extent, shown), matched) = (self.window(shown), self.progress.end);
        let (step, watch) =
            lend(text, Origin::START, extent, &mut self.progress, &mut self.extras, |lexer| {
                match T::__act(lexer, action) {
                    Step::Fail(cause) => Step::Refuse(T::__error(lexer, cause)),
                    step => step,
                }
            });
        self.is_placed |= watch.is_placed();
        let needed = match (watch.into_reach(), &step) {
            (_, Step::Open(_) | Step::Undecided) | (Reach::Rest, Step::Refuse(_)) => shown + 1,
            (Reach::Rest, _) => self.progress.end.max(matched) + LOOKAHEAD,
            (Reach::UpTo(offset), _) => offset,
            (Reach::Within, _) => 0,
        };
        (step, (extent != Extent::Whole && needed > shown).then_some(needed))
    }

    /// An attempt at unmatched text whose end is known, with the memo that has found that.
    fn attempt_joined(
        &mut self,
        action: u16,
        shown: usize,
    ) -> (Step<T, T::Failure>, Option<usize>) {
        mem::swap(&mut self.progress.scanner, &mut self.scanners.far);
        let outcome = self.attempt(action, shown);
        mem::swap(&mut self.progress.scanner, &mut self.scanners.far);
        outcome
    }

    fn carry_out(&mut self, action: u16) -> Step<T, T::Failure> {
        let (start, mut end, [first, last]) =
            (self.progress.start, self.progress.end, T::__FAR_SIGHTED);
        let is_far_sighted = (first..=last).contains(&action);
        let before = is_far_sighted.then(|| (self.progress.modes.clone(), self.extras.clone()));
        let (mut shown, mut overrun, mut is_joined) = (self.reach, usize::MAX, false);
        loop {
            self.progress.scanner.forget();
            let (step, needed) = if is_joined {
                self.attempt_joined(action, shown)
            } else {
                self.attempt(action, shown)
            };
            let Some(needed) = needed else {
                let reach = self.window(shown).2.min(self.progress.end.saturating_add(overrun));
                self.reach = self.reach.max(reach);
                return step;
            };
            if let Some(before) = before.clone() {
                (self.progress.modes, self.extras) = before;
            }
            (self.progress.start, self.progress.end) = (start, end);
            match step {
                Step::Open(Open::Unmatched(_)) if !is_joined => {
                    join_unmatched(self, action);
                    (end, shown, is_joined) = (self.progress.end, self.reach, true);
                    continue;
                }
                Step::Open(Open::Opener(_)) if !is_far_sighted => {
                    overrun = T::__with_closer(action, |closer| closer.lookahead())
                }
                _ => {}
            }
            shown = needed.max(shown + (shown - start));
        }
    }
}

impl<T: Streamable<State: Clone>> Face for Relexer<'_, T> {
    type Token = T;
    type Error = T::Failure;
    type Backend = T::__AnyBackend;
    type Modes = T::__AnyModes;

    const UNITS: u16 = T::__UNITS;
    const SWITCHES: &'static [[u8; 2]] = T::__SWITCHES;

    fn progress(&mut self) -> &mut Progress<T::__AnyBackend, T::__AnyModes> {
        &mut self.progress
    }

    fn parts(&mut self) -> (&mut Progress<T::__AnyBackend, T::__AnyModes>, Input<'_>) {
        let (text, extent, _) = self.window(self.reach);
        (&mut self.progress, Input { bytes: text.__bytes(), extent })
    }

    fn base(&self) -> Offset {
        Offset(0)
    }

    fn is_text(&self) -> bool {
        T::Input::__IS_TEXT
    }

    fn find(&mut self) -> Match {
        let (at, mode, mut width) =
            (self.progress.end, self.progress.modes.current(), FIRST_WINDOW);
        let (found, shown) = loop {
            let (text, extent, shown) = self.window(at.saturating_add(width));
            self.scanners.far.block = Block::EMPTY;
            let found = T::__find(&mut self.scanners.far, text.__bytes(), &extent, at, mode);
            if found.action != END || extent == Extent::Whole {
                break (found, shown);
            }
            width = width.saturating_mul(2);
        };
        // A failure that the memo knows of ends no later than the search that found it.
        self.farthest = self.farthest.max(shown);
        let near = OVERRUNS.into_iter().map(|it| found.end + it).find(|&it| self.decides(at, it));
        self.reach = self.reach.max(self.window(near.unwrap_or(self.farthest)).2);
        found
    }

    fn added(&self) -> Added {
        T::__added(self.progress.modes.current())
    }

    fn fills_line(&self, action: u16) -> bool {
        T::__fills_line(action)
    }

    fn unit(action: u16) -> T {
        T::__unit(action)
    }

    fn act(&mut self, action: u16) -> Step<T, T::Failure> {
        match action {
            _ if action == T::__SKIP => Step::Skip,
            END if self.has_ended() => Step::End,
            END => {
                // A margin goes on beyond the reach.
                self.reach = self.window(self.reach + (self.reach - self.progress.end)).2;
                Step::Skip
            }
            _ => self.carry_out(action),
        }
    }

    fn error(&mut self, _: Error) -> T::Failure {
        unreachable!("the lexer that is lent makes the errors")
    }
}
