//! The NFA in the format of `interpreter/lazy/nfa.rs` in lexgen-scan.
//!
//! Thompson's construction leaves many states that only pass on to one other. They are left out.

use crate::automata::nfa::{Nfa, Node, NodeId, Paths};
use crate::automata::{Neighbor, Neighbors, PatternId, holds, liveness};
use crate::interner::Interner;

use super::classes::{Classes, Lookup};
use crate::check::Candidate;

const SYMBOL: u8 = 0;
const LOOK: u8 = 1;
const SPLIT: u8 = 2;
const ACCEPT: u8 = 3;

/// Marks the nodes of a pattern in which a path that matches cuts off those that are less preferred.
const ORDERED: u8 = 0x80;

/// The fields of the runtime's `Nfa`, and how its patterns are numbered.
#[derive(Clone, Debug)]
pub struct NfaTables {
    /// The classes of symbols.
    pub classes: Classes,
    /// The nodes. Node `n` is the start of entry `n`.
    pub nodes: Vec<[u8; 14]>,
    /// The targets of the splits, end to end.
    pub targets: Vec<u32>,
    /// Sets of classes, and for each assertion the pairs of neighbors between which it holds.
    pub bits: Vec<u8>,
    /// What the patterns do when they match, the strongest first.
    pub patterns: Vec<Candidate>,
    /// By [`PatternId`], its place among those.
    pub ranks: Vec<usize>,
}

impl NfaTables {
    /// Those of `nfa`, whose patterns are `ranked` from the strongest.
    pub fn new(nfa: &Nfa, ranked: Vec<(PatternId, Candidate)>) -> Self {
        let mut ranks = vec![0; ranked.len()];
        ranked.iter().enumerate().for_each(|(rank, (pattern, _))| ranks[pattern.index()] = rank);
        let tables = Self {
            classes: Classes::new(&nfa.alphabet, Lookup::Quick),
            nodes: Vec::new(),
            targets: Vec::new(),
            bits: Vec::new(),
            patterns: ranked.into_iter().map(|(_, candidate)| candidate).collect::<Vec<_>>(),
            ranks,
        };
        let mut writer =
            Writer { tables, numbers: numbers(nfa), sets: Interner::default(), places: Vec::new() };
        let live = liveness::live_after(nfa);
        for patterns in &nfa.entries {
            let starts =
                patterns.iter().map(|id| nfa.patterns[id.index()].start).collect::<Vec<_>>();
            let after = starts.iter().fold(Neighbors::NONE, |set, it| set.union(live[it.index()]));
            let fields = writer.split(&starts);
            writer.push(fields, after.bits(), 0);
        }
        for (at, node) in nfa.nodes.iter().enumerate().filter(|(_, it)| passes_on(it).is_none()) {
            let owner = nfa.owners[at];
            let is_ordered = nfa.patterns[owner.index()].paths == Paths::LeftmostFirst;
            let fields = writer.fields(nfa, node);
            writer.push(
                fields,
                live[at].bits() | if is_ordered { ORDERED } else { 0 },
                writer.tables.ranks[owner.index()] as u32,
            );
        }
        writer.tables
    }
}

fn passes_on(node: &Node) -> Option<NodeId> {
    match node {
        Node::Split(targets) if targets.len() == 1 => Some(targets[0]),
        _ => None,
    }
}

/// The number of each state, or of the one that it passes on to.
fn numbers(nfa: &Nfa) -> Vec<u32> {
    let mut unused = nfa.entries.len() as u32..;
    let own = |node| if passes_on(node).is_none() { unused.next() } else { None };
    let mut numbers = nfa.nodes.iter().map(own).collect::<Vec<_>>();
    let mut path = Vec::new();
    for mut at in 0..numbers.len() {
        while let (None, Some(next)) = (numbers[at], passes_on(&nfa.nodes[at])) {
            path.push(std::mem::replace(&mut at, next.index()));
        }
        path.drain(..).for_each(|passed| numbers[passed] = numbers[at]);
    }
    numbers
        .into_iter()
        .map(|number| number.expect("every loop has a choice in it"))
        .collect::<Vec<_>>()
}

/// The kind of a node and its two operands.
type Fields = (u8, [u32; 2]);

struct Writer {
    tables: NfaTables,
    numbers: Vec<u32>,
    /// The sets of bits, and where each has been put.
    sets: Interner<(Vec<usize>, usize)>,
    places: Vec<u32>,
}

impl Writer {
    fn fields(&mut self, nfa: &Nfa, node: &Node) -> Fields {
        match node {
            Node::Symbol(set, target) => {
                let classes =
                    nfa.sets[set.index()].iter().map(|class| class.index()).collect::<Vec<_>>();
                let bits = self.bits(classes, nfa.alphabet.class_count());
                (SYMBOL, [bits, self.numbers[target.index()]])
            }
            Node::Look(look, target) => {
                let pairs =
                    Neighbor::ALL.map(|after| Neighbor::ALL.map(|next| holds(*look, after, next)));
                let pairs = pairs.as_flattened();
                let bits = self.bits(
                    (0..pairs.len()).filter(|&at| pairs[at]).collect::<Vec<_>>(),
                    pairs.len(),
                );
                (LOOK, [bits, self.numbers[target.index()]])
            }
            Node::Split(targets) => self.split(targets),
            Node::Accept => (ACCEPT, [0; 2]),
        }
    }

    fn split(&mut self, targets: &[NodeId]) -> Fields {
        let first = self.tables.targets.len() as u32;
        self.tables.targets.extend(targets.iter().map(|target| self.numbers[target.index()]));
        (SPLIT, [first, self.tables.targets.len() as u32])
    }

    /// Where a set of `members` below `count` starts.
    fn bits(&mut self, members: Vec<usize>, count: usize) -> u32 {
        let (bits, set) = (&mut self.tables.bits, self.sets.intern((members, count)));
        if set == self.places.len() {
            let first = bits.len();
            bits.resize(first + count.div_ceil(8), 0);
            for member in &self.sets[set].0 {
                bits[first + member / 8] |= 1 << (member % 8);
            }
            self.places.push(first as u32);
        }
        self.places[set]
    }

    fn push(&mut self, (kind, [first, second]): Fields, flags: u8, pattern: u32) {
        let mut record = [0; 14];
        record[..2].copy_from_slice(&[kind, flags]);
        record[2..].copy_from_slice([pattern, first, second].map(u32::to_le_bytes).as_flattened());
        self.tables.nodes.push(record);
    }
}
