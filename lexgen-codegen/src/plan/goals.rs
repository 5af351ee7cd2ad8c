//! The match that is nearest to each state, so that an error can say which token it cut short.

use std::collections::VecDeque;

use lexgen_automata::{Dfa, StateId};

use crate::action::ActionId;
use crate::check::Verdict;

/// By state, the action of the nearest accepting one, found by searching back from all of those.
/// Only the states of the first `modes` entries have one.
pub(super) fn nearest(dfa: &Dfa<Verdict>, modes: usize) -> Vec<Option<ActionId>> {
    let mut goals = vec![None; dfa.state_count()];
    let mut sources: Vec<Vec<StateId>> = vec![Vec::new(); dfa.state_count()];
    let mut queue = VecDeque::new();
    for state in dfa.reachable(dfa.entries().take(modes).flat_map(|entry| dfa.starts(entry))) {
        dfa.successors(state).into_iter().for_each(|next| sources[next.index()].push(state));
        goals[state.index()] = dfa.label(state).0.first().map(|candidate| candidate.action);
        queue.extend(dfa.accepts(state).then_some(state));
    }
    while let Some(state) = queue.pop_front() {
        for &source in &sources[state.index()] {
            if goals[source.index()].is_none() {
                goals[source.index()] = goals[state.index()];
                queue.push_back(source);
            }
        }
    }
    goals
}
