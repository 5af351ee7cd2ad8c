//! The DFA in the format of `interpreter/tables.rs` in lexgen-scan: row displacement with default rows.
//!
//! A state that mostly leads to a looping state, as the start of a keyword does to the identifier,
//! has nearly that state's row, and stores only the difference. Each row then goes into the first
//! place near the end of one array where its cells are free.

use crate::automata::{Dfa, Neighbor, StateId};
use crate::interner::Interner;

use super::classes::Classes;
use crate::check::Verdict;

/// A state's verdict from this value on is an index into [`Tables::candidates`] plus this value.
const CONDITIONAL: u16 = 0x8000;
/// The verdict of a state that does not accept.
const REJECTS: u16 = u16::MAX;
/// How far before the end of the array a place is looked for, which keeps the search linear.
const SEARCH_WINDOW: usize = 256;

/// The fields of the runtime's `Tables`.
#[derive(Clone, Debug)]
pub struct Tables {
    /// The classes of symbols.
    pub classes: Classes,
    /// By state, from the low bits up: the start of its row (32), its default (16), its verdict (16).
    pub states: Vec<u64>,
    /// By cell: its owner (16) and its target (16).
    pub edges: Vec<u32>,
    /// By entry and neighbor, the state to start in.
    pub starts: Vec<u16>,
    /// The verdicts that depend on what follows.
    pub candidates: Vec<Verdict>,
}

impl Tables {
    /// Those of `dfa`, whose states keep their numbers.
    pub fn new(dfa: &Dfa<Verdict>, classes: Classes) -> Self {
        let width = dfa.alphabet().class_count();
        let starts = dfa
            .entries()
            .flat_map(|entry| Neighbor::ALL.map(|after| dfa.start(entry, after).index() as u16));
        let mut tables = Self {
            classes,
            states: Vec::new(),
            edges: vec![0; width + 1],
            starts: starts.collect::<Vec<_>>(),
            candidates: Vec::new(),
        };
        let favourites =
            dfa.states().map(|state| commonest_target(dfa.row(state))).collect::<Vec<_>>();
        let mut candidates = Interner::default();
        for state in dfa.states() {
            let favourite = favourites[state.index()];
            let is_model = favourite != state && favourites[favourite.index()] == favourite;
            let defaults = [StateId::DEAD].into_iter().chain(is_model.then_some(favourite));
            let choices =
                defaults.map(|default| (default, differences(dfa.row(state), dfa.row(default))));
            let (default, cells) =
                choices.min_by_key(|(_, cells)| cells.len()).unwrap_or((StateId::DEAD, Vec::new()));
            let base = if cells.is_empty() {
                usize::from(default != StateId::DEAD)
            } else {
                tables.place(state, &cells, width)
            };
            let verdict = match dfa.label(state).sure() {
                Some(action) => action.index() as u16,
                None if !dfa.accepts(state) => REJECTS,
                None => CONDITIONAL + candidates.intern_clone(dfa.label(state)) as u16,
            };
            tables
                .states
                .push(base as u64 | (default.index() as u64) << 32 | u64::from(verdict) << 48);
        }
        Self { candidates: candidates.into_vec(), ..tables }
    }

    /// Puts the `cells` of `state` into the array and returns where its row starts, never at 0.
    fn place(&mut self, state: StateId, cells: &[(usize, StateId)], width: usize) -> usize {
        let mut base = self.edges.len().saturating_sub(width + SEARCH_WINDOW).max(1);
        while cells
            .iter()
            .any(|&(class, _)| base + class < self.edges.len() && self.edges[base + class] != 0)
        {
            base += 1;
        }
        self.edges.resize(self.edges.len().max(base + width), 0);
        for &(class, target) in cells {
            self.edges[base + class] = (state.index() | target.index() << 16) as u32;
        }
        base
    }
}

/// The live target that most classes lead to.
fn commonest_target(row: &[StateId]) -> StateId {
    let mut live = row.iter().copied().filter(|target| target.index() != 0).collect::<Vec<_>>();
    live.sort_by_key(|&it| it);
    live.chunk_by(PartialEq::eq).max_by_key(|run| run.len()).map_or(StateId::DEAD, |run| run[0])
}

/// The classes in which `row` differs from `model`, with their targets.
fn differences(row: &[StateId], model: &[StateId]) -> Vec<(usize, StateId)> {
    (0..row.len())
        .filter(|&class| row[class].index() != model[class].index())
        .map(|class| (class, row[class]))
        .collect::<Vec<_>>()
}
