//! Nondeterministic automata, as [`thompson`](crate::automata::thompson) builds them.

use std::collections::BTreeMap;

use crate::automata::{Alphabet, Assertion, ClassId, MarkId, Neighbor, PatternId};

crate::id! {
    /// A state of an NFA, as an index into [`Nfa::nodes`].
    NodeId
}

crate::id! {
    /// A distinct set of symbols in an NFA, as an index into [`Nfa::sets`].
    SetId
}

/// A state of an NFA and the edges that leave it.
#[derive(Clone, Debug)]
pub enum Node {
    /// An edge that reads one symbol of the set.
    Symbol(SetId, NodeId),
    /// An empty edge that can be taken only where the assertion holds.
    Look(Assertion, NodeId),
    /// Any number of empty edges, in order of preference.
    Split(Vec<NodeId>),
    /// The end of a pattern, where it has matched.
    Accept,
}

impl Node {
    /// Returns the states that the edges of this state lead to.
    pub fn targets(&self) -> &[NodeId] {
        match self {
            Self::Symbol(_, target) | Self::Look(_, target) => std::slice::from_ref(target),
            Self::Split(targets) => targets,
            Self::Accept => &[],
        }
    }
}

/// Whether the order of a pattern's empty edges matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Paths {
    /// Every path counts, so the pattern matches its whole language.
    All,
    /// A path that accepts cuts off all less preferred paths, as in the `regex` crate. Rules with a
    /// lazy quantifier match this way.
    LeftmostFirst,
}

/// One pattern of an NFA.
#[derive(Clone, Copy, Debug)]
pub struct NfaPattern {
    /// The state in which the pattern starts.
    pub start: NodeId,
    /// Whether the order of its empty edges matters.
    pub paths: Paths,
}

/// An NFA that holds several patterns over one alphabet.
///
/// Patterns have disjoint states, except those that come from one embedded DFA. Those share states,
/// which belong to the first of them.
#[derive(Clone, Debug)]
pub struct Nfa {
    /// The classes of symbols that the edges read.
    pub alphabet: Alphabet,
    /// The states, by [`NodeId`].
    pub nodes: Vec<Node>,
    /// The pattern that each state belongs to, by [`NodeId`]. Reaching an accepting state is a
    /// match of its owner.
    pub owners: Vec<PatternId>,
    /// The states that stand for a [`Regex::Mark`](crate::automata::Regex::Mark).
    pub marks: BTreeMap<NodeId, MarkId>,
    /// The classes in each set, by [`SetId`].
    pub sets: Vec<Vec<ClassId>>,
    /// The patterns, by [`PatternId`].
    pub patterns: Vec<NfaPattern>,
    /// The patterns of each entry in ascending order, by [`EntryId`](super::EntryId). A pattern may
    /// be in several entries.
    pub entries: Vec<Vec<PatternId>>,
}

impl Nfa {
    /// Returns the kinds of neighbor that a construction has to try: all of them, or any one if the
    /// NFA has no assertion.
    pub(crate) fn neighbors(&self) -> &'static [Neighbor] {
        let has_looks = self.nodes.iter().any(|node| matches!(node, Node::Look(..)));
        if has_looks { &Neighbor::ALL } else { &[Neighbor::Other] }
    }
}
