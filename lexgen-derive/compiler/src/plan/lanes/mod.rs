//! Decides whether an enum gets lanes, and writes their automaton in the format of
//! [`lexgen_tables::lanes`].
//!
//! | Module | Job |
//! | --- | --- |
//! | `looping` | Builds the looping automaton from the DFA. |
//! | `packed` | Packs its edges for vector registers. |

mod looping;
mod packed;

use std::collections::BTreeSet;

use lexgen_tables::action::GAVE_UP;
use lexgen_tables::keywords::KeywordTable;
use lexgen_tables::lanes::{EXITS, LaneTables, NONE, STATES};

use self::looping::{Edge, Label, Looping, Modes};
use self::packed::OwnedPackedLanes;
use super::DfaPlan;
use super::fast_path::FastPath;
use crate::grammar::action::{ActionId, Actions};
use crate::grammar::{Grammar, Layout, ModeId};
use crate::util::Interner;

/// An automaton that follows changes of mode may lose this many of its deepest states to the limit.
/// With more, the first mode is better off alone.
const SPARE_STATES: usize = STATES / 4;

/// Why an enum gets no lanes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NoLanes {
    /// Only the code back end has them.
    Backend,
    /// The automaton can decide no token of the first mode.
    NothingDecided,
    /// These actions, which are most of the first mode's, leave it, and the automaton has no room for
    /// the other modes.
    Leaving(Vec<ActionId>),
}

/// The slices of a [`LaneTables`], apart from the keywords, which are those of the first fast path.
pub struct LanePlan {
    /// The actions that the lanes can find, without those of keywords.
    pub found: BTreeSet<ActionId>,
    /// The number of states.
    pub states: usize,
    classes: [u8; 256],
    columns: Vec<[u8; STATES]>,
    actions: Vec<[u8; 2]>,
    first_token: u8,
    first_host: u8,
    rows: Vec<u8>,
    between_tokens: Vec<u8>,
    exits: Vec<[u8; EXITS]>,
    units_keep_state: bool,
    packed: Option<OwnedPackedLanes>,
}

impl LanePlan {
    /// The lanes of an enum whose first mode has the fast path `path`.
    pub(super) fn new(
        grammar: &Grammar,
        actions: &Actions,
        dfa: &DfaPlan,
        path: &FastPath,
    ) -> Result<Self, NoLanes> {
        let mut looping = Looping::new(dfa, actions, path, Modes::Reachable);
        if looping.between_tokens.len() > 1 && looping.labels.len() > STATES + SPARE_STATES {
            looping = Looping::new(dfa, actions, path, Modes::First);
            let found = looping.actions();
            let leaving: Vec<_> =
                found.iter().copied().filter(|&it| actions.change(it).is_some()).collect();
            if 2 * leaving.len() > found.len() {
                return Err(NoLanes::Leaving(leaving));
            }
        }
        looping.truncate(STATES);
        if looping.actions().iter().all(|&action| Some(action) == actions.skip()) {
            return Err(NoLanes::NothingDecided);
        }
        let changes_mode = |action: ActionId| actions.change(action).is_some();
        let mut hosts = path.keywords.iter().flat_map(|table| table.hosts.iter().copied());
        let units_keep_state = actions.layout(grammar, Layout::Indent).is_none()
            && !grammar.conditions.use_previous()
            && !actions.units().any(changes_mode)
            && !hosts.any(changes_mode);
        Ok(Self::encode(&looping, actions.skip(), units_keep_state))
    }

    fn encode(looping: &Looping, skip: Option<ActionId>, units_keep_state: bool) -> Self {
        let range = |label: &Label| match label {
            Label { row: Some(_), .. } => 2,
            Label { action, .. } => usize::from(action.is_none() || *action != skip),
        };
        let mut order: Vec<_> = (0..looping.labels.len()).collect();
        order.sort_by_key(|&state| range(&looping.labels[state]));
        let mut numbers = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&state, number)| numbers[state] = number);
        let labels: Vec<_> = order.iter().map(|&state| looping.labels[state]).collect();

        let mut columns = Interner::default();
        let column = |number: usize| {
            let mut column = [0; STATES];
            for (cell, &state) in column.iter_mut().zip(&order) {
                let Edge { target, starts } = looping.edges[state][number];
                *cell = numbers[target] | u8::from(starts) << 7;
            }
            columns.intern(column) as u8
        };
        let merged: Vec<_> = (0..looping.edges[0].len()).map(column).collect();
        let classes = looping.column_of_byte.map(|column| merged[column]);
        let columns = columns.into_vec();

        let action = |label: &Label| label.action.map_or(GAVE_UP, |it| it.index() as u16);
        let rows = padded(labels.iter().map(|label| label.row.unwrap_or(0)));
        let between = |state: &Option<usize>| state.map_or(NONE, |state| numbers[state]);
        let between_tokens: Vec<_> = looping.between_tokens.iter().map(between).collect();
        Self {
            found: looping.actions(),
            states: labels.len(),
            actions: padded(labels.iter().map(|label| action(label).to_le_bytes())),
            first_token: labels.partition_point(|label| range(label) < 1) as u8,
            first_host: labels.partition_point(|label| range(label) < 2) as u8,
            rows: if rows.iter().all(|&row| row == 0) { Vec::new() } else { rows },
            exits: padded((0..labels.len()).map(|state| exits(&classes, &columns, state))),
            packed: OwnedPackedLanes::new(&columns, labels.len(), between_tokens[0]),
            classes,
            columns,
            between_tokens,
            units_keep_state,
        }
    }

    /// Whether the automaton runs in `mode`.
    pub fn has_mode(&self, mode: ModeId) -> bool {
        self.between_tokens.get(mode.index()).is_some_and(|&state| state != NONE)
    }

    /// The view that the runtime reads, given the `keywords` of the first fast path.
    pub fn view<'t>(&'t self, keywords: Option<KeywordTable<'t>>) -> LaneTables<'t> {
        LaneTables {
            classes: &self.classes,
            columns: &self.columns,
            actions: &self.actions,
            first_token: self.first_token,
            first_host: self.first_host,
            rows: &self.rows,
            keywords,
            between_tokens: &self.between_tokens,
            exits: &self.exits,
            units_keep_state: self.units_keep_state,
            search_cost: search_cost(self.states),
            packed: self.packed.as_ref().map(OwnedPackedLanes::view),
        }
    }
}

/// The estimate for [`LaneTables::search_cost`] in an automaton with this many `states`. The ordinary
/// scanner spends its time on mispredicted branches, and the more states there are, the more of those.
fn search_cost(states: usize) -> u8 {
    (44 + 3 * states / 2).min(128) as u8
}

/// A table by state, with zeros for the numbers that no state has.
fn padded<T: Clone + Default>(entries: impl Iterator<Item = T>) -> Vec<T> {
    let mut table: Vec<_> = entries.collect();
    table.resize(STATES, T::default());
    table
}

/// The entry of [`LaneTables::exits`] for `state`.
fn exits(classes: &[u8; 256], columns: &[[u8; STATES]], state: usize) -> [u8; EXITS] {
    let leaves =
        |byte: &u8| usize::from(columns[usize::from(classes[usize::from(*byte)])][state]) != state;
    let bytes: Vec<_> = (0..=u8::MAX).filter(leaves).take(EXITS + 1).collect();
    match bytes.len() {
        count @ 1..=EXITS => std::array::from_fn(|at| bytes[at % count]),
        _ => [0; EXITS],
    }
}
