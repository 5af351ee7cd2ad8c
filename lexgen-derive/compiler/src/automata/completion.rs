//! How a string that is cut short would end, so that an error can say which token was begun.
//!
//! The *completion* of a state is the shortest string that leads from it to a match and, of several,
//! the one with the least symbols. That depends on the language alone, so automata of different
//! shapes agree on it. One search back from all the matches finds every completion.

use std::collections::VecDeque;

use crate::automata::{Dfa, StateId, Symbol};

/// By state, the state in which its completion ends. That of the dead state is the dead state.
pub fn ends<Label: Default + PartialEq>(dfa: &Dfa<Label>) -> Vec<StateId> {
    let mut sources = vec![Vec::new(); dfa.state_count()];
    for state in dfa.states() {
        dfa.successors(state).into_iter().for_each(|next| sources[next.index()].push(state));
    }
    let mut lengths = dfa.states().map(|state| dfa.accepts(state).then_some(0)).collect::<Vec<_>>();
    let mut queue: VecDeque<_> = dfa.states().filter(|&state| dfa.accepts(state)).collect();
    let mut ends = dfa.states().collect::<Vec<_>>();
    while let Some(state) = queue.pop_front() {
        let length = lengths[state.index()];
        for &source in &sources[state.index()] {
            if lengths[source.index()].is_none() {
                // Classes go by their least symbols, and every state this near has been found.
                let nearer = dfa.row(source).iter().find(|next| lengths[next.index()] == length);
                ends[source.index()] = ends[nearer.expect("one edge leads to `state`").index()];
                lengths[source.index()] = length.map(|length: usize| length + 1);
                queue.push_back(source);
            }
        }
    }
    ends
}

/// Whether `symbol` alone is the completion of `state`.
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
