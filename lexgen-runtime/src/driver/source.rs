//! What the driver asks of a lexer.

use super::cursor::LexerCursor;
use super::error::Error;
use super::state::StateParts;
use super::state::indentation::IndentationActions;
use super::step::Step;
use crate::scan::interpreter::backend::Backend;
use crate::scan::outcome::Match;
use crate::text::Offset;
use crate::text::bytes::input::{Extent, Input};

/// A grammar together with some input: a `Lexer`, the lexer of a window, or the command's interpreter.
///
/// All indices are into the bytes that [`Self::cursor_and_input`] gives.
pub trait TokenSource {
    /// The type of tokens.
    type Token;
    /// The type of errors.
    type Error;
    /// The back end, which finds matches.
    type Backend: Backend;
    /// The parts of the lexer's state that the grammar uses.
    type Parts: StateParts;

    /// The actions below this number only name a unit variant, and perhaps a mode to switch to.
    const UNIT_ACTIONS: u16;
    /// For each of the unit actions, the mode that it switches to as a little-endian number, or
    /// `UNCHANGED` if it does not switch. The table is empty if none of them switches.
    const UNIT_SWITCHES: &'static [[u8; 2]];
    /// For each of the unit actions, the class of its token as a previous token, or `UNCHANGED` for
    /// trivia. The table is empty if no rule asks for the previous token. It says no more than
    /// [`Self::previous_class`], but a `match` on the token can become an indirect jump, which halves
    /// the lexer's speed.
    const UNIT_CLASSES: &'static [[u8; 2]];

    /// The current token and the lexer's state.
    fn cursor(&mut self) -> &mut CursorOf<Self>;

    /// The cursor, together with the bytes that it points into.
    fn cursor_and_input(&mut self) -> (&mut CursorOf<Self>, Input<'_>);

    /// The offset of those bytes in the whole input.
    fn base(&self) -> Offset;

    /// Whether the input is UTF-8 text, which may start with a byte order mark.
    fn is_text(&self) -> bool;

    /// Searches for the match after the current token. Does not move the cursor.
    fn find(&mut self) -> Match;

    /// After [`Self::find`] has found nothing: whether that is because the whole input has ended.
    #[inline]
    fn is_at_end(&mut self) -> bool {
        self.cursor_and_input().1.extent == Extent::Whole
    }

    /// The token of an action below [`Self::UNIT_ACTIONS`].
    fn unit_token(action: u16) -> Self::Token;

    /// Carries out any other action on the current token.
    fn act(&mut self, action: u16) -> StepOf<Self>;

    /// Makes the error for a [`Step::Fail`].
    fn make_error(&mut self, cause: Error) -> Self::Error;

    /// The class of `token` as a previous token, or `None` if later rules do not see it.
    fn previous_class(&self, token: &Self::Token) -> Option<u16>;

    /// The action of the `eof` rule that applies now, or `NO_ACTION` if none does.
    fn eof_action(&self) -> u16;

    /// The actions of the tokens that indentation adds, if the grammar has indentation.
    fn indentation_actions(&self) -> Option<IndentationActions>;

    /// Whether a match with `action` makes its line non-blank, in a grammar with indentation.
    fn counts_as_token(&self, action: u16) -> bool;

    /// Called when a step outside the search has read the input up to index `end`. Re-lexing after an
    /// edit has to know how far each item has read.
    #[inline(always)]
    fn note_read(&mut self, _end: usize) {}

    /// Called when the current match cannot be settled without more input. It must leave the cursor at
    /// the start of the match.
    #[inline]
    fn suspend(&mut self, missing: Missing) {
        let cursor = self.cursor();
        cursor.end = cursor.start;
        if let Missing::EndOfUnmatched { .. } = missing {
            // The memo has moved past the start of the text, and would not help a second search.
            cursor.scanner.forget();
        }
    }

    /// Called when the driver stops because the input that is at hand has no further item.
    #[inline(always)]
    fn note_exhausted(&mut self) {}
}

/// What a match lacks when the input ends before it is settled.
pub enum Missing {
    /// The symbol after it, at which an assertion in its groups or its trailing context looks.
    NextSymbol,
    /// The closer of a `nested` or `delimited` rule.
    Closer {
        /// The action of that rule.
        action: u16,
    },
    /// The next match of another rule, at which unmatched text ends.
    EndOfUnmatched {
        /// The action of the `unmatched` rule.
        action: u16,
    },
}

/// The cursor of the token source `S`.
pub type CursorOf<S> = LexerCursor<<S as TokenSource>::Backend, <S as TokenSource>::Parts>;

/// The outcome of an action in the token source `S`.
pub type StepOf<S> = Step<<S as TokenSource>::Token, <S as TokenSource>::Error>;
