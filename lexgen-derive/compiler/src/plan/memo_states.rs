//! Finds the states from which a lexer may have to backtrack an unbounded distance.
//!
//! Only they can make backtracking quadratic, so only they get a bit in the runtime's memo of failures, and a
//! lexer that has none carries no memo. They are the states that need not accept, lie beyond a
//! match, and lead to a cycle of such states.

use crate::automata::{Dfa, StateId};

use crate::check::AcceptList;

/// Renumbers `dfa` so that the memo states of its first `modes` entries come first, from 1 on. Also
/// returns how many there are.
pub(super) fn put_first(dfa: &Dfa<AcceptList>, modes: usize) -> (Dfa<AcceptList>, usize) {
    let is_tracked = find(dfa, modes);
    let (mut order, rest): (Vec<_>, Vec<_>) =
        dfa.states().skip(1).partition(|state| is_tracked[state.index()]);
    let count = order.len();
    order.extend(rest);
    (dfa.reorder(&order), count)
}

/// For each of the `count` memo states, from state 1 on: the bits of the memo, modulo 64, whose failures
/// a scan in that state could run into. They are those of its connected component among the memo states.
pub(super) fn regions(dfa: &Dfa<AcceptList>, count: usize) -> Vec<u64> {
    let mut neighbors = vec![Vec::new(); count];
    for from in 0..count {
        let targets = dfa.successors(StateId::new(from + 1)).into_iter();
        for to in targets.map(|state| state.index() - 1).filter(|&to| to < count) {
            neighbors[from].push(to);
            neighbors[to].push(from);
        }
    }
    let (mut regions, mut seen) = (vec![0; count], vec![false; count]);
    for first in 0..count {
        let (mut members, mut stack) = (Vec::new(), vec![first]);
        while let Some(thread) = stack.pop() {
            if !std::mem::replace(&mut seen[thread], true) {
                members.push(thread);
                stack.extend(&neighbors[thread]);
            }
        }
        let bits = members.iter().fold(0, |bits, thread| bits | 1 << (thread % 64));
        members.into_iter().for_each(|thread| regions[thread] = bits);
    }
    regions
}

/// For each state, whether the memo has to track it.
fn find(dfa: &Dfa<AcceptList>, modes: usize) -> Vec<bool> {
    let unsure_after =
        |state| dfa.successors(state).into_iter().filter(|&next| !dfa.label(next).always_matches());
    let mut stack = dfa.reachable(dfa.entries().take(modes).flat_map(|entry| dfa.starts(entry)));
    stack.retain(|&state| dfa.accepts(state));
    let mut is_tracked = vec![false; dfa.state_count()];
    while let Some(state) = stack.pop() {
        stack.extend(
            unsure_after(state)
                .filter(|next| !std::mem::replace(&mut is_tracked[next.index()], true)),
        );
    }

    // Peel off the states from which every way ends, the last first. The rest lead to a cycle.
    let mut ways_on = vec![0; dfa.state_count()];
    let mut sources: Vec<Vec<StateId>> = vec![Vec::new(); dfa.state_count()];
    for state in dfa.states().filter(|state| is_tracked[state.index()]) {
        for next in unsure_after(state) {
            ways_on[state.index()] += 1;
            sources[next.index()].push(state);
        }
    }
    stack.extend(dfa.states().filter(|state| ways_on[state.index()] == 0));
    while let Some(state) = stack.pop() {
        is_tracked[state.index()] = false;
        for &source in &sources[state.index()] {
            ways_on[source.index()] -= 1;
            stack.extend((ways_on[source.index()] == 0).then_some(source));
        }
    }
    is_tracked
}
