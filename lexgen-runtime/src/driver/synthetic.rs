//! The empty tokens that no text spells: those of indentation, and those of `eof` rules.
//!
//! They have actions like any other token. [`find`] puts one in front of the match that the search has
//! found, and that match is then searched for again.

use lexgen_tables::action::NO_ACTION;

use super::act::act_on_empty;
use super::error::Error;
use super::extend::starts_with_byte_order_mark;
use super::source::{StepOf, TokenSource};
use super::state::indentation::IndentationActions;
use super::state::modes::ModeChange;
use super::state::part::Slot;
use super::step::Step;
use crate::scan::groups::GroupSpan;
use crate::scan::outcome::{END, Match};
use crate::text::bytes::BOM;

/// The match after the current token, or the synthetic token that comes before that match.
#[inline(always)]
pub(super) fn find<S: TokenSource>(
    source: &mut S,
    search: &mut impl FnMut(&mut S) -> Match,
) -> Match {
    let empty_match = |action, at| Match { action, start: at, end: at };
    let indentation = source.indentation_actions();
    let cursor = source.cursor();
    if let Some(actions) = indentation
        && cursor.state.indentation.get_mut().is_some_and(|it| it.pop_dedent())
    {
        return empty_match(actions.dedent, cursor.end);
    }
    let mut found = search(source);
    if let Some(IndentationActions { blank: Some(action), .. }) = indentation
        && found.start >= BOM.len()
        && source.cursor().end == 0
        && starts_with_byte_order_mark(source)
    {
        found = Match { action, start: 0, end: BOM.len() };
    }
    let is_end = found.action == END && source.is_at_end();
    if let Some(actions) = indentation
        && let Some(action) = indentation_before(source, found, is_end, actions)
    {
        return empty_match(action, found.start);
    }
    if is_end
        && source.cursor().state.eof.get_mut().is_some_and(|it| it.take_turn())
        && let action @ ..NO_ACTION = source.eof_action()
    {
        return empty_match(action, found.start);
    }
    found
}

/// The action that indentation puts before `found`, if any. `is_end` says that `found` is the end of
/// the whole input.
#[inline(always)]
fn indentation_before<S: TokenSource>(
    source: &mut S,
    found: Match,
    is_end: bool,
    actions: IndentationActions,
) -> Option<u16> {
    // The actions above `END` are errors, which count as tokens of their line.
    let is_token =
        if found.action < END { source.counts_as_token(found.action) } else { found.action > END };
    let (base, is_text) = (source.base(), source.is_text());
    let (cursor, input) = source.cursor_and_input();
    let skipped = cursor.end..if is_token { found.start } else { found.end };
    let indentation = cursor.state.indentation.get_mut()?;
    let read_end = indentation.read_margin(input.bytes, base, skipped, is_text);
    let action = match (is_token, is_end) {
        (true, _) => indentation.before_token(actions, base.plus(found.end), input.extent),
        (_, true) => indentation.before_end(actions),
        _ => None,
    };
    source.note_read(read_end);
    action
}

/// Carries out an `eof` rule. If it changes the mode, the `eof` rule of the new mode runs next.
#[inline]
pub fn act_at_end<S: TokenSource>(
    source: &mut S,
    change: ModeChange,
    groups: &[GroupSpan],
    callback: impl FnOnce(&mut S, &[GroupSpan]) -> StepOf<S>,
) -> StepOf<S> {
    let modes_before = source.cursor().state.mode_and_depth();
    let step = act_on_empty(source, change, groups, callback);
    let state = &mut source.cursor().state;
    let depth = state.mode_depth();
    if state.mode_and_depth() != modes_before
        && state.eof.get_mut().is_some_and(|it| !it.pass_turn(depth))
    {
        return Step::Fail(Error::NoProgress);
    }
    step
}

/// Finishes the `step` of a rule for line ends. If the step gives a token, a new line starts. If the
/// line that it ends is blank, the step of `blank` takes its place.
#[inline]
pub fn end_line<S: TokenSource>(
    step: StepOf<S>,
    source: &mut S,
    blank: impl FnOnce(&mut S) -> StepOf<S>,
) -> StepOf<S> {
    let base = source.base();
    let (cursor, input) = source.cursor_and_input();
    let matched = cursor.range();
    let (Step::Emit(_), Some(indentation)) = (&step, cursor.state.indentation.get_mut()) else {
        return step;
    };
    // A pattern such as `\n[ \t]*` takes in the margin of the next line.
    let last_break =
        input.bytes[matched.clone()].iter().rposition(|it| matches!(it, b'\n' | b'\r'));
    let line_start = last_break.map_or(matched.end, |last| matched.start + last + 1);
    let was_blank = indentation.start_line(base.plus(line_start));
    indentation.read_margin(&input.bytes[..matched.end], base, line_start..matched.end, false);
    if was_blank { blank(source) } else { step }
}
