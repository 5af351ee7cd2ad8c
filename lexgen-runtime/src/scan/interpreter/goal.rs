//! The token that some text is, or was on the way to, for messages.
//!
//! That is the token of the shortest text that would complete it and, of several such, of the one
//! with the least symbols. `completion.rs` in lexgen-automata finds the same in a whole DFA.

use super::automaton::State;

/// A token, as far as an automaton knows it.
#[derive(Clone, Copy)]
pub enum Goal {
    /// That of this action.
    Action(u16),
    /// The one that the derive has worked out for this state.
    OfState(State),
}

impl Goal {
    /// It as the one number that generated code is given.
    pub fn landmark(self) -> usize {
        match self {
            Self::Action(action) => 2 * usize::from(action),
            Self::OfState(state) => 2 * state as usize + 1,
        }
    }
}

/// The action at `landmark`. `of_states` has that of each state.
#[inline]
pub fn action_at(landmark: usize, of_states: &[[u8; 2]]) -> usize {
    let number = landmark / 2;
    if landmark.is_multiple_of(2) { number } else { u16::from_le_bytes(of_states[number]).into() }
}
