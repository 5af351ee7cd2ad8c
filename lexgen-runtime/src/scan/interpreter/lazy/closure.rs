//! The epsilon closure of a set of NFA nodes, and the move of that set on a symbol.

use alloc::vec::Vec;
use core::mem;

use lexgen_tables::nfa::{Edges, NfaTables, neighbor_pair};

use crate::text::bytes::steps;

/// The last epsilon closure that was computed. Its vectors are used again for the next.
pub struct Closure {
    stack: Vec<u32>,
    /// For each node, the `generation` in which it was last visited. So no set has to be cleared.
    visited_in: Vec<u64>,
    generation: u64,
    /// The edges of the closure that read a symbol, in order of preference: for each, its set of
    /// classes and its target.
    symbol_edges: Vec<(u32, u32)>,
    /// The patterns whose accepting node is in the closure.
    pub matched: Vec<u32>,
    /// Whether it met an assertion, so that another next symbol could have given another closure.
    pub met_assertion: bool,
}

impl Closure {
    #[inline]
    pub fn new(nfa: &NfaTables) -> Self {
        Self {
            stack: Vec::new(),
            visited_in: alloc::vec![0; nfa.nodes.len()],
            generation: 0,
            symbol_edges: Vec::new(),
            matched: Vec::new(),
            met_assertion: false,
        }
    }

    /// Computes the closure of `kernel` at a position between the neighbors `before` and `after`. The
    /// search is depth first, so that it meets nodes in order of preference.
    #[inline]
    pub fn compute(
        &mut self,
        nfa: &NfaTables,
        kernel: impl Iterator<Item = u32>,
        before: u8,
        after: u8,
    ) {
        self.stack.extend(kernel);
        self.stack.reverse();
        self.symbol_edges.clear();
        self.matched.clear();
        self.generation += 1;
        self.met_assertion = false;
        while let Some(id) = self.stack.pop() {
            if mem::replace(&mut self.visited_in[id as usize], self.generation) == self.generation {
                continue;
            }
            let node = nfa.node(id);
            match node.edges {
                Edges::Symbol { classes, target } => self.symbol_edges.push((classes, target)),
                Edges::Assertion { pairs, target } => {
                    let holds = nfa.set_contains(pairs, neighbor_pair(before, after));
                    self.stack.extend(holds.then_some(target));
                    self.met_assertion = true;
                }
                Edges::Split { start, end } => {
                    let targets = nfa.targets[start as usize..end as usize].iter();
                    self.stack.extend(targets.rev().map(|&target| u32::from_le_bytes(target)));
                }
                Edges::Accept => {
                    self.matched.push(node.pattern);
                    if node.is_ordered {
                        self.stack.retain(|&other| nfa.node(other).pattern != node.pattern);
                    }
                }
            }
        }
    }

    /// The nodes that a symbol of `class` leads to, except those from which no match can be reached.
    #[inline]
    pub fn targets(&self, nfa: &NfaTables, class: u16) -> impl Iterator<Item = u32> {
        steps::count();
        let neighbor = nfa.classes.neighbors[usize::from(class)];
        self.symbol_edges.iter().filter_map(move |&(classes, target)| {
            (nfa.set_contains(classes, class.into()) && nfa.is_live(target, neighbor))
                .then_some(target)
        })
    }

    /// Sets `kernel` to [`Self::targets`]. They are sorted so that equal sets give one DFA state,
    /// except within a leftmost-first pattern, where their order matters.
    #[inline]
    pub fn step(&self, nfa: &NfaTables, class: u16, kernel: &mut Vec<u32>) {
        kernel.clear();
        kernel.extend(self.targets(nfa, class));
        kernel.sort_by_key(|&id| {
            let node = nfa.node(id);
            (node.pattern, if node.is_ordered { 0 } else { id })
        });
        kernel.dedup();
    }
}
