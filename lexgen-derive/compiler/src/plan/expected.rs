//! For each state of the DFA, the token that an error there was on the way to.
//!
//! That is the token of the state's [completion](crate::automata::completion). A rule that is switched
//! off must not be named, so in a DFA with conditions a state gets a list: the completion by the rules
//! of each condition, the best first. The runtime takes the first whose condition holds.

use super::conditions::OwnedConditionBits;
use crate::automata::completion::Completions;
use crate::automata::{Dfa, StateId};
use crate::check::AcceptList;
use crate::util::Interner;

/// The tables that the runtime's `ExpectedToken::action` reads.
#[derive(Default)]
pub struct ExpectedTables {
    /// For each state, an action or, if there are `lists`, the index at which its list starts.
    pub of_states: Vec<[u8; 2]>,
    /// The lists, end to end. A record is the bit of a condition and then an action.
    pub lists: Vec<[u8; 3]>,
}

impl ExpectedTables {
    /// The tables for `dfa`.
    pub fn new(dfa: &Dfa<AcceptList>) -> Self {
        let conditions = OwnedConditionBits::of_dfa(dfa);
        let place = |state, bit| dfa.label(state).0.iter().position(|it| conditions.bit(it) == bit);
        let completions: Vec<_> = (0..=conditions.count() as u8)
            .map(|bit| (bit, Completions::new(dfa, |state| place(state, bit).is_some())))
            .collect();
        let action = |end: StateId, place: usize| dfa.label(end).0[place].action.index() as u16;
        if let [(_, only)] = &completions[..] {
            let actions = dfa.states().map(|state| only.end(state).map_or(0, |end| action(end, 0)));
            return Self { of_states: actions.map(u16::to_le_bytes).collect(), lists: Vec::new() };
        }

        let (mut tables, mut lists, mut starts) =
            (Self::default(), Interner::default(), Vec::new());
        for state in dfa.states() {
            let ranked = |(bit, completions): &(u8, Completions)| {
                let (end, classes) = (completions.end(state)?, completions.classes(dfa, state));
                let place = place(end, *bit)?;
                let [low, high] = action(end, place).to_le_bytes();
                Some((classes.len(), classes, place, [*bit, low, high]))
            };
            let mut ranking: Vec<_> = completions.iter().filter_map(ranked).collect();
            ranking.sort_unstable();
            let list = lists.intern(Vec::from_iter(ranking.into_iter().map(|it| it.3)));
            if list == starts.len() {
                starts.push(tables.lists.len() as u16);
                tables.lists.extend(&lists[list]);
            }
            tables.of_states.push(starts[list].to_le_bytes());
        }
        tables
    }
}
