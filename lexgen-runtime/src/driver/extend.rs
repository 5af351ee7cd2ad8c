//! The steps that settle the extent and the parts of a match. Those that can find no token return the
//! step to take in its place.

use crate::scan::closer::{self, Closer};
use crate::scan::groups::{self, GroupSpan, GroupTables};
use crate::scan::interpreter::backend::Program;
use crate::scan::outcome::END;
use crate::text::bytes::BOM;
use crate::text::bytes::input::Extent;

use super::error::Error;
use super::face::{Face, Open, Step, StepIn};
use crate::text::Offset;

/// Gives back the trailing context of the current match. `parts` are the entries of the token and
/// of that context in `program`.
#[inline]
pub fn give_back<F: Face>(
    face: &mut F,
    program: &Program<'_, F::Backend>,
    parts: [u16; 2],
) -> Option<StepIn<F>> {
    let (progress, input) = face.parts();
    let matched = progress.start..progress.end;
    let Some(end) = progress.scanner.split_trailing(program, parts, input, matched) else {
        return Some(Step::Undecided);
    };
    progress.end = end;
    None
}

/// Holds the current match back if its `groups` depend on what comes next. `room` is for their search.
#[inline]
pub fn settle_groups<F: Face>(
    face: &mut F,
    groups: &GroupTables,
    room: &mut [usize],
) -> Option<StepIn<F>> {
    let (progress, input) = face.parts();
    groups::are_undecided(groups, input, progress.start..progress.end, room)
        .then_some(Step::Undecided)
}

/// The `groups` of the current match, whose search needs this much `ROOM`.
#[inline(always)]
pub fn find_groups<const PARTS: usize, const ROOM: usize>(
    face: &mut impl Face,
    groups: &GroupTables,
) -> [GroupSpan; PARTS] {
    let ((progress, input), mut parts) = (face.parts(), [const { None }; PARTS]);
    groups::find(groups, input.bytes, progress.start..progress.end, &mut [0; ROOM], &mut parts);
    parts
}

/// Extends the current match, an opener with this `action` and these `groups`, through its closer.
#[inline(always)]
pub fn close<F: Face>(
    face: &mut F,
    action: u16,
    closer: &Closer,
    groups: &mut [GroupSpan],
) -> Option<StepIn<F>> {
    let (progress, input) = face.parts();
    let end = closer::find(closer, input, progress.end, groups);
    if end.is_none() && input.extent != Extent::Whole {
        return Some(Step::Open(Open::Opener(action)));
    }
    progress.end = end.unwrap_or(input.bytes.len());
    end.is_none().then_some(Step::Fail(Error::UnexpectedEnd))
}

/// Extends the current match, which has the `action` for unmatched text, up to where another rule
/// matches.
///
/// The automaton has a weakest rule for that action, which matches any symbol. So every search finds
/// a match, and the memo keeps the searches from one symbol after another linear.
#[inline]
pub fn join_unmatched<F: Face>(face: &mut F, action: u16) -> Option<StepIn<F>> {
    let (is_first, (progress, input)) = (face.is_text() && face.base() == Offset(0), face.parts());
    if is_first && progress.start == 0 && input.bytes[..progress.end] == *BOM {
        return Some(Step::Skip);
    }
    loop {
        let (next, (progress, input)) = (face.find(), face.parts());
        if next.start != progress.end {
            return None;
        } else if next.action != action {
            let is_open = next.action == END && input.extent != Extent::Whole;
            return is_open.then_some(Step::Open(Open::Unmatched(action)));
        }
        progress.end = next.end;
    }
}
