//! The indices that all automata share.

crate::id! {
    /// A class of symbols that no pattern tells apart.
    ClassId
}

crate::id! {
    /// A pattern, numbered in the order it was added to the NFA.
    PatternId
}

crate::id! {
    /// A way into an automaton: a group of patterns that are tried together.
    EntryId
}

crate::id! {
    /// A state of a DFA.
    StateId
}

crate::id! {
    /// A place in a pattern: the start of a branch, or an end of a group.
    MarkId
}

impl StateId {
    /// The state from which nothing can match. Every DFA has it.
    pub const DEAD: Self = Self(0);
}
