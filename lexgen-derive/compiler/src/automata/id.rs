//! The indices that all automata share.

use crate::id;

id! {
    /// A class of symbols that no pattern tells apart.
    ClassId
}

id! {
    /// A pattern, numbered in the order it was added to the NFA.
    PatternId
}

id! {
    /// A way into an automaton: a group of patterns that are tried together.
    EntryId
}

id! {
    /// A state of a DFA.
    StateId
}

id! {
    /// A place in a pattern: the start of a branch, or an end of a group.
    MarkId
}

impl StateId {
    /// The state from which nothing can match. Every DFA has it.
    pub const DEAD: Self = Self(0);
}
