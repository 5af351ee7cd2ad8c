//! The NFA as data, and moves of a set of its nodes. `plan/nfa.rs` in lexgen-analysis writes it.

use alloc::vec::Vec;

use crate::scan::interpreter::classes::{Classes, NEIGHBORS};
use crate::scan::interpreter::context::Candidate;
use crate::text::bytes::steps;

/// The automaton of one enum. Numbers of more than a byte are little-endian.
pub struct Nfa {
    /// The classes of symbols.
    pub classes: Classes,
    /// For each `Node`, its fields in order. Node `n` is the start of entry `n`.
    pub nodes: &'static [[u8; 14]],
    /// The targets of the splits, end to end.
    pub targets: &'static [[u8; 4]],
    /// Sets of classes, and for each assertion the pairs of neighbors between which it holds.
    pub bits: &'static [u8],
    /// What the patterns do when they match, the strongest first.
    pub patterns: &'static [Candidate],
}

struct Node {
    kind: u8,
    /// A bit for each neighbor after which a match can be reached from here, and [`ORDERED`].
    flags: u8,
    pattern: u32,
    /// Where its bits start or, for a split, its targets.
    first: u32,
    /// Its target or, for a split, where its targets end.
    second: u32,
}

const SYMBOL: u8 = 0;
const LOOK: u8 = 1;
const SPLIT: u8 = 2;

/// Marks the nodes of a pattern in which a path that matches cuts off those that are less preferred.
const ORDERED: u8 = 0x80;

impl Nfa {
    #[inline]
    fn node(&self, node: u32) -> Node {
        let [kind, flags, numbers @ ..] = &self.nodes[node as usize];
        let number = |at: usize| u32::from_le_bytes(numbers.as_chunks().0[at]);
        Node { kind: *kind, flags: *flags, pattern: number(0), first: number(1), second: number(2) }
    }

    #[inline]
    fn has_bit(&self, node: &Node, bit: usize) -> bool {
        self.bits[node.first as usize + bit / 8] >> (bit % 8) & 1 == 1
    }

    /// Whether a match can be reached from `node` after `neighbor`.
    #[inline]
    pub(super) fn is_live(&self, node: u32, neighbor: u8) -> bool {
        self.node(node).flags >> neighbor & 1 == 1
    }

    #[inline]
    fn pattern_of(&self, node: u32) -> u32 {
        self.node(node).pattern
    }
}

/// Follows empty edges, and holds what they led to.
pub struct Closure {
    nfa: &'static Nfa,
    stack: Vec<u32>,
    /// The number of the closure that last visited each node.
    visits: Vec<u64>,
    count: u64,
    /// The nodes that read a symbol, in order of preference.
    readers: Vec<u32>,
    /// The patterns that have matched.
    pub matched: Vec<u32>,
    /// Whether another next symbol could have given another closure.
    pub met_look: bool,
}

impl Closure {
    #[inline]
    pub fn new(nfa: &'static Nfa) -> Self {
        let [stack, readers, matched] = Default::default();
        let visits = alloc::vec![0; nfa.nodes.len()];
        Self { nfa, stack, visits, count: 0, readers, matched, met_look: false }
    }

    /// Follows the empty edges from `kernel` that are open between two neighbors, depth first.
    #[inline]
    pub fn follow(&mut self, kernel: impl Iterator<Item = u32>, after: u8, next: u8) {
        let nfa = self.nfa;
        self.stack.extend(kernel);
        self.stack.reverse();
        self.readers.clear();
        self.matched.clear();
        (self.count, self.met_look) = (self.count + 1, false);
        while let Some(id) = self.stack.pop() {
            if core::mem::replace(&mut self.visits[id as usize], self.count) == self.count {
                continue;
            }
            let node = nfa.node(id);
            match node.kind {
                SYMBOL => self.readers.push(id),
                LOOK => {
                    let holds =
                        nfa.has_bit(&node, usize::from(after) * NEIGHBORS + usize::from(next));
                    self.stack.extend(holds.then_some(node.second));
                    self.met_look = true;
                }
                SPLIT => {
                    let targets = nfa.targets[node.first as usize..node.second as usize].iter();
                    self.stack.extend(targets.rev().map(|&target| u32::from_le_bytes(target)));
                }
                _ => {
                    self.matched.push(node.pattern);
                    if node.flags & ORDERED != 0 {
                        self.stack.retain(|&other| nfa.pattern_of(other) != node.pattern);
                    }
                }
            }
        }
    }

    /// The live nodes that a symbol of `class` leads to.
    #[inline]
    pub fn targets(&self, class: u16) -> impl Iterator<Item = u32> {
        steps::count();
        let (nfa, neighbor) = (self.nfa, self.nfa.classes.neighbors[usize::from(class)]);
        let readers = self.readers.iter().map(|&id| nfa.node(id));
        let targets = readers.filter(move |node| nfa.has_bit(node, class.into()));
        targets.map(|node| node.second).filter(move |&target| nfa.is_live(target, neighbor))
    }

    /// Puts [`Self::targets`] into `kernel`. One set has one spelling, except where order matters.
    #[inline]
    pub fn step(&self, class: u16, kernel: &mut Vec<u32>) {
        kernel.clear();
        kernel.extend(self.targets(class));
        kernel.sort_by_key(|&id| {
            let node = self.nfa.node(id);
            (node.pattern, if node.flags & ORDERED == 0 { id } else { 0 })
        });
        kernel.dedup();
    }
}
