//! Writes the search for a rule's groups in the format of [`lexgen_tables::groups`], and chooses the
//! quickest engine that can run it.

use lexgen_tables::groups::{
    Boundary, CURRENT_POSITION, GroupTables, MAX_TAGS, Move, RegisterWrites, TagAutomaton,
    TagEngine, encode_cell,
};

use super::classes::{Lookup, OwnedClasses};
use crate::automata::groups::moves::Moves;
use crate::automata::groups::tagged::{Tagged, Value};
use crate::automata::groups::{Search, SearchAutomaton};
use crate::automata::limits;
use crate::check::Groups;
use crate::util::Interner;

const _: () = assert!(limits::TAGS <= MAX_TAGS);

/// The one-pass engine takes a step for every tag at each change of state, so it suits only a few.
const MAX_ONE_PASS_TAGS: usize = 8;

/// The slices of a [`GroupTables`].
#[derive(Clone, Debug)]
pub struct OwnedGroupTables {
    boundaries: Vec<[Boundary; 2]>,
    automaton: Option<OwnedTagAutomaton>,
}

#[derive(Clone, Debug)]
struct OwnedTagAutomaton {
    classes: OwnedClasses,
    starts: Vec<[u8; 2]>,
    cells: Vec<[u8; 4]>,
    engine: OwnedTagEngine,
    registers: usize,
}

#[derive(Clone, Debug)]
enum OwnedTagEngine {
    OnePass,
    Tagged { lists: Vec<[u8; 4]>, writes: Vec<[u8; 2]> },
    Simulated { moves: Vec<[u8; 10]>, tags: usize },
}

impl OwnedGroupTables {
    pub(super) fn new(groups: &Groups) -> Self {
        Self {
            boundaries: groups.groups.iter().map(|group| group.ends).collect(),
            automaton: groups.search.as_ref().map(OwnedTagAutomaton::new),
        }
    }

    /// The view that the runtime reads.
    pub fn view(&self) -> GroupTables<'_> {
        let automaton = self.automaton.as_ref().map(OwnedTagAutomaton::view);
        GroupTables { boundaries: &self.boundaries, automaton }
    }
}

impl OwnedTagAutomaton {
    fn new(search: &Search) -> Self {
        let (starts, (cells, engine)) = match &search.automaton {
            SearchAutomaton::Tagged(dfa) => {
                (&dfa.starts, one_pass(dfa).unwrap_or_else(|| tagged(dfa)))
            }
            SearchAutomaton::Simulated(moves) => (&moves.starts, simulated(moves, search.tags)),
        };
        Self {
            classes: OwnedClasses::new(&search.alphabet, Lookup::Small),
            starts: starts.iter().map(|&state| (state as u16).to_le_bytes()).collect(),
            cells: cells.into_iter().map(u32::to_le_bytes).collect(),
            engine,
            registers: search.room,
        }
    }

    fn view(&self) -> TagAutomaton<'_> {
        let engine = match &self.engine {
            OwnedTagEngine::OnePass => TagEngine::OnePass,
            OwnedTagEngine::Tagged { lists, writes } => {
                TagEngine::Tagged(RegisterWrites { lists, writes })
            }
            OwnedTagEngine::Simulated { moves, tags } => {
                TagEngine::Simulated { moves, tags: *tags }
            }
        };
        let Self { classes, starts, cells, registers, .. } = self;
        TagAutomaton { classes: classes.view(), starts, cells, engine, registers: *registers }
    }
}

/// The cells for the one-pass engine, unless `dfa` copies a register or has too many.
fn one_pass(dfa: &Tagged) -> Option<(Vec<u32>, OwnedTagEngine)> {
    if dfa.registers > MAX_ONE_PASS_TAGS {
        return None;
    }
    let mut cells = Vec::new();
    for edge in dfa.rows.iter().flatten() {
        let mut tags = 0;
        for &(tag, value) in &edge.writes {
            tags |= (value == Value::Here).then(|| 1 << tag)?;
        }
        cells.push(encode_cell(edge.target as u16, tags));
    }
    Some((cells, OwnedTagEngine::OnePass))
}

fn tagged(dfa: &Tagged) -> (Vec<u32>, OwnedTagEngine) {
    let write = |&(to, value): &(usize, Value)| match value {
        Value::Here => [to as u8, CURRENT_POSITION],
        Value::Register(from) => [to as u8, from as u8],
    };
    let mut distinct = Interner::default();
    distinct.intern(Vec::new());
    let mut cells = Vec::new();
    for edge in dfa.rows.iter().flatten() {
        let list = distinct.intern(edge.writes.iter().map(write).collect());
        cells.push(encode_cell(edge.target as u16, list as u16));
    }
    let (mut lists, mut writes) = (vec![[0; 4]], Vec::new());
    for list in distinct.into_vec() {
        writes.extend(list);
        lists.push((writes.len() as u32).to_le_bytes());
    }
    (cells, OwnedTagEngine::Tagged { lists, writes })
}

fn simulated(nfa: &Moves, tags: usize) -> (Vec<u32>, OwnedTagEngine) {
    let (mut cells, mut moves) = (vec![0], Vec::new());
    for cell in nfa.rows.iter().flatten() {
        moves.extend(
            cell.iter().map(|it| Move { target: it.target as u16, tags: it.tags }.encode()),
        );
        cells.push(moves.len() as u32);
    }
    (cells, OwnedTagEngine::Simulated { moves, tags })
}
