//! Follows the automaton over input that arrives in parts, to tell when a token can be decided.
//!
//! Searching for a long token again from its start after every small read would take quadratic
//! time. A [`TokenEndSearch`] keeps the automaton's state instead, and reads each byte once.

use lexgen_tables::conditions::Enabled;
use lexgen_tables::dfa::{DEAD, State};

use super::interpreter::automaton::Automaton;
use super::interpreter::backend::{Backend, Program};
use super::scanner::Scanner;
use super::start::{Guards, StartCondition};

/// A run of the automaton over one token, which can be resumed. It borrows nothing.
///
/// The lazy back end may drop its states in any search. So the scanner must be used for nothing else
/// between [`Self::new`] and the last [`Self::advance`].
#[derive(Clone, Copy)]
pub struct TokenEndSearch {
    state: State,
    enabled: Enabled,
    /// The bytes of the token that led to `state`.
    length: usize,
}

impl TokenEndSearch {
    /// A search that has already stopped, for a token that is cheaper to scan again than to follow.
    pub const STOPPED: Self = Self { state: DEAD, enabled: Enabled::UNCONDITIONAL, length: 0 };

    /// A search under `condition` for the token at `start` of `bytes`. It reads none of that yet.
    pub fn new<B: Backend>(
        scanner: &mut Scanner<B>,
        program: &Program<'_, B>,
        condition: StartCondition<impl Guards>,
        bytes: &[u8],
        start: usize,
    ) -> Self {
        let enabled = condition.enabled(B::conditions(program));
        let mut automaton = scanner.backend.automaton(program, enabled);
        Self { state: automaton.start(condition.mode.into(), bytes, start), enabled, length: 0 }
    }

    /// The number of bytes of the token that it has read.
    #[inline]
    pub fn bytes_read(&self) -> usize {
        self.length
    }

    /// Returns whether the automaton has stopped, so that no further input can extend a match.
    /// `token_so_far` starts where the token does, and extends the text of the call before.
    pub fn advance<B: Backend>(
        &mut self,
        scanner: &mut Scanner<B>,
        program: &Program<'_, B>,
        token_so_far: &[u8],
    ) -> bool {
        let mut automaton = scanner.backend.automaton(program, self.enabled);
        while self.state != DEAD && self.length < token_so_far.len() {
            (self.state, self.length) = automaton.step(self.state, token_so_far, self.length);
        }
        !automaton.can_go_on(self.state)
    }
}
