//! The steps for a match whose extent is settled: run its callback, and change the mode.

use super::error::Error;
use super::source::{StepOf, TokenSource};
use super::state::modes::ModeChange;
use super::state::part::Slot;
use super::step::Step;
use crate::scan::groups::GroupSpan;
use crate::scan::outcome::{END, INDENTED_TOO_DEEPLY, UNEXPECTED_END, UNKNOWN_MARGIN};

/// Runs `callback` on the current match and its `groups`, and applies `change` if it accepts the match.
///
/// A callback that gives back its whole match without changing the mode would be matched again for
/// ever. Its match is then restored, and becomes the error [`Error::NoProgress`].
#[inline(always)]
pub fn act<S: TokenSource>(
    source: &mut S,
    change: ModeChange,
    groups: &[GroupSpan],
    callback: impl FnOnce(&mut S, &[GroupSpan]) -> StepOf<S>,
) -> StepOf<S> {
    let (cursor, input) = source.cursor_and_input();
    let (start, end) = (cursor.start, cursor.end);
    let modes_before = cursor.state.mode_and_depth();
    let bytes_before: *const [u8] = input.bytes;

    let step = act_on_empty(source, change, groups, callback);
    if source.cursor().end != start {
        return step;
    }
    let offset = source.base().plus(start);
    let (cursor, input) = source.cursor_and_input();
    // A callback may have replaced the lexer with one over another source, as for an `#include`.
    if !core::ptr::eq(input.bytes, bytes_before)
        || cursor.state.modes.get_mut().is_some_and(|it| it.allows_stall(modes_before, offset))
    {
        return step;
    }
    (cursor.start, cursor.end) = (start, end);
    if step.is_accepted() { Step::Fail(Error::NoProgress) } else { step }
}

/// As [`act`], for a synthetic token. That is empty by design, so it need not move the lexer on.
#[inline(always)]
pub fn act_on_empty<S: TokenSource>(
    source: &mut S,
    change: ModeChange,
    groups: &[GroupSpan],
    callback: impl FnOnce(&mut S, &[GroupSpan]) -> StepOf<S>,
) -> StepOf<S> {
    let step = callback(source, groups);
    if step.is_accepted()
        && let Err(cause) = source.cursor().state.change_mode(change)
    {
        return Step::Fail(cause);
    }
    step
}

/// Runs the callback of `error(...)`, which must not keep the lexer from moving on either.
#[inline]
pub fn run_error_callback<S: TokenSource>(
    source: &mut S,
    cause: Error,
    callback: impl FnOnce(&mut S, Error) -> S::Error,
) -> S::Error {
    match act(source, ModeChange::Stay, &[], |source, _| Step::Error(callback(source, cause))) {
        Step::Error(error) => error,
        _ => unreachable!("an error callback returns an error"),
    }
}

/// The step for one of the actions that belong to no rule: the end of the input, and the errors.
#[inline(always)]
pub fn act_without_rule<S: TokenSource>(source: &mut S, action: u16) -> StepOf<S> {
    match (action, source.cursor().state.indentation.get_mut()) {
        (END, _) => Step::End,
        (UNEXPECTED_END, _) => Step::Fail(Error::UnexpectedEnd),
        (UNKNOWN_MARGIN | INDENTED_TOO_DEEPLY, Some(indentation)) => {
            indentation.accept_margin();
            let is_unknown = action == UNKNOWN_MARGIN;
            Step::Fail(if is_unknown { Error::UnknownMargin } else { Error::IndentedTooDeeply })
        }
        _ => Step::Fail(Error::UnexpectedCharacter),
    }
}
