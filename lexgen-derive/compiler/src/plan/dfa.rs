//! Compresses a DFA into the format of [`lexgen_tables::dfa`]: row displacement with default rows.
//!
//! A state that mostly leads to a looping state, as the start of a keyword does to the identifier,
//! has nearly that state's row, and stores only the difference. Each row then goes into the first
//! place near the end of one array where its cells are free.

use lexgen_tables::dfa::{Acceptance, DfaTables, State, StateRecord, encode_edge};

use super::accept::OwnedCandidates;
use super::classes::{Lookup, OwnedClasses};
use super::conditions::OwnedConditionBits;
use crate::automata::{Dfa, Neighbor, StateId};
use crate::check::AcceptList;
use crate::util::Interner;

/// How far before the end of the array a place for a row is looked for. This keeps the time linear.
const SEARCH_WINDOW: usize = 256;

/// The slices of a [`DfaTables`].
#[derive(Clone, Debug)]
pub struct OwnedDfaTables {
    classes: OwnedClasses,
    states: Vec<[u8; 8]>,
    edges: Vec<[u8; 4]>,
    starts: Vec<[u8; 2]>,
    accept_lists: Vec<[u8; 4]>,
    candidates: OwnedCandidates,
    memo_states: State,
    live_conditions: Vec<[u8; 16]>,
}

impl OwnedDfaTables {
    /// The tables of `dfa`, whose states keep their numbers. The runtime's memo of failures is to
    /// track the states from 1 to `memo_states`.
    pub fn new(dfa: &Dfa<AcceptList>, lookup: Lookup, memo_states: usize) -> Self {
        let width = dfa.alphabet().class_count();
        let favourites: Vec<_> = dfa.states().map(|it| commonest_target(dfa.row(it))).collect();
        let mut edges = vec![0; width + 1];
        let mut accept_lists = Interner::default();
        let record = |state: StateId| {
            let (default, cells) = default_and_differences(dfa, state, &favourites);
            // Row 0 means that there are no edges. Without cells of its own, any other row will do.
            let row = if cells.is_empty() {
                usize::from(default != StateId::DEAD)
            } else {
                place(&mut edges, state, &cells, width)
            };
            let acceptance = match dfa.label(state).sure() {
                Some(action) => Acceptance::Always(action.index() as u16),
                None if !dfa.accepts(state) => Acceptance::Never,
                None => Acceptance::Conditional(accept_lists.intern(dfa.label(state)) as u16),
            };
            StateRecord::encode(row as u32, default.index() as u16, acceptance)
        };
        let states = dfa.states().map(record).collect();
        let starts = |entry| Neighbor::ALL.map(|after| dfa.start(entry, after).index() as u16);
        let conditions = OwnedConditionBits::of_dfa(dfa);
        let live_conditions = conditions.live(dfa).into_iter().map(|live| live.encode()).collect();
        let mut candidates = OwnedCandidates::new(conditions);
        let ends = accept_lists.iter().map(|list| candidates.extend(&list.0) as u32);
        Self {
            classes: OwnedClasses::new(dfa.alphabet(), lookup),
            states,
            edges: edges.into_iter().map(u32::to_le_bytes).collect(),
            starts: dfa.entries().flat_map(starts).map(u16::to_le_bytes).collect(),
            accept_lists: [0].into_iter().chain(ends).map(u32::to_le_bytes).collect(),
            candidates,
            memo_states: memo_states as State,
            live_conditions,
        }
    }

    /// The view that the runtime reads.
    pub fn view(&self) -> DfaTables<'_> {
        DfaTables {
            classes: self.classes.view(),
            states: &self.states,
            edges: &self.edges,
            starts: &self.starts,
            accept_lists: &self.accept_lists,
            candidates: self.candidates.view(),
            memo_states: self.memo_states,
            live_conditions: &self.live_conditions,
        }
    }
}

/// The default state that leaves `state` the fewest cells to store, and those cells. `favourites` has
/// the commonest target of each state. Only a state that is its own favourite serves as a default, so
/// a lookup follows at most one default.
fn default_and_differences(
    dfa: &Dfa<AcceptList>,
    state: StateId,
    favourites: &[StateId],
) -> (StateId, Vec<(usize, StateId)>) {
    let with_default = |default| (default, differences(dfa.row(state), dfa.row(default)));
    let plain = with_default(StateId::DEAD);
    let favourite = favourites[state.index()];
    if favourite == state || favourites[favourite.index()] != favourite {
        return plain;
    }
    std::cmp::min_by_key(plain, with_default(favourite), |(_, cells)| cells.len())
}

/// Puts the `cells` of `state` into `edges`, and returns where its row starts. That is never 0.
fn place(edges: &mut Vec<u32>, state: StateId, cells: &[(usize, StateId)], width: usize) -> usize {
    let mut row = edges.len().saturating_sub(width + SEARCH_WINDOW).max(1);
    while cells.iter().any(|&(class, _)| row + class < edges.len() && edges[row + class] != 0) {
        row += 1;
    }
    edges.resize(edges.len().max(row + width), 0);
    for &(class, target) in cells {
        edges[row + class] = encode_edge(state.index() as State, target.index() as State);
    }
    row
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
