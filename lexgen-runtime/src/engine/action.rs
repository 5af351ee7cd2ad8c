//! What happens between a match and its item: context is given back, nesting is counted, the
//! callback runs and the mode changes.
//!
//! The derive numbers a grammar's actions from 0. The outcomes that every lexer has come last.

use super::backend::Backend;
use super::context;
use super::input::Extent;
use super::nested::{self, Count};
use crate::modes::ModeChange;
use crate::{Error, Lex, Lexer};

/// There is no further token, or none that partial input settles.
pub const END: u16 = 0xFFF0;
pub const UNEXPECTED_CHARACTER: u16 = 0xFFF1;
pub const UNEXPECTED_END: u16 = 0xFFF2;

/// What comes of a match.
pub enum Step<T, E> {
    /// A token.
    Emit(T),
    /// Nothing; lexing goes on.
    Skip,
    /// An error that has yet to be made into the lexer's error type.
    Fail(Error),
    /// A callback's own error.
    Refuse(E),
    /// The end of the tokens.
    End,
}

/// The step for an action that is not the grammar's.
#[inline(always)]
pub fn stopped<T, E>(action: u16) -> Step<T, E> {
    match action {
        END => Step::End,
        UNEXPECTED_END => Step::Fail(Error::UnexpectedEnd),
        _ => Step::Fail(Error::UnexpectedCharacter),
    }
}

/// Gives back the trailing context of the current match. `parts` are the entries of the token and
/// of that context.
#[inline]
pub fn give_back<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, parts: [u16; 2]) {
    let (backend, matched) = (&mut lexer.finder.backend, lexer.start..lexer.end);
    let end = context::split(&mut backend.automaton(T::__program()), parts, &lexer.input, matched);
    lexer.move_end(end);
}

/// Extends the current match, an `open`, through its `close`. Returns the step to take if there is
/// no such `close`.
#[inline]
pub fn close_nested<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    open: &[u8],
    close: &[u8],
) -> Option<Step<T, T::Error>> {
    let input = &lexer.input;
    let count = lexer.window.nested.take().unwrap_or(Count::OPENED);
    let (end, step) = match (nested::end(input, lexer.end, count, open, close), input.extent) {
        (Ok(end), _) => (end, None),
        (Err(_), Extent::Whole) => (input.bytes().len(), Some(Step::Fail(Error::UnexpectedEnd))),
        (Err(count), extent) => {
            lexer.window.nested = (extent == Extent::Arriving).then_some(count);
            (lexer.start, Some(Step::End))
        }
    };
    lexer.move_end(end);
    step
}

/// Runs `callback`, changes the mode if it took the match, and sees to it that lexing moves on.
#[inline(always)]
pub fn act<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    change: ModeChange,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> Step<T, T::Error>,
) -> Step<T, T::Error> {
    let (source, start, end, modes) = (lexer.source, lexer.start, lexer.end, lexer.modes.mark());
    let mut step = callback(lexer);
    if let Step::Emit(_) | Step::Skip = step
        && let Err(error) = lexer.change_mode(change)
    {
        step = Step::Fail(error);
    }
    // A callback may have put a lexer over another source in this one's place.
    if lexer.end == start
        && core::ptr::eq(lexer.source, source)
        && !lexer.modes.allows_stall(modes, start)
    {
        lexer.start = start;
        lexer.move_end(end);
        if let Step::Emit(_) | Step::Skip = step {
            step = Step::Fail(Error::NoProgress);
        }
    }
    step
}
