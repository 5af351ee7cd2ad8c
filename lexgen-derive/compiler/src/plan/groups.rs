//! The search for the groups of a rule, in the format of `groups.rs` in lexgen-scan.

use crate::automata::groups::moves::Moves;
use crate::automata::groups::tagged::{Edge, Tagged, Value};
use crate::automata::groups::{self, Search};

use super::classes::{Classes, Lookup};

/// As the source of a write, the position.
const HERE: u8 = u8::MAX;

/// Each change of state in a one-pass search costs a step for every tag.
const MOST_ONE_PASS_TAGS: usize = 8;

/// The fields of the runtime's `Search`.
#[derive(Clone, Debug)]
pub struct SearchTables {
    /// The classes of symbols.
    pub classes: Classes,
    /// The first states.
    pub starts: Vec<u16>,
    /// The rows, end to end.
    pub cells: Vec<u32>,
    /// What those mean.
    pub machine: Machine,
    /// The offsets that a run keeps.
    pub room: usize,
}

/// The runtime's `Machine`.
#[derive(Clone, Debug)]
pub enum Machine {
    /// The distinct lists of writes.
    Tagged(Vec<Vec<[u8; 2]>>),
    /// The cells say it all.
    OnePass,
    /// The moves, and the number of tags.
    Simulated(Vec<[u8; 10]>, usize),
}

impl SearchTables {
    /// Those of `search`.
    pub fn new(search: &Search) -> Self {
        let (starts, (cells, machine)) = match &search.machine {
            groups::Machine::Tagged(automaton) => {
                (&automaton.starts, one_pass(automaton).unwrap_or_else(|| tagged(automaton)))
            }
            groups::Machine::Simulated(moves) => (&moves.starts, simulated(moves, search.tags)),
        };
        Self {
            classes: Classes::new(&search.alphabet, Lookup::Small),
            starts: starts.iter().map(|&state| state as u16).collect::<Vec<_>>(),
            cells,
            machine,
            room: search.room,
        }
    }
}

fn one_pass(automaton: &Tagged) -> Option<(Vec<u32>, Machine)> {
    if automaton.registers > MOST_ONE_PASS_TAGS {
        return None;
    }
    let mut cells = Vec::new();
    for edge in automaton.rows.iter().flatten() {
        let mut cell = edge.target as u32;
        for &(tag, value) in &edge.writes {
            cell |= (value == Value::Here).then(|| 1 << (16 + tag))?;
        }
        cells.push(cell);
    }
    Some((cells, Machine::OnePass))
}

fn tagged(automaton: &Tagged) -> (Vec<u32>, Machine) {
    let write = |&(to, value): &(usize, Value)| match value {
        Value::Here => [to as u8, HERE],
        Value::Register(from) => [to as u8, from as u8],
    };
    let mut lists = vec![Vec::new()];
    let cell = |edge: &Edge| {
        let writes = edge.writes.iter().map(write).collect::<Vec<_>>();
        let list = lists.iter().position(|known| *known == writes).unwrap_or_else(|| {
            lists.push(writes);
            lists.len() - 1
        });
        (list << 16 | edge.target) as u32
    };
    (automaton.rows.iter().flatten().map(cell).collect::<Vec<_>>(), Machine::Tagged(lists))
}

fn simulated(moves: &Moves, tags: usize) -> (Vec<u32>, Machine) {
    let (mut cells, mut all) = (vec![0], Vec::new());
    for cell in moves.rows.iter().flatten() {
        for step in cell {
            let bytes = (u128::from(step.tags) << 16 | step.target as u128).to_le_bytes();
            all.push(std::array::from_fn(|at| bytes[at]));
        }
        cells.push(all.len() as u32);
    }
    (cells, Machine::Simulated(all, tags))
}
