//! The empty tokens that no text spells: those of [indentation](super::indentation), and those at
//! the end of the input.
//!
//! They are actions like any other. [`find`] puts them in front of what the search has found, which
//! is then searched for again.

use crate::scan::outcome::{END, Match};

use super::act::carry_out;
use super::error::Error;
use super::face::{Added, Face, Step, StepIn};
use super::indentation::Blocks;
use super::modes::{Ending, ModeChange, Modes};
use crate::text::Offset;

/// How often the mode may change at the end without the stack getting lower than it has been.
const MOST_TURNS: u16 = 256;

/// The modes `M` of an enum that has `eof` rules or indentation. `B` is [`Blocks`] or `()`.
#[derive(Clone, PartialEq)]
pub struct Adding<M, B> {
    modes: M,
    blocks: B,
    ending: Ending,
}

impl<M: Modes, B: Modes> Modes for Adding<M, B> {
    const INITIAL: Self = Self {
        modes: M::INITIAL,
        blocks: B::INITIAL,
        ending: Ending { is_over: false, lowest: u16::MAX, turns: 0 },
    };
    const ADDS_TOKENS: bool = true;

    #[inline(always)]
    fn current(&self) -> u8 {
        self.modes.current()
    }

    #[inline(always)]
    fn depth(&self) -> u16 {
        self.modes.depth()
    }

    #[inline(always)]
    fn switch(&mut self, mode: u8) {
        self.modes.switch(mode);
    }

    #[inline(always)]
    fn change(&mut self, change: ModeChange) -> Result<(), Error> {
        self.modes.change(change)
    }

    #[inline(always)]
    fn allows_stall(&mut self, before: (u8, u16), at: Offset) -> bool {
        self.modes.allows_stall(before, at)
    }

    fn shift(&mut self, from: Offset, to: Offset) {
        self.modes.shift(from, to);
        self.blocks.shift(from, to);
    }

    fn weight(&self) -> usize {
        self.modes.weight().saturating_add(self.blocks.weight())
    }

    #[inline(always)]
    fn blocks(&mut self) -> Option<&mut Blocks> {
        self.blocks.blocks()
    }

    #[inline(always)]
    fn ending(&mut self) -> Option<&mut Ending> {
        Some(&mut self.ending)
    }
}

/// What comes after the current token.
#[inline(always)]
pub(super) fn find<F: Face>(face: &mut F) -> Match {
    let (Added { eof, indentation }, progress) = (face.added(), face.progress());
    let from = progress.end;
    if let (Some(tokens), Some(blocks)) = (indentation, progress.modes.blocks())
        && blocks.pay_one()
    {
        return Match { action: tokens.dedent, start: from, end: from };
    }
    let found = face.find();
    let added = |action| Match { action, start: found.start, end: found.start };
    let is_end = found.action == END && face.has_ended();
    let is_item =
        if found.action < END { face.fills_line(found.action) } else { found.action > END };
    let (base, is_text, (progress, input)) = (face.base(), face.is_text(), face.parts());
    if let (Some(tokens), Some(blocks)) = (indentation, progress.modes.blocks()) {
        blocks.measure(input.bytes, base, from, is_text);
        let action = match (is_item, is_end) {
            (true, _) => blocks.before_token(tokens, base.plus(found.end), input.extent),
            (_, true) => blocks.before_end(tokens),
            _ => None,
        };
        if let Some(action) = action {
            return added(action);
        }
    }
    match progress.modes.ending() {
        Some(ending) if is_end && !ending.is_over => {
            ending.is_over = true;
            eof.map_or(found, added)
        }
        _ => found,
    }
}

/// Carries out an `eof` rule. After a change of mode the new one has its turn.
#[inline]
pub fn act_at_end<F: Face>(
    face: &mut F,
    change: ModeChange,
    callback: impl FnOnce(&mut F) -> StepIn<F>,
) -> StepIn<F> {
    let place = |face: &mut F| (face.progress().modes.current(), face.progress().modes.depth());
    let (before, step) = (place(face), carry_out(face, change, callback));
    let after @ (_, depth) = place(face);
    let Some(ending) = face.progress().modes.ending().filter(|_| after != before) else {
        return step;
    };
    ending.turns = if depth < ending.lowest { 0 } else { ending.turns + 1 };
    ending.lowest = ending.lowest.min(depth);
    ending.is_over = ending.turns == MOST_TURNS;
    if ending.is_over { Step::Fail(Error::NoProgress) } else { step }
}

/// Starts a line if `step`, that of a line end, gives a token. That is dropped after a blank line.
#[inline]
pub fn end_line<F: Face>(step: StepIn<F>, face: &mut F) -> StepIn<F> {
    let (base, (progress, input)) = (face.base(), face.parts());
    let (Step::Emit(_), Some(blocks)) = (&step, progress.modes.blocks()) else { return step };
    // A pattern may take in the margin of the next line.
    let text = &input.bytes[progress.start..progress.end];
    let line = text.iter().rposition(|byte| matches!(byte, b'\n' | b'\r'));
    let line = line.map_or(progress.end, |last| progress.start + last + 1);
    let had_token = blocks.start_line(base.plus(line));
    blocks.measure(&input.bytes[..progress.end], base, line, false);
    if had_token { step } else { Step::Skip }
}
