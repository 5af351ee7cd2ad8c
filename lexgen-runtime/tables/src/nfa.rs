//! A Thompson NFA, from which the lazy back end builds the states of a DFA at run time.

use crate::accept::Candidates;
use crate::classes::{Classes, NEIGHBORS};

/// The NFA of one enum.
#[derive(Clone, Copy)]
pub struct NfaTables<'t> {
    /// The classes of symbols.
    pub classes: Classes<'t>,
    /// The nodes, by [`Node::encode`]. Node `n` is the start of entry `n`.
    pub nodes: &'t [[u8; 14]],
    /// The targets of all splits, end to end.
    pub targets: &'t [[u8; 4]],
    /// The bit sets of symbol nodes and assertions, end to end, each starting at a whole byte.
    pub bits: &'t [u8],
    /// What each pattern does when it matches. Patterns are numbered from the highest priority down.
    pub patterns: Candidates<'t>,
}

/// A state of the NFA.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    /// Its edges.
    pub edges: Edges,
    /// The number of the pattern that it is a part of.
    pub pattern: u32,
    /// A bit for each neighbor after which a match can be reached from here.
    pub live_after: u8,
    /// Whether its pattern is matched leftmost-first, so that a path that matches cuts off the
    /// paths that are less preferred. Lazy repetition needs that.
    pub is_ordered: bool,
}

/// The edges that leave a [`Node`].
#[derive(Clone, Copy, Debug)]
pub enum Edges {
    /// One edge that reads a symbol.
    Symbol {
        /// Where the set of its classes starts in [`NfaTables::bits`].
        classes: u32,
        /// The node that it leads to.
        target: u32,
    },
    /// One empty edge that is open where an assertion holds.
    Assertion {
        /// Where the set of the [`neighbor_pair`]s between which it holds starts in
        /// [`NfaTables::bits`].
        pairs: u32,
        /// The node that it leads to.
        target: u32,
    },
    /// Empty edges, the preferred one first.
    Split {
        /// Where their targets start in [`NfaTables::targets`].
        start: u32,
        /// Where those targets end.
        end: u32,
    },
    /// None: the pattern has matched.
    Accept,
}

/// The bit of a node's flags for [`Node::is_ordered`]. The bits below it are [`Node::live_after`].
const ORDERED: u8 = 0x80;

/// The bit in an assertion's set for a position between the neighbors `before` and `after`.
#[inline]
pub fn neighbor_pair(before: u8, after: u8) -> usize {
    usize::from(before) * NEIGHBORS + usize::from(after)
}

impl Node {
    /// The record that [`NfaTables::node`] reads.
    #[inline]
    pub fn encode(self) -> [u8; 14] {
        let (kind, first, second) = match self.edges {
            Edges::Symbol { classes, target } => (0, classes, target),
            Edges::Assertion { pairs, target } => (1, pairs, target),
            Edges::Split { start, end } => (2, start, end),
            Edges::Accept => (3, 0, 0),
        };
        let mut record = [0; 14];
        record[0] = kind;
        record[1] = self.live_after | if self.is_ordered { ORDERED } else { 0 };
        let numbers = [self.pattern, first, second].map(u32::to_le_bytes);
        record[2..].copy_from_slice(numbers.as_flattened());
        record
    }
}

impl NfaTables<'_> {
    /// The node with the number `id`.
    #[inline]
    pub fn node(&self, id: u32) -> Node {
        let [kind, flags, numbers @ ..] = &self.nodes[id as usize];
        let number = |at: usize| u32::from_le_bytes(numbers.as_chunks().0[at]);
        let edges = match kind {
            0 => Edges::Symbol { classes: number(1), target: number(2) },
            1 => Edges::Assertion { pairs: number(1), target: number(2) },
            2 => Edges::Split { start: number(1), end: number(2) },
            _ => Edges::Accept,
        };
        let is_ordered = flags & ORDERED != 0;
        Node { edges, pattern: number(0), live_after: flags & !ORDERED, is_ordered }
    }

    /// Whether `member` is in the bit set that starts at the byte `set` of [`Self::bits`].
    #[inline]
    pub fn set_contains(&self, set: u32, member: usize) -> bool {
        self.bits[set as usize + member / 8] >> (member % 8) & 1 == 1
    }

    /// Whether a match can be reached from the node `id` after `neighbor`.
    #[inline]
    pub fn is_live(&self, id: u32, neighbor: u8) -> bool {
        self.node(id).live_after >> neighbor & 1 == 1
    }
}
