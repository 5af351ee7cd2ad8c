//! What the scanner needs of an automaton, and a DFA as one.

use std::fmt::Display;

use lexgen_automata::{Alphabet, ClassId, Dfa, EntryId, Neighbor, StateId};
use lexgen_codegen::check::{Candidate, Verdict};

/// Single moves. Entry `n` is mode `n`, and `None` is the state from which nothing can match.
pub trait Automaton {
    type State;

    fn alphabet(&self) -> &Alphabet;

    fn start(&self, entry: EntryId, after: Neighbor) -> Option<Self::State>;

    fn next(&self, state: &Self::State, class: ClassId) -> Option<Self::State>;

    /// What matches in `state` if `next` follows and its lookahead holds, the strongest first.
    fn candidates(&self, state: &Self::State, next: Neighbor) -> impl Iterator<Item = &Candidate>;

    /// The parts of `state` that match or fail each by itself.
    fn threads(state: &Self::State) -> impl Iterator<Item = usize>;

    /// What a trace calls `state`.
    fn name(state: &Self::State) -> impl Display;
}

impl Automaton for Dfa<Verdict> {
    type State = StateId;

    fn alphabet(&self) -> &Alphabet {
        self.alphabet()
    }

    fn start(&self, entry: EntryId, after: Neighbor) -> Option<StateId> {
        Some(self.start(entry, after)).filter(|&state| state != StateId::DEAD)
    }

    fn next(&self, &state: &StateId, class: ClassId) -> Option<StateId> {
        Some(self.next(state, class)).filter(|&state| state != StateId::DEAD)
    }

    fn candidates(&self, &state: &StateId, next: Neighbor) -> impl Iterator<Item = &Candidate> {
        self.label(state).0.iter().filter(move |candidate| candidate.before.contains(next))
    }

    fn threads(state: &StateId) -> impl Iterator<Item = usize> {
        std::iter::once(state.index())
    }

    fn name(state: &StateId) -> impl Display {
        state.index()
    }
}
