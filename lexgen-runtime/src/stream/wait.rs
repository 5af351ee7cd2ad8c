//! What a stream needs before a token that it could not decide on is worth trying again.
//!
//! Trying again reads the token from its start. To do so after every small read would be quadratic.

use crate::engine::automaton::{Automaton, DEAD, State};

/// A token shorter than this is simply tried again.
const SHORT: usize = 64;

/// Lengths count from the start of the token.
#[derive(Clone, Copy, Debug)]
pub enum Wait {
    /// Any more input.
    More,
    /// Input on which the DFA stops. After `length` bytes it is in `state`. One read that doubles
    /// the `tried` bytes is enough in any case, as trying again is quicker than the DFA.
    Stop { state: State, length: usize, tried: usize },
    /// This many bytes, for a callback to look at.
    Length(usize),
}

impl Wait {
    /// The wait for the token at `start`, which the rules of `mode` could not decide on.
    pub fn for_rules(mut automaton: impl Automaton, mode: u8, bytes: &[u8], start: usize) -> Self {
        let tried = bytes.len() - start;
        if tried < SHORT {
            return Self::More;
        }
        Self::Stop { state: automaton.start(mode.into(), bytes, start), length: 0, tried }
    }

    /// Whether `pending`, the input from the start of the token on, is enough.
    pub fn is_over(&mut self, mut automaton: impl Automaton, pending: &[u8]) -> bool {
        match self {
            Self::More => true,
            Self::Stop { tried, length: 0, .. } if pending.len() / 2 >= *tried => true,
            Self::Stop { state, length, .. } => {
                while *state != DEAD && *length < pending.len() {
                    (*state, *length) = automaton.step(*state, pending, *length);
                }
                !automaton.can_go_on(*state)
            }
            Self::Length(length) => pending.len() >= *length,
        }
    }
}
