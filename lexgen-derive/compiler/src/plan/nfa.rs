//! Writes the NFA of the lazy back end in the format of [`lexgen_tables::nfa`].
//!
//! Thompson's construction leaves many states that have nothing but one empty edge. They are left out.

use lexgen_tables::nfa::{self as format, Edges, NfaTables, neighbor_pair};

use super::accept::OwnedCandidates;
use super::classes::{Lookup, OwnedClasses};
use super::conditions::OwnedConditionBits;
use crate::automata::nfa::{Nfa, Node, NodeId, Paths};
use crate::automata::{Neighbor, Neighbors, PatternId, holds, liveness};
use crate::check::Candidate;
use crate::util::Interner;

/// The slices of an [`NfaTables`].
#[derive(Clone, Debug)]
pub struct OwnedNfaTables {
    /// The patterns with what they do, from the highest priority down. The tables number them so.
    pub ranked: Vec<(PatternId, Candidate)>,
    classes: OwnedClasses,
    nodes: Vec<[u8; 14]>,
    targets: Vec<[u8; 4]>,
    bits: Vec<u8>,
    patterns: OwnedCandidates,
}

impl OwnedNfaTables {
    /// The tables of `nfa`, whose patterns are `ranked` from the highest priority down.
    pub fn new(nfa: &Nfa, ranked: Vec<(PatternId, Candidate)>) -> Self {
        let mut ranks = vec![0; ranked.len()];
        let conditions = OwnedConditionBits::new(ranked.iter().map(|(_, candidate)| candidate));
        let mut patterns = OwnedCandidates::new(conditions);
        for (rank, (pattern, candidate)) in ranked.iter().enumerate() {
            ranks[pattern.index()] = rank as u32;
            patterns.extend(std::slice::from_ref(candidate));
        }
        let mut writer = EdgeWriter { numbers: numbers(nfa), ..EdgeWriter::default() };
        let live = liveness::live_after(nfa);
        let mut nodes = Vec::new();
        for entry in &nfa.entries {
            let starts: Vec<_> = entry.iter().map(|id| nfa.patterns[id.index()].start).collect();
            let after = starts.iter().fold(Neighbors::NONE, |set, it| set.union(live[it.index()]));
            let edges = writer.split(&starts);
            nodes.push(format::Node {
                edges,
                pattern: 0,
                live_after: after.bits(),
                is_ordered: false,
            });
        }
        for (at, node) in nfa.nodes.iter().enumerate().filter(|(_, it)| passes_on(it).is_none()) {
            let owner = nfa.owners[at].index();
            nodes.push(format::Node {
                edges: writer.edges(nfa, node),
                pattern: ranks[owner],
                live_after: live[at].bits(),
                is_ordered: nfa.patterns[owner].paths == Paths::LeftmostFirst,
            });
        }
        Self {
            ranked,
            classes: OwnedClasses::new(&nfa.alphabet, Lookup::Quick),
            nodes: nodes.into_iter().map(format::Node::encode).collect(),
            targets: writer.targets,
            bits: writer.bits,
            patterns,
        }
    }

    /// The view that the runtime reads.
    pub fn view(&self) -> NfaTables<'_> {
        NfaTables {
            classes: self.classes.view(),
            nodes: &self.nodes,
            targets: &self.targets,
            bits: &self.bits,
            patterns: self.patterns.view(),
        }
    }
}

/// The target of `node`, if all that it has is one empty edge.
fn passes_on(node: &Node) -> Option<NodeId> {
    match node {
        Node::Split(targets) if targets.len() == 1 => Some(targets[0]),
        _ => None,
    }
}

/// The number in the tables of each node. One that is left out gets the number of the node it leads to.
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

/// Writes the slices that the edges of nodes refer to.
#[derive(Default)]
struct EdgeWriter {
    /// The number in the tables of each node of the NFA.
    numbers: Vec<u32>,
    targets: Vec<[u8; 4]>,
    bits: Vec<u8>,
    /// The distinct bit sets, each as its members and its length in bits.
    sets: Interner<(Vec<usize>, usize)>,
    /// Where each of `sets` starts in `bits`.
    set_starts: Vec<u32>,
}

impl EdgeWriter {
    fn edges(&mut self, nfa: &Nfa, node: &Node) -> Edges {
        match node {
            Node::Symbol(set, target) => {
                let members = nfa.sets[set.index()].iter().map(|class| class.index()).collect();
                let classes = self.bit_set(members, nfa.alphabet.class_count());
                Edges::Symbol { classes, target: self.numbers[target.index()] }
            }
            Node::Look(look, target) => {
                let mut members = Vec::new();
                for before in Neighbor::ALL {
                    let open = Neighbor::ALL.into_iter().filter(|&it| holds(*look, before, it));
                    members.extend(open.map(|after| neighbor_pair(before as u8, after as u8)));
                }
                let pairs = self.bit_set(members, Neighbor::ALL.len().pow(2));
                Edges::Assertion { pairs, target: self.numbers[target.index()] }
            }
            Node::Split(targets) => self.split(targets),
            Node::Accept => Edges::Accept,
        }
    }

    fn split(&mut self, targets: &[NodeId]) -> Edges {
        let start = self.targets.len() as u32;
        self.targets.extend(targets.iter().map(|it| self.numbers[it.index()].to_le_bytes()));
        Edges::Split { start, end: self.targets.len() as u32 }
    }

    /// Where the set of `members`, which are below `length`, starts in `bits`. It is added if it is new.
    fn bit_set(&mut self, members: Vec<usize>, length: usize) -> u32 {
        let set = self.sets.intern((members, length));
        if set == self.set_starts.len() {
            let start = self.bits.len();
            self.bits.resize(start + length.div_ceil(8), 0);
            for member in &self.sets[set].0 {
                self.bits[start + member / 8] |= 1 << (member % 8);
            }
            self.set_starts.push(start as u32);
        }
        self.set_starts[set]
    }
}
