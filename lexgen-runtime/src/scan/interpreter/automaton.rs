//! Single moves of a DFA, whether it is in [tables](super::tables) or is built on the way.

use super::classes::Classes;
use super::goal::Goal;
use crate::text::bytes::input::Input;

/// A state of a DFA.
pub type State = u32;

/// The state from which nothing can match.
pub const DEAD: State = 0;

/// The answer depends on input that has yet to arrive.
pub struct Undecided;

/// A DFA. Its entries are the modes, and then the patterns of context.
///
/// One that is built on the way may forget its states, so after a move only the state that the move
/// gave is of any use.
pub trait Automaton {
    /// The classes of symbols.
    fn classes(&self) -> &'static Classes;

    /// The state in which `entry` starts after a symbol that looks like `neighbor`.
    fn start_after(&mut self, entry: u16, neighbor: u8) -> State;

    /// The state after reading a symbol of `class`.
    fn next(&mut self, state: State, class: u16) -> State;

    /// Passes bytes from `at` on for as long as it is plain to see that they change neither `state`
    /// nor its verdict.
    fn stay(&self, state: State, bytes: &[u8], at: usize) -> usize;

    /// Whether some symbol leads on from `state`.
    fn can_go_on(&mut self, state: State) -> bool;

    /// The action for a match that ends in `state` at `at`.
    fn accept(&mut self, state: State, input: &Input, at: usize) -> Result<Option<u16>, Undecided>;

    /// The token that `state`, which is not dead, is on the way to.
    fn goal(&mut self, state: State) -> Goal;

    /// The *threads* of `state`, which go their ways each by itself. The memo has a
    /// bit for each. A state that cannot read far past a match need not have any.
    fn threads(&self, state: State) -> impl Iterator<Item = usize>;

    /// As [`Self::stay`], for threads.
    fn stay_threads(&self, _threads: &[u64], _bytes: &[u8], at: usize) -> usize {
        at
    }

    /// Adds to `next` the threads that `threads` lead to on the symbol at `at`.
    fn step_threads(&mut self, threads: &[u64], bytes: &[u8], at: usize, next: &mut [u64]);

    /// The state in which `entry` starts at `at`.
    #[inline(always)]
    fn start(&mut self, entry: u16, bytes: &[u8], at: usize) -> State {
        self.start_after(entry, self.classes().neighbor_before(bytes, at))
    }

    /// The state and the position after reading the symbol at `at`. The end leads nowhere.
    #[inline(always)]
    fn step(&mut self, state: State, bytes: &[u8], at: usize) -> (State, usize) {
        if at >= bytes.len() {
            return (DEAD, at);
        }
        let (class, length) = self.classes().at(bytes, at);
        (self.next(state, class), at + length)
    }
}
