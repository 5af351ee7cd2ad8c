//! Completes a string that was cut short, so that an error can say which token had been begun.
//!
//! The *completion* of a DFA state is the shortest string that leads from it to a match; among
//! equally short ones it is the lexicographically least. That depends only on the language, so all
//! back ends agree on it. One breadth-first search backwards from the accepting states finds every
//! completion.

use std::collections::VecDeque;

use crate::automata::{Dfa, StateId, Symbol};

/// Returns, for each state, the accepting state in which its completion ends. The dead state maps
/// to itself.
pub fn ends<Label: Default + PartialEq>(dfa: &Dfa<Label>) -> Vec<StateId> {
    let mut sources = vec![Vec::new(); dfa.state_count()];
    for state in dfa.states() {
        dfa.successors(state).into_iter().for_each(|next| sources[next.index()].push(state));
    }
    let mut lengths: Vec<_> = dfa.states().map(|state| dfa.accepts(state).then_some(0)).collect();
    let mut queue: VecDeque<_> = dfa.states().filter(|&state| dfa.accepts(state)).collect();
    let mut ends: Vec<_> = dfa.states().collect();
    while let Some(state) = queue.pop_front() {
        let length = lengths[state.index()];
        for &source in &sources[state.index()] {
            if lengths[source.index()].is_none() {
                // The first such edge has the least symbol, since classes are numbered by their
                // least symbols. The search is breadth-first, so every state at the distance
                // `length` is known.
                let nearer = dfa.row(source).iter().find(|next| lengths[next.index()] == length);
                ends[source.index()] = ends[nearer.expect("one edge leads to `state`").index()];
                lengths[source.index()] = length.map(|length: usize| length + 1);
                queue.push_back(source);
            }
        }
    }
    ends
}

/// Returns whether the completion of `state` is the one symbol `symbol`.
pub fn is_symbol<Label>(dfa: &Dfa<Label>, state: StateId, symbol: Symbol) -> bool
where
    Label: Default + PartialEq,
{
    let mut intervals = dfa.alphabet().intervals();
    !dfa.accepts(state)
        && intervals
            .find(|&(_, _, class)| dfa.accepts(dfa.next(state, class)))
            .is_some_and(|(first, ..)| first == symbol)
}
