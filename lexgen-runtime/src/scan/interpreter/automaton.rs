//! The interface through which the interpreter runs a DFA, whether that was built at compile time or
//! is built on the way.

use lexgen_tables::classes::Classes;
use lexgen_tables::conditions::Enabled;
use lexgen_tables::dfa::{DEAD, State};

use crate::text::bytes::input::Input;

/// The answer depends on input that has yet to arrive.
pub struct Undecided;

/// The token that some text is, or is the beginning of, for the message of an error.
///
/// A text that begins several tokens counts as the one with the shortest completion and, among
/// those, the one whose completion has the least symbols. The compiler's `automata::completion`
/// computes the same for every state of a whole DFA.
#[derive(Clone, Copy)]
pub enum ExpectedToken {
    /// The token of this action.
    Action(u16),
    /// The token that the compiler has worked out for this state of its DFA, among these rules.
    OfState(State, Enabled),
}

impl ExpectedToken {
    /// The token's action, by the compiler's `ExpectedTables`.
    #[inline]
    pub fn action(self, of_states: &[[u8; 2]], lists: &[[u8; 3]]) -> u16 {
        let (entry, enabled) = match self {
            Self::Action(action) => return action,
            Self::OfState(state, enabled) => {
                (u16::from_le_bytes(of_states[state as usize]), enabled)
            }
        };
        let mut list = lists.iter().skip(entry.into());
        let first_enabled = list.find(|[bit, ..]| enabled.contains(*bit));
        first_enabled.map_or(entry, |&[_, low, high]| u16::from_le_bytes([low, high]))
    }
}

/// A DFA with several *entries*: first one for each mode, then one for each pattern of lookahead or
/// trailing context.
///
/// A lazy DFA may drop its states in any move, so after a move only the state that it returned is
/// valid.
pub trait Automaton {
    /// The classes of symbols.
    fn classes(&self) -> &Classes<'_>;

    /// The state in which `entry` starts after a symbol that is this kind of `neighbor`.
    fn start_after(&mut self, entry: u16, neighbor: u8) -> State;

    /// The state that a symbol of `class` leads to from `state`.
    fn next_state(&mut self, state: State, class: u16) -> State;

    /// Skips bytes from `at` on that lead from `state` back to itself, and returns the offset after
    /// them. It is only a shortcut, so it may stop early. It skips nothing in a state whose action
    /// depends on what follows.
    fn skip_self_loop(&self, state: State, bytes: &[u8], at: usize) -> usize;

    /// Whether some symbol leads from `state` to a state that is not dead.
    fn can_go_on(&mut self, state: State) -> bool;

    /// The action of the text that led to `state` and ends at `at`, if that text is a match.
    fn accept(&mut self, state: State, input: &Input, at: usize) -> Result<Option<u16>, Undecided>;

    /// The token that the text which led to `state` is the beginning of. `state` is not dead.
    fn expected_token(&mut self, state: State) -> ExpectedToken;

    /// The *threads* of `state`: parts of it that move independently, and for which the memo has a
    /// bit each. They are the NFA states of a lazy DFA's state, and otherwise the state itself. A
    /// state from which backtracking is bounded need not have any.
    fn threads(&self, state: State) -> impl Iterator<Item = usize>;

    /// Skips bytes from `at` on that leave the set of `threads` as it is, and returns the offset after
    /// them. It is only a shortcut, so it may stop early.
    fn skip_thread_loop(&self, _threads: &[u64], _bytes: &[u8], at: usize) -> usize {
        at
    }

    /// Adds to the set `next` the threads that `threads` lead to on the symbol at `at`.
    fn step_threads(&mut self, threads: &[u64], bytes: &[u8], at: usize, next: &mut [u64]);

    /// The state in which `entry` starts at the offset `at`.
    #[inline(always)]
    fn start(&mut self, entry: u16, bytes: &[u8], at: usize) -> State {
        self.start_after(entry, self.classes().neighbor_before(bytes, at))
    }

    /// The state and the offset after reading the symbol at `at`. At the end of `bytes`, that is the
    /// dead state.
    #[inline(always)]
    fn step(&mut self, state: State, bytes: &[u8], at: usize) -> (State, usize) {
        if at >= bytes.len() {
            return (DEAD, at);
        }
        let (class, length) = self.classes().at(bytes, at);
        (self.next_state(state, class), at + length)
    }
}
