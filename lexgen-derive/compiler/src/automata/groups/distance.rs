//! Finds the marks that are a fixed number of bytes from the start or the end of every match. Such
//! a mark needs no search at run time.
//!
//! It is a data-flow analysis over the NFA, run once forwards and once backwards.

use crate::automata::nfa::{Nfa, Node};
use crate::automata::{MarkId, Symbol};

/// The number of bytes on the paths between two NFA states. The values form a lattice with
/// `Unreachable` at the bottom and `Varies` at the top.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Distance {
    Unreachable,
    Fixed(usize),
    Varies,
}

/// For each NFA state, the target and the length of each of its edges.
type Graph = Vec<Vec<(usize, Distance)>>;

/// The distance of each state of an NFA from the start of its pattern and to the end.
pub(super) struct Distances<'a> {
    nfa: &'a Nfa,
    forward: Graph,
    from_start: Vec<Distance>,
    to_end: Vec<Distance>,
}

impl<'a> Distances<'a> {
    /// Analyses `nfa`, which must have exactly one pattern.
    pub fn new(nfa: &'a Nfa) -> Self {
        let lengths: Vec<_> = (0..nfa.sets.len()).map(|set| length(nfa, set)).collect();
        let mut forward = vec![Vec::new(); nfa.nodes.len()];
        let mut backward = forward.clone();
        for (from, node) in nfa.nodes.iter().enumerate() {
            let length = match node {
                Node::Symbol(set, _) => lengths[set.index()],
                _ => Distance::Fixed(0),
            };
            for to in node.targets() {
                forward[from].push((to.index(), length));
                backward[to.index()].push((from, length));
            }
        }
        let from_start = spread(&forward, nfa.patterns[0].start.index());
        Self { nfa, forward, from_start, to_end: spread(&backward, accepting(nfa)) }
    }

    /// Returns the number of bytes from the start of a match to `mark`, if that is fixed.
    pub fn after_start(&self, mark: MarkId) -> Option<usize> {
        self.fixed(mark, &self.from_start)
    }

    /// Returns the number of bytes from `mark` to the end of a match, if that is fixed.
    pub fn before_end(&self, mark: MarkId) -> Option<usize> {
        self.fixed(mark, &self.to_end)
    }

    fn fixed(&self, mark: MarkId, distances: &[Distance]) -> Option<usize> {
        match self.nodes(mark).map(|node| distances[node]).reduce(Distance::or)? {
            Distance::Fixed(bytes) => Some(bytes),
            Distance::Unreachable | Distance::Varies => None,
        }
    }

    /// Returns whether some path through the NFA does not pass `mark`.
    pub fn can_avoid(&self, mark: MarkId) -> bool {
        let mut graph = self.forward.clone();
        self.nodes(mark).for_each(|node| graph[node].clear());
        spread(&graph, self.nfa.patterns[0].start.index())[accepting(self.nfa)]
            != Distance::Unreachable
    }

    /// Returns the states that carry `mark`. There are several if it is inside a counted
    /// repetition.
    fn nodes(&self, mark: MarkId) -> impl Iterator<Item = usize> {
        self.nfa.marks.iter().filter(move |(_, it)| **it == mark).map(|(node, _)| node.index())
    }
}

fn accepting(nfa: &Nfa) -> usize {
    nfa.nodes.iter().position(|node| matches!(node, Node::Accept)).expect("a pattern has an end")
}

/// Returns the length in bytes of the symbols in the NFA's set number `set`.
fn length(nfa: &Nfa, set: usize) -> Distance {
    let symbols = nfa.alphabet.symbols(|class| nfa.sets[set].binary_search(&class).is_ok());
    let of = |symbol: Symbol| {
        let mut bytes = Vec::new();
        // Surrogates cannot be encoded. A `SymbolSet` treats them as U+D7FF.
        let symbol = if (0xD800..0xE000).contains(&symbol) { 0xD7FF } else { symbol };
        nfa.alphabet.encoding().encode(symbol, &mut bytes);
        Distance::Fixed(bytes.len())
    };
    let ends = symbols.ranges().iter().flat_map(|&(first, last)| [first, last]);
    ends.map(of).fold(Distance::Unreachable, Distance::or)
}

/// Computes the distance of each state from `root`. A distance changes at most twice, so the time
/// is linear.
fn spread(graph: &Graph, root: usize) -> Vec<Distance> {
    let (mut distances, mut changed) = (vec![Distance::Unreachable; graph.len()], vec![root]);
    distances[root] = Distance::Fixed(0);
    while let Some(from) = changed.pop() {
        for &(to, length) in &graph[from] {
            let distance = distances[to].or(distances[from].then(length));
            if std::mem::replace(&mut distances[to], distance) != distance {
                changed.push(to);
            }
        }
    }
    distances
}

impl Distance {
    /// Joins the distances of two alternative paths.
    fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::Unreachable, only) | (only, Self::Unreachable) => only,
            _ if self == other => self,
            _ => Self::Varies,
        }
    }

    /// Adds the distances of two consecutive paths.
    fn then(self, other: Self) -> Self {
        match (self, other) {
            (Self::Unreachable, _) | (_, Self::Unreachable) => Self::Unreachable,
            (Self::Fixed(first), Self::Fixed(second)) => Self::Fixed(first + second),
            _ => Self::Varies,
        }
    }
}
