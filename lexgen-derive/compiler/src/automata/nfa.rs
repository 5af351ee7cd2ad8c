//! Nondeterministic automata, as [`thompson`](crate::automata::thompson) builds them.

use std::collections::BTreeMap;

use crate::automata::{Alphabet, Assertion, ClassId, MarkId, Neighbor, PatternId};

crate::id! {
    /// A state of an NFA.
    NodeId
}

crate::id! {
    /// A distinct set of symbols in an NFA.
    SetId
}

/// A state of an NFA and the edges that leave it.
#[derive(Clone, Debug)]
pub enum Node {
    /// An edge that reads one symbol of the set.
    Symbol(SetId, NodeId),
    /// An empty edge that is open where the assertion holds.
    Look(Assertion, NodeId),
    /// Empty edges, the preferred one first.
    Split(Vec<NodeId>),
    /// The end of a pattern.
    Accept,
}

impl Node {
    /// Where its edges lead.
    pub fn targets(&self) -> &[NodeId] {
        match self {
            Self::Symbol(_, target) | Self::Look(_, target) => std::slice::from_ref(target),
            Self::Split(targets) => targets,
            Self::Accept => &[],
        }
    }
}

/// What a pattern makes of the order of its empty edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Paths {
    /// Nothing: every path counts.
    All,
    /// A path that reaches the end cuts off all that are less preferred.
    LeftmostFirst,
}

/// One pattern of an NFA. No edge leads from one pattern to another.
#[derive(Clone, Copy, Debug)]
pub struct Pattern {
    /// Its first state.
    pub start: NodeId,
    /// Which of its paths count.
    pub paths: Paths,
}

/// Several patterns over one alphabet.
#[derive(Clone, Debug)]
pub struct Nfa {
    /// The classes of symbols.
    pub alphabet: Alphabet,
    /// The states, by [`NodeId`].
    pub nodes: Vec<Node>,
    /// The pattern that each state belongs to, by [`NodeId`].
    pub owners: Vec<PatternId>,
    /// The states that stand for a [`Regex::Mark`](crate::automata::Regex::Mark).
    pub marks: BTreeMap<NodeId, MarkId>,
    /// The classes in each set, by [`SetId`].
    pub sets: Vec<Vec<ClassId>>,
    /// The patterns, by [`PatternId`].
    pub patterns: Vec<Pattern>,
    /// The patterns of each entry, by [`EntryId`](crate::automata::EntryId).
    pub entries: Vec<Vec<PatternId>>,
}

impl Nfa {
    /// The neighbors that are worth telling apart: all, or one if there is no assertion.
    pub(crate) fn neighbors(&self) -> &'static [Neighbor] {
        let has_looks = self.nodes.iter().any(|node| matches!(node, Node::Look(..)));
        if has_looks { &Neighbor::ALL } else { &[Neighbor::Other] }
    }
}
