//! Which `eof` rules have run.
//!
//! At the end of the input, the `eof` rule of the current mode runs once. If it changes the mode, the
//! rule of the new mode has a turn, and so on. Rules that switch to each other would never finish, so
//! the turns in which the mode stack does not shrink are limited.

use super::part::StatePart;

/// The most turns in a row in which the mode stack gets no lower than it has been.
const MAX_TURNS: u16 = 256;

/// The turns that `eof` rules have had.
#[derive(Clone, PartialEq, Hash)]
pub struct EofTurns {
    /// Whether the current mode has had its turn.
    is_taken: bool,
    /// The least depth of the mode stack after any turn.
    lowest_depth: u16,
    /// The turns since that depth was reached.
    turns: u16,
}

impl StatePart for EofTurns {
    const AT_START: Self = Self { is_taken: false, lowest_depth: u16::MAX, turns: 0 };
}

impl EofTurns {
    /// Uses up the turn of the current mode. Returns `false` if it has had its turn already.
    #[inline]
    pub(crate) fn take_turn(&mut self) -> bool {
        !core::mem::replace(&mut self.is_taken, true)
    }

    /// Gives a turn to the mode that an `eof` rule has entered, leaving the stack at `depth`. Returns
    /// `false`, and gives none, if the limit is reached.
    #[inline]
    pub(crate) fn pass_turn(&mut self, depth: u16) -> bool {
        self.turns = if depth < self.lowest_depth { 0 } else { self.turns + 1 };
        self.lowest_depth = self.lowest_depth.min(depth);
        self.is_taken = self.turns == MAX_TURNS;
        !self.is_taken
    }
}
