//! The steps for a match whose extent is settled: its callback, and its change of mode.

use crate::scan::outcome::{END, INDENTED_TOO_DEEPLY, UNEXPECTED_END, UNKNOWN_MARGIN};

use super::error::Error;
use super::face::{Face, Step, StepIn};
use super::modes::{ModeChange, Modes};

/// Runs `callback`, changes the mode if it took the match, and sees to it that lexing moves on.
#[inline(always)]
pub fn act<F: Face>(
    face: &mut F,
    change: ModeChange,
    callback: impl FnOnce(&mut F) -> StepIn<F>,
) -> StepIn<F> {
    let (progress, input) = face.parts();
    let (start, end, source) = (progress.start, progress.end, input.bytes as *const [u8]);
    let modes = (progress.modes.current(), progress.modes.depth());
    let mut step = carry_out(face, change, callback);
    if face.progress().end != start {
        return step;
    }
    // A callback may have put a lexer over another source in this one's place.
    let (base, (progress, input)) = (face.base(), face.parts());
    if core::ptr::eq(input.bytes, source) && !progress.modes.allows_stall(modes, base.plus(start)) {
        (progress.start, progress.end) = (start, end);
        if let Step::Emit(_) | Step::Skip = step {
            step = Step::Fail(Error::NoProgress);
        }
    }
    step
}

/// The same, for a token that is meant to be empty.
#[inline(always)]
pub fn carry_out<F: Face>(
    face: &mut F,
    change: ModeChange,
    callback: impl FnOnce(&mut F) -> StepIn<F>,
) -> StepIn<F> {
    let step = callback(face);
    if let Step::Emit(_) | Step::Skip = step
        && let Err(error) = face.progress().modes.change(change)
    {
        return Step::Fail(error);
    }
    step
}

/// The step for an action that is not the grammar's.
#[inline(always)]
pub fn stopped<T, E>(face: &mut impl Face, action: u16) -> Step<T, E> {
    match (action, face.progress().modes.blocks()) {
        (END, _) => Step::End,
        (UNEXPECTED_END, _) => Step::Fail(Error::UnexpectedEnd),
        (UNKNOWN_MARGIN | INDENTED_TOO_DEEPLY, Some(blocks)) => {
            blocks.pass_margin();
            Step::Fail(if action == UNKNOWN_MARGIN {
                Error::UnknownMargin
            } else {
                Error::IndentedTooDeeply
            })
        }
        _ => Step::Fail(Error::UnexpectedCharacter),
    }
}
