//! Removes the empty edges from an NFA with tags.
//!
//! The result lists, for each thread and class, the threads that it can become and the tags that it
//! sets on the way, in order of preference. The cost is one epsilon closure for each thread.

use crate::automata::limits::{self, Limit};
use crate::automata::nfa::{Nfa, Node, NodeId};
use crate::automata::{MarkId, Neighbor, look};
use crate::util::{FastSet, Interner};

/// One transition of a thread.
#[derive(Clone, Copy, Debug)]
pub struct Move {
    /// The thread that it becomes. In a column for the end of the text this is always 0.
    pub target: usize,
    /// A bit for each tag that the transition sets to the position before the symbol.
    pub tags: u64,
}

/// An NFA without empty edges. Its states are called *threads*: each is an NFA state that a symbol
/// leads to, together with the kind of neighbor that the symbol is.
#[derive(Clone, Debug)]
pub struct Moves {
    /// The first thread, for each kind of neighbor that can precede the text.
    pub starts: Vec<usize>,
    /// The moves of each thread in each [column](super::SearchAutomaton), in order of preference.
    pub rows: Vec<Vec<Vec<Move>>>,
}

impl Moves {
    /// Removes the empty edges from `nfa`, which must have exactly one pattern. Tag `n` is the mark
    /// `tags[n]`, and other marks are ignored.
    pub(super) fn new(nfa: &Nfa, tags: &[MarkId]) -> Result<Self, Limit> {
        if tags.len() > limits::TAGS {
            return Err(Limit::Groups);
        }
        let sides = nfa.neighbors();
        let mut threads = Interner::default();
        let start = nfa.patterns[0].start;
        let starts: Vec<_> = sides.iter().map(|&before| threads.intern((start, before))).collect();
        let classes = nfa.alphabet.class_count();
        let mut rows = Vec::new();
        let mut work = 0;
        while let Some(&(node, before)) = threads.get(rows.len()) {
            let mut row = vec![Vec::new(); classes + sides.len()];
            for (side, &next) in sides.iter().enumerate() {
                for (node, tags) in closure(nfa, node, [before, next], tags) {
                    work += 1;
                    match nfa.nodes[node.index()] {
                        Node::Accept => row[classes + side].push(Move { target: 0, tags }),
                        Node::Symbol(set, target) => {
                            let target = skip_forwarding(nfa, target);
                            let members = nfa.sets[set.index()].iter();
                            for class in members.filter(|&&it| nfa.alphabet.neighbor(it) == next) {
                                let target = threads.intern((target, next));
                                row[class.index()].push(Move { target, tags });
                                work += 1;
                            }
                        }
                        Node::Look(..) | Node::Split(_) => {}
                    }
                }
            }
            work += row.len();
            if work > limits::GROUP_WORK {
                return Err(Limit::Groups);
            }
            rows.push(row);
        }
        Ok(Self { starts, rows })
    }

    /// Whether no thread ever has a choice, so that a text has at most one path.
    pub(super) fn is_one_pass(&self) -> bool {
        self.rows.iter().flatten().all(|moves| moves.len() <= 1)
    }

    /// Returns the number of offsets that a simulation keeps: the resulting tags, a visited flag
    /// for each thread, and two lists of threads with their tags.
    pub(super) fn room(&self, tags: usize) -> usize {
        tags + self.rows.len() * (1 + 2 * (1 + tags))
    }
}

/// Follows `node` through the states that have one empty edge and no mark. The ends of all branches
/// of an alternation thereby become one thread, whose closure is computed once.
fn skip_forwarding(nfa: &Nfa, mut node: NodeId) -> NodeId {
    while let Node::Split(targets) = &nfa.nodes[node.index()]
        && let [only] = targets[..]
        && !nfa.marks.contains_key(&node)
    {
        node = only;
    }
    node
}

/// Returns the epsilon closure of `from` between the neighbors `before` and `after`, in order of
/// preference. Each state comes with a bit for each tag on the path to it.
fn closure(
    nfa: &Nfa,
    from: NodeId,
    [before, after]: [Neighbor; 2],
    tags: &[MarkId],
) -> Vec<(NodeId, u64)> {
    let mut stack = vec![(from, 0)];
    let mut seen = FastSet::default();
    let mut reached = Vec::new();
    while let Some((id, mut passed)) = stack.pop() {
        if !seen.insert(id) {
            continue;
        }
        let tag = nfa.marks.get(&id).and_then(|mark| tags.iter().position(|it| it == mark));
        passed |= tag.map_or(0, |tag| 1 << tag);
        reached.push((id, passed));
        match &nfa.nodes[id.index()] {
            Node::Symbol(..) => {}
            &Node::Look(look, _) if !look::holds(look, before, after) => {}
            node => stack.extend(node.targets().iter().rev().map(|&to| (to, passed))),
        }
    }
    reached
}
