//! Hopcroft's DFA minimization, in O(m log n) time for m live transitions and n states.
//!
//! States that cannot reach an accepting state are dropped first. In the result, a string therefore
//! leads to a live state exactly if it is a prefix of some match, which is what defines the extent
//! of a lexical error.

use std::hash::Hash;
use std::ops::Range;

use crate::automata::{ClassId, Dfa, StateId};
use crate::util::Interner;

/// Returns the smallest DFA that gives every string the same label as `dfa` does. Its states are
/// numbered in breadth-first order, so equivalent inputs give identical tables.
pub fn minimize<Label: Clone + Default + Eq + Hash>(dfa: &Dfa<Label>) -> Dfa<Label> {
    let incoming = incoming_edges(dfa);
    let mut partition = Partition::by_label(dfa, &useful_states(dfa, &incoming));
    let mut splitters: Vec<usize> = (0..partition.blocks.len()).collect();
    let mut sources = vec![Vec::new(); dfa.alphabet().class_count()];
    let mut classes = Vec::new();
    while let Some(splitter) = splitters.pop() {
        for state in partition.members(splitter) {
            for &(class, source) in &incoming[state.index()] {
                if sources[class.index()].is_empty() {
                    classes.push(class);
                }
                sources[class.index()].push(source);
            }
        }
        for class in classes.drain(..) {
            partition.split(&sources[class.index()], &mut splitters);
            sources[class.index()].clear();
        }
    }

    let mut ids = vec![StateId::DEAD; dfa.state_count()];
    let mut kept = Vec::new();
    for block in 0..partition.blocks.len() {
        kept.push(partition.members(block)[0]);
        for state in partition.members(block) {
            ids[state.index()] = StateId::new(kept.len());
        }
    }
    let merged = dfa.quotient(&kept, &ids);
    merged.reorder(&merged.reachable(merged.starts.iter().flatten().copied()))
}

/// Returns, for each live state, the class and the source of every transition into it.
fn incoming_edges<Label>(dfa: &Dfa<Label>) -> Vec<Vec<(ClassId, StateId)>> {
    let mut incoming = vec![Vec::new(); dfa.state_count()];
    for source in dfa.states() {
        for (class, target) in dfa.row(source).iter().enumerate() {
            if target.index() != StateId::DEAD.index() {
                incoming[target.index()].push((ClassId::new(class), source));
            }
        }
    }
    incoming
}

/// Returns the states from which an accepting state can be reached.
fn useful_states<Label: Default + Eq>(
    dfa: &Dfa<Label>,
    incoming: &[Vec<(ClassId, StateId)>],
) -> Vec<StateId> {
    let mut useful: Vec<bool> = dfa.states().map(|state| dfa.accepts(state)).collect();
    let mut stack: Vec<_> = dfa.states().filter(|state| useful[state.index()]).collect();
    while let Some(state) = stack.pop() {
        for &(_, source) in &incoming[state.index()] {
            if !std::mem::replace(&mut useful[source.index()], true) {
                stack.push(source);
            }
        }
    }
    dfa.states().filter(|state| useful[state.index()]).collect()
}

/// A partition of the states into blocks. Each block is a range of one array, so that splitting a
/// block takes time in proportion to the states that move.
struct Partition {
    /// The states, block by block.
    states: Vec<StateId>,
    /// For each state, its index in `states`.
    positions: Vec<usize>,
    /// For each state, its index in `blocks`.
    block_of: Vec<usize>,
    blocks: Vec<Block>,
}

/// One block of a [`Partition`].
struct Block {
    range: Range<usize>,
    /// How many states the current split has moved to the front of the block.
    marked: usize,
}

impl Partition {
    /// Returns the initial partition of `states`, with one block for each distinct label.
    fn by_label<Label: Eq + Hash>(dfa: &Dfa<Label>, states: &[StateId]) -> Self {
        let mut groups: Vec<Vec<StateId>> = Vec::new();
        let mut labels = Interner::default();
        for &state in states {
            let group = labels.intern(dfa.label(state));
            groups.resize(labels.len(), Vec::new());
            groups[group].push(state);
        }
        let mut partition = Self {
            states: Vec::new(),
            positions: vec![0; dfa.state_count()],
            block_of: vec![0; dfa.state_count()],
            blocks: Vec::new(),
        };
        for group in groups {
            let first = partition.states.len();
            for state in group {
                partition.positions[state.index()] = partition.states.len();
                partition.states.push(state);
            }
            partition.add_block(first..partition.states.len());
        }
        partition
    }

    fn members(&self, block: usize) -> &[StateId] {
        &self.states[self.blocks[block].range.clone()]
    }

    fn add_block(&mut self, range: Range<usize>) -> usize {
        let block = self.blocks.len();
        for state in &self.states[range.clone()] {
            self.block_of[state.index()] = block;
        }
        self.blocks.push(Block { range, marked: 0 });
        block
    }

    /// Splits each block into the states that are in `sources` and those that are not.
    ///
    /// The smaller half becomes a new block and is added to `splitters`. The larger half keeps the
    /// block's number, so it stays in `splitters` if the block was there.
    fn split(&mut self, sources: &[StateId], splitters: &mut Vec<usize>) {
        let mut touched = Vec::new();
        for source in sources {
            let number = self.block_of[source.index()];
            let block = &mut self.blocks[number];
            if block.marked == 0 {
                touched.push(number);
            }
            let from = self.positions[source.index()];
            let to = block.range.start + block.marked;
            block.marked += 1;
            self.states.swap(from, to);
            self.positions[self.states[from].index()] = from;
            self.positions[source.index()] = to;
        }
        for number in touched {
            let block = &mut self.blocks[number];
            let middle = block.range.start + std::mem::take(&mut block.marked);
            let front = block.range.start..middle;
            let back = middle..block.range.end;
            if !back.is_empty() {
                let (small, large) =
                    if front.len() < back.len() { (front, back) } else { (back, front) };
                block.range = large;
                splitters.push(self.add_block(small));
            }
        }
    }
}
