//! How far a lexer can read past a match and still have to backtrack to it.
//!
//! That is the longest path from the match through states that need not match, found by one
//! depth-first search. A cycle on the way makes it unbounded.

use std::collections::{BTreeMap, HashSet};

use lexgen_compiler::automata::witness::{self, Witnesses};
use lexgen_compiler::automata::{Dfa, StateId, Symbol};
use lexgen_compiler::check::AcceptList;
use lexgen_compiler::grammar::action::ActionId;
use lexgen_compiler::plan::conditions::OwnedConditionBits;

/// A backtrack distance, in symbols.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Distance {
    AtMost(usize),
    Unbounded,
}

/// The worst case of an action that the lexer may backtrack to.
pub struct Backtrack {
    pub action: ActionId,
    pub distance: Distance,
    /// A match of the action.
    pub matched: Vec<Symbol>,
    /// The longest text that can be read past that match, or the text into a cycle and once round it.
    pub read_ahead: Vec<Symbol>,
}

/// The worst case of each action that can be backtracked to, among the states that `witnesses` reach.
pub fn find(dfa: &Dfa<AcceptList>, witnesses: &Witnesses) -> Vec<Backtrack> {
    let is_sure = OwnedConditionBits::sure_matches(dfa);
    let mut search = LongestPath { dfa, is_sure, known: vec![None; dfa.state_count()] };
    let mut worst = BTreeMap::<ActionId, (Distance, StateId)>::new();
    for &state in witnesses.states().iter().filter(|&&state| dfa.accepts(state)) {
        let Some((distance, _)) = search.farthest(state) else { continue };
        for candidate in &dfa.label(state).0 {
            if worst.get(&candidate.action).is_none_or(|known| known.0 < distance) {
                worst.insert(candidate.action, (distance, state));
            }
        }
    }
    let backtrack = |(action, (distance, state))| {
        let (matched, read_ahead) = (witnesses.string(state), search.example(state));
        Backtrack { action, distance, matched, read_ahead }
    };
    worst.into_iter().map(backtrack).collect()
}

/// A memoised depth-first search for the longest path through states that need not match.
struct LongestPath<'a> {
    dfa: &'a Dfa<AcceptList>,
    /// For each state, whether it is sure to match.
    is_sure: Vec<bool>,
    known: Vec<Option<Distance>>,
}

impl LongestPath<'_> {
    /// The length of the longest path from `state` that has no sure match, and the first state on it.
    fn farthest(&mut self, state: StateId) -> Option<(Distance, StateId)> {
        let mut unsure = self.dfa.successors(state);
        unsure.retain(|next| !self.is_sure[next.index()]);
        unsure.into_iter().map(|next| (self.through(next), next)).max()
    }

    /// The symbols on the longest path from `state`, up to where the path meets itself.
    fn example(&mut self, mut state: StateId) -> Vec<Symbol> {
        let (dfa, mut seen, mut symbols) = (self.dfa, HashSet::new(), Vec::new());
        while let Some((_, next)) = self.farthest(state).filter(|_| seen.insert(state)) {
            let firsts = dfa.alphabet().intervals().map(|(first, ..)| first);
            let mut samples = witness::readable().chain(firsts);
            symbols.extend(samples.find(|&symbol| dfa.run(state, [symbol]) == next));
            state = next;
        }
        symbols
    }

    /// The length of the longest path through `state`, counting the symbol that leads into `state`.
    fn through(&mut self, state: StateId) -> Distance {
        if let Some(distance) = self.known[state.index()] {
            return distance;
        }
        // Meeting the state again before this call returns means that it is on a cycle.
        self.known[state.index()] = Some(Distance::Unbounded);
        let distance = match self.farthest(state) {
            None => Distance::AtMost(1),
            Some((Distance::AtMost(symbols), _)) => Distance::AtMost(symbols + 1),
            Some((Distance::Unbounded, _)) => Distance::Unbounded,
        };
        *self.known[state.index()].insert(distance)
    }
}
