//! A window's lexer as the driver sees it, with the fast paths of a search and of an action.

use core::ops::Deref;

use super::lexer::{Access, WindowLexer, start_condition};
use super::settle::Attempt;
use super::temporary::Reads;
use super::text::WindowEnd;
use crate::driver::cursor::out_of_line;
use crate::driver::error::Error;
use crate::driver::source::{CursorOf, Missing, StepOf, TokenSource};
use crate::driver::state::indentation::IndentationActions;
use crate::driver::step::Step;
use crate::scan::outcome::{END, Match};
use crate::sources::lexer::info::Lookahead;
use crate::sources::streamable::Streamable;
use crate::text::Offset;
use crate::text::bytes::input::Input;
use crate::text::bytes::rarely;
use crate::text::source::Source;

impl<T: Streamable<State: Clone>, Text: Deref<Target = T::Input>> TokenSource
    for WindowLexer<T, Text>
{
    type Token = T;
    type Error = T::Failure;
    type Backend = T::__AnyBackend;
    type Parts = T::__AnyParts;

    const UNIT_ACTIONS: u16 = T::__UNIT_ACTIONS;
    const UNIT_SWITCHES: &'static [[u8; 2]] = T::__UNIT_SWITCHES;
    const UNIT_CLASSES: &'static [[u8; 2]] = T::__UNIT_CLASSES;

    #[inline]
    fn cursor(&mut self) -> &mut CursorOf<Self> {
        &mut self.cursor
    }

    #[inline]
    fn cursor_and_input(&mut self) -> (&mut CursorOf<Self>, Input<'_>) {
        (&mut self.cursor, self.window.view(self.extension_end.unwrap_or(usize::MAX)).input())
    }

    #[inline]
    fn base(&self) -> Offset {
        self.window.origin.base
    }

    #[inline]
    fn is_text(&self) -> bool {
        T::Input::__IS_TEXT
    }

    #[inline]
    fn find(&mut self) -> Match {
        if self.access != Access::Direct {
            // Without this hint, the code for batches costs a stream that never uses them up to a tenth.
            rarely();
            if self.access == Access::Restricted {
                return self.find_out_of_line().into();
            }
            if let Some(found) = self.find_in_batch(self.cursor.end) {
                return found;
            }
        }
        let (window, cursor) = (&self.window, &mut self.cursor);
        let start = start_condition::<T>(&cursor.state, &self.extras);
        T::__find(&mut cursor.scanner, window.bytes(), &window.extent, cursor.end, &start)
    }

    #[inline]
    fn is_at_end(&mut self) -> bool {
        self.need.is_none() && self.window.end() == WindowEnd::Final
    }

    #[inline]
    fn unit_token(action: u16) -> T {
        T::__unit_token(action)
    }

    #[inline]
    fn act(&mut self, action: u16) -> StepOf<Self> {
        match action {
            _ if action == T::__SKIP_ACTION => Step::Skip,
            END => Step::End,
            _ => self.attempt(action),
        }
    }

    fn make_error(&mut self, _: Error) -> T::Failure {
        unreachable!("`settle` has made every cause into an error")
    }

    #[inline]
    fn previous_class(&self, token: &T) -> Option<u16> {
        (!T::is_trivia(token)).then(|| token.__previous_class())
    }

    #[inline]
    fn eof_action(&self) -> u16 {
        T::__eof_action(start_condition::<T>(&self.cursor.state, &self.extras))
    }

    #[inline]
    fn indentation_actions(&self) -> Option<IndentationActions> {
        T::__indentation_actions()
    }

    #[inline]
    fn counts_as_token(&self, action: u16) -> bool {
        T::__counts_as_token(action)
    }

    #[inline]
    fn note_read(&mut self, end: usize) {
        self.extend_reach(end);
    }

    #[inline]
    fn suspend(&mut self, missing: Missing) {
        self.await_input(missing);
    }

    #[cold]
    #[inline(never)]
    fn note_exhausted(&mut self) {
        if self.need.is_none() && self.window.end() == WindowEnd::Open {
            let need = self.need_for_next_token();
            self.halt(self.cursor.start, need);
        }
    }
}

impl<T: Streamable<State: Clone>, Text: Deref<Target = T::Input>> WindowLexer<T, Text> {
    /// Carries out `action` on the current match. A token or a skip whose callback has plainly seen
    /// enough is returned at once, and everything else goes through `settle`.
    #[inline]
    fn attempt(&mut self, action: u16) -> StepOf<Self> {
        let [first, last] = T::__LOOKAHEAD_ACTIONS;
        let before = (first..=last).contains(&action).then(|| self.snapshot());
        let attempt = Attempt { matched: self.cursor.range(), before };
        let is_unrestricted = self.access != Access::Restricted;
        if !is_unrestricted {
            self.extension_end =
                Some(attempt.matched.start.saturating_add(self.limits.for_action()));
        }

        let mut reads = Reads::NONE;
        let step = T::__extend(
            self,
            action,
            #[inline]
            |this, groups| {
                let mut view_end = usize::MAX;
                if !is_unrestricted {
                    this.extension_end = None;
                    view_end = this.callback_view_end(&attempt);
                }
                let step;
                (step, reads) = this.with_temporary_lexer(
                    view_end,
                    #[inline]
                    |lexer| T::__act(lexer, action, groups),
                );
                step
            },
        );

        let stands = is_unrestricted
            && match reads.lookahead {
                Lookahead::WithinSource => true,
                Lookahead::UpTo(_) => false,
                Lookahead::Unbounded => {
                    self.end_of_lookahead(attempt.matched.end) <= self.window.bytes().len()
                }
            };
        // The token stays out of the slow path. If it were passed to a function that is not inlined,
        // every token would go through memory.
        let (step, token) = match step {
            Step::Emit(token) if stands => return Step::Emit(token),
            Step::Skip if stands => return Step::Skip,
            Step::Emit(token) => (Step::Emit(()), Some(token)),
            Step::Skip => (Step::Skip, None),
            Step::Fail(cause) => (Step::Fail(cause), None),
            Step::Error(error) => (Step::Error(error), None),
            Step::End => (Step::End, None),
        };
        let settle = |this: &mut Self| this.settle(step, reads, attempt);
        match (out_of_line(self, |this| &mut this.cursor, settle), token) {
            (Step::Emit(()), Some(token)) => Step::Emit(token),
            (Step::Error(error), _) => Step::Error(error),
            (Step::End, _) => Step::End,
            _ => Step::Skip,
        }
    }
}
