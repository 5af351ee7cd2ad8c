//! What a lexer carries from one token to the next, as one value of named parts.
//!
//! Checkpoints, the undoing of a callback and re-lexing after an edit all clone and compare a whole
//! [`LexerState`], so none of them knows which parts there are. A part that a grammar does not use is
//! `()`, and takes no space.

pub mod eof;
pub mod indentation;
pub mod modes;
pub mod part;
pub mod previous;

use eof::EofTurns;
use indentation::Indentation;
use modes::{ModeChange, ModeStack};
use part::{Slot, StateValue};
use previous::Previous;

use super::error::Error;
use crate::scan::start::StartCondition;
use crate::text::Offset;

/// Says which parts a grammar's state has. It is implemented by a tuple with an element for each field
/// of [`LexerState`], which is either that part or `()`.
pub trait StateParts: StateValue {
    /// [`ModeStack`] or `()`.
    type Modes: Slot<ModeStack>;
    /// [`Indentation`] or `()`.
    type Indentation: Slot<Indentation>;
    /// [`EofTurns`] or `()`.
    type Eof: Slot<EofTurns>;
    /// [`Previous`] or `()`.
    type Previous: Slot<Previous>;
}

impl<M: Slot<ModeStack>, I: Slot<Indentation>, E: Slot<EofTurns>, P: Slot<Previous>> StateParts
    for (M, I, E, P)
{
    type Modes = M;
    type Indentation = I;
    type Eof = E;
    type Previous = P;
}

/// Every part, for a token source whose grammar is not known until run time.
pub type AllStateParts = (ModeStack, Indentation, EofTurns, Previous);

/// The state of a lexer between two tokens, apart from the user's extras.
#[derive(Clone, PartialEq, Hash)]
pub struct LexerState<P: StateParts> {
    /// The current mode and the stack, if the grammar has modes.
    pub modes: P::Modes,
    /// The open blocks and the current line's margin, if the grammar has indentation.
    pub indentation: P::Indentation,
    /// Which `eof` rules have run, if the grammar has any.
    pub eof: P::Eof,
    /// The previous token, if a rule has `after` or `not_after`.
    pub previous: P::Previous,
}

impl<P: StateParts> LexerState<P> {
    /// The state at the start of the input.
    pub const INITIAL: Self = Self {
        modes: P::Modes::INITIAL,
        indentation: P::Indentation::INITIAL,
        eof: P::Eof::INITIAL,
        previous: P::Previous::INITIAL,
    };

    /// Whether the grammar has tokens that no text spells.
    pub const HAS_SYNTHETIC_TOKENS: bool = P::Indentation::IS_PRESENT || P::Eof::IS_PRESENT;

    /// The current mode, by its index in `modes(...)`. A grammar without modes is always in mode 0.
    #[inline(always)]
    pub fn mode(&self) -> u8 {
        // The constant spares a debug build the test, which it would make for each token.
        if P::Modes::IS_PRESENT
            && let Some(modes) = self.modes.get()
        {
            modes.current
        } else {
            0
        }
    }

    /// The class of the previous token. A grammar that never asks for it has only class 0.
    #[inline(always)]
    pub fn previous(&self) -> u16 {
        if P::Previous::IS_PRESENT
            && let Some(previous) = self.previous.get()
        {
            previous.last
        } else {
            0
        }
    }

    /// Which rules apply to the next token, given the grammar's `guards`.
    #[inline(always)]
    pub fn start_condition<G>(&self, guards: G) -> StartCondition<G> {
        StartCondition { mode: self.mode(), previous: self.previous(), guards }
    }

    /// Takes note that an item of `class` has been given out. Trivia have the class of the item before.
    #[inline(always)]
    pub fn set_previous(&mut self, class: u16) {
        if let Some(previous) = self.previous.get_mut() {
            *previous = Previous { last: class, before_last: previous.last };
        }
    }

    /// How many modes are on the stack.
    #[inline(always)]
    pub fn mode_depth(&self) -> u16 {
        match self.modes.get() {
            Some(modes) => modes.depth,
            None => 0,
        }
    }

    /// The two values by which the driver tells whether an action has changed the modes.
    #[inline(always)]
    pub fn mode_and_depth(&self) -> (u8, u16) {
        (self.mode(), self.mode_depth())
    }

    /// Replaces the current mode.
    #[inline(always)]
    pub fn switch_mode(&mut self, mode: u8) {
        if let Some(modes) = self.modes.get_mut() {
            modes.current = mode;
        }
    }

    /// Applies `change`. If the stack is full or empty, nothing changes.
    #[inline(always)]
    pub fn change_mode(&mut self, change: ModeChange) -> Result<(), Error> {
        match self.modes.get_mut() {
            Some(modes) => modes.change(change),
            None => Ok(()),
        }
    }

    /// A copy for a lexer at offset `to` of the state of one at offset `from`. Whatever cannot affect
    /// later items is cleared, so two states that will behave alike compare equal.
    pub fn moved(&self, from: Offset, to: Offset) -> Self {
        let mut state = self.clone();
        if let Some(modes) = state.modes.get_mut() {
            modes.rebase(from, to);
        }
        if let Some(indentation) = state.indentation.get_mut() {
            indentation.rebase(from, to);
        }
        state
    }

    /// The bytes that a clone of this state allocates.
    #[cfg(feature = "alloc")]
    pub fn heap_size(&self) -> usize {
        let modes = self.modes.get().map_or(0, ModeStack::heap_size);
        modes.saturating_add(self.indentation.get().map_or(0, Indentation::heap_size))
    }
}

/// A lexer's state together with its extras: everything but the text that later items depend on.
#[derive(Clone, PartialEq)]
pub struct Snapshot<P: StateParts, Extras> {
    /// The state that the driver keeps.
    pub state: LexerState<P>,
    /// The state that the user's callbacks keep.
    pub extras: Extras,
}
