//! An NFA as an [`Automaton`], for a lazy grammar, whose DFA may be too large to build.
//!
//! A state is a set of NFA states, worked out afresh at each move. So a symbol costs time linear in
//! the size of the NFA at worst, and nothing is kept.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::fmt::{self, Display};

use lexgen_automata::nfa::{Nfa, Node, NodeId, Paths};
use lexgen_automata::{Alphabet, ClassId, EntryId, Neighbor, Neighbors, holds, liveness};
use lexgen_codegen::check::Candidate;
use lexgen_codegen::plan::nfa::NfaTables;

use super::Automaton;
use crate::terminal;

pub struct Simulation<'a> {
    nfa: &'a Nfa,
    /// By NFA state, the neighbors after which it can still lead to a match.
    live_after: Vec<Neighbors>,
    /// What the patterns do, the strongest first.
    ranked: &'a [Candidate],
    /// By pattern, its place among those.
    ranks: &'a [usize],
    /// By NFA state, the number of the closure that last visited it.
    visits: Vec<Cell<u64>>,
    closures: Cell<u64>,
}

pub struct Kernel {
    /// The NFA states that the last symbol led to, in order of preference.
    nodes: Vec<NodeId>,
    after: Neighbor,
}

impl<'a> Simulation<'a> {
    /// `tables` has to be the plan for `nfa`.
    pub fn new(nfa: &'a Nfa, tables: &'a NfaTables) -> Self {
        Self {
            nfa,
            live_after: liveness::live_after(nfa),
            ranked: &tables.patterns,
            ranks: &tables.ranks,
            visits: vec![Cell::new(0); nfa.nodes.len()],
            closures: Cell::new(0),
        }
    }

    fn kernel(&self, nodes: impl Iterator<Item = NodeId>, after: Neighbor) -> Option<Kernel> {
        let is_live = |node: &NodeId| self.live_after[node.index()].contains(after);
        Some(Kernel { nodes: nodes.filter(is_live).collect(), after })
            .filter(|it| !it.nodes.is_empty())
    }

    /// All that the empty edges from `kernel` lead to before `next`, in order of preference.
    fn closure(&self, kernel: &Kernel, next: Neighbor) -> Vec<NodeId> {
        let Nfa { nodes, owners, patterns, .. } = self.nfa;
        let mut stack: Vec<_> = kernel.nodes.iter().rev().copied().collect();
        let (number, mut closure) = (self.closures.get() + 1, Vec::with_capacity(4 * stack.len()));
        self.closures.set(number);
        while let Some(node) = stack.pop() {
            if self.visits[node.index()].replace(number) == number {
                continue;
            }
            let owner = owners[node.index()];
            match &nodes[node.index()] {
                Node::Split(targets) => stack.extend(targets.iter().rev()),
                Node::Look(look, to) => {
                    stack.extend(holds(*look, kernel.after, next).then_some(to))
                }
                Node::Accept if patterns[owner.index()].paths == Paths::LeftmostFirst => {
                    stack.retain(|other| owners[other.index()] != owner);
                }
                Node::Accept | Node::Symbol(..) => {}
            }
            closure.push(node);
        }
        closure
    }
}

impl Automaton for Simulation<'_> {
    type State = Kernel;

    fn alphabet(&self) -> &Alphabet {
        &self.nfa.alphabet
    }

    fn start(&self, entry: EntryId, after: Neighbor) -> Option<Kernel> {
        let patterns = self.nfa.entries[entry.index()].iter();
        self.kernel(patterns.map(|id| self.nfa.patterns[id.index()].start), after)
    }

    fn next(&self, kernel: &Kernel, class: ClassId) -> Option<Kernel> {
        let neighbor = self.nfa.alphabet.neighbor(class);
        let target = |node: NodeId| match self.nfa.nodes[node.index()] {
            Node::Symbol(set, to) if self.nfa.sets[set.index()].contains(&class) => Some(to),
            _ => None,
        };
        self.kernel(self.closure(kernel, neighbor).into_iter().filter_map(target), neighbor)
    }

    fn candidates(&self, kernel: &Kernel, next: Neighbor) -> impl Iterator<Item = &Candidate> {
        let closure = self.closure(kernel, next).into_iter().map(NodeId::index);
        let ends = closure.filter(|&node| matches!(self.nfa.nodes[node], Node::Accept));
        let mut ranks: Vec<_> = ends.map(|end| self.ranks[self.nfa.owners[end].index()]).collect();
        ranks.sort_unstable();
        ranks.into_iter().map(|rank| &self.ranked[rank])
    }

    fn threads(kernel: &Kernel) -> impl Iterator<Item = usize> {
        kernel.nodes.iter().map(|node| node.index())
    }

    fn name(kernel: &Kernel) -> impl Display {
        kernel
    }
}

impl Display for Kernel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let members: BTreeSet<_> = self.nodes.iter().map(|node| node.index()).collect();
        f.write_str(&terminal::set(members))
    }
}
