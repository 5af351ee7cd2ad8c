//! The NFA without its empty edges: for each symbol, where a thread can go and which tags it sets on
//! the way, the preferred way first. The cost is a walk over the empty edges for each thread.

use std::collections::{HashMap, HashSet};

use lexgen_base::IntoVec;

use crate::limits::{self, Limit};
use crate::nfa::{Nfa, Node, NodeId};
use crate::{MarkId, Neighbor, look};

/// A step of one thread.
#[derive(Clone, Copy, Debug)]
pub struct Move {
    /// The thread that it becomes. At the end of the text that is 0.
    pub target: usize,
    /// A bit for each tag that is set to the position before the symbol.
    pub tags: u64,
}

/// A thread is a state of the NFA after a symbol, together with how that symbol looks.
#[derive(Clone, Debug)]
pub struct Moves {
    /// The first thread, by the neighbor before the text.
    pub starts: Vec<usize>,
    /// By thread and [column](super::Machine).
    pub rows: Vec<Vec<Vec<Move>>>,
}

impl Moves {
    /// `nfa` has one pattern. `tags` are the marks that count.
    pub(super) fn new(nfa: &Nfa, tags: &[MarkId]) -> Result<Self, Limit> {
        if tags.len() > limits::TAGS {
            return Err(Limit::Groups);
        }
        let has_looks = nfa.nodes.iter().any(|node| matches!(node, Node::Look(..)));
        let sides = if has_looks { &Neighbor::ALL[..] } else { &[Neighbor::Other] };
        let (mut threads, mut ids) = (Vec::new(), HashMap::new());
        let mut intern = |thread: (NodeId, Neighbor), threads: &mut Vec<_>| {
            *ids.entry(thread).or_insert_with(|| {
                threads.push(thread);
                threads.len() - 1
            })
        };
        let start = nfa.patterns[0].start;
        let starts = sides.iter().map(|&before| intern((start, before), &mut threads)).into_vec();
        let (classes, mut rows, mut work) = (nfa.alphabet.class_count(), Vec::new(), 0);
        while let Some(&(node, before)) = threads.get(rows.len()) {
            let mut row = vec![Vec::new(); classes + sides.len()];
            for (side, &next) in sides.iter().enumerate() {
                for (node, tags) in closure(nfa, node, [before, next], tags) {
                    work += 1;
                    match nfa.nodes[node.index()] {
                        Node::Accept => row[classes + side].push(Move { target: 0, tags }),
                        Node::Symbol(set, target) => {
                            let members = nfa.sets[set.index()].iter();
                            for class in members.filter(|&&it| nfa.alphabet.neighbor(it) == next) {
                                let target = intern((target, next), &mut threads);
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

    /// What a simulation keeps: the tags, a note for each thread, and two lists of threads with tags.
    pub(super) fn room(&self, tags: usize) -> usize {
        tags + self.rows.len() * (1 + 2 * (1 + tags))
    }
}

/// The states that empty edges lead to between two neighbors, in order of preference, each with the
/// tags on the way to it.
fn closure(
    nfa: &Nfa,
    from: NodeId,
    [before, after]: [Neighbor; 2],
    tags: &[MarkId],
) -> Vec<(NodeId, u64)> {
    let (mut stack, mut seen, mut reached) = (vec![(from, 0)], HashSet::new(), Vec::new());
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
