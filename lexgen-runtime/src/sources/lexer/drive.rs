//! A [`Lexer`] as the driver sees it. Everything is forwarded to the generated `impl Lex`.

use super::info::Lookahead;
use super::lex::{Lex, Lexer, start_condition};
use crate::driver::error::Error;
use crate::driver::source::{CursorOf, StepOf, TokenSource};
use crate::driver::state::indentation::IndentationActions;
use crate::scan::outcome::Match;
use crate::text::Offset;
use crate::text::bytes::input::Input;
use crate::text::source::Source;

impl<'s, T: Lex<'s>> TokenSource for Lexer<'s, T> {
    type Token = T;
    type Error = T::Error;
    type Backend = T::__Backend;
    type Parts = T::__Parts;

    const UNIT_ACTIONS: u16 = T::__UNIT_ACTIONS;
    const UNIT_SWITCHES: &'static [[u8; 2]] = T::__UNIT_SWITCHES;
    const UNIT_CLASSES: &'static [[u8; 2]] = T::__UNIT_CLASSES;

    #[inline(always)]
    fn cursor(&mut self) -> &mut CursorOf<Self> {
        &mut self.cursor
    }

    #[inline(always)]
    fn cursor_and_input(&mut self) -> (&mut CursorOf<Self>, Input<'_>) {
        let input = self.input();
        (&mut self.cursor, input)
    }

    #[inline(always)]
    fn base(&self) -> Offset {
        self.info.origin.base
    }

    #[inline]
    fn is_text(&self) -> bool {
        T::Source::__IS_TEXT
    }

    #[inline(always)]
    fn find(&mut self) -> Match {
        let (bytes, cursor) = (self.source.__bytes(), &mut self.cursor);
        let start = start_condition::<T>(&cursor.state, &self.extras);
        T::__find(&mut cursor.scanner, bytes, &self.info.extent, cursor.end, &start)
    }

    #[inline(always)]
    fn unit_token(action: u16) -> T {
        T::__unit_token(action)
    }

    #[inline(always)]
    fn act(&mut self, action: u16) -> StepOf<Self> {
        T::__extend(
            self,
            action,
            #[inline(always)]
            |lexer, groups| T::__act(lexer, action, groups),
        )
    }

    #[inline(always)]
    fn make_error(&mut self, cause: Error) -> T::Error {
        T::__make_error(self, cause)
    }

    #[inline(always)]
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

    /// A callback that lexes ahead on its temporary lexer, and runs out of input, needs one more byte.
    #[inline(always)]
    fn note_exhausted(&mut self) {
        self.note_lookahead(Lookahead::UpTo(self.source.len() + 1));
    }
}
