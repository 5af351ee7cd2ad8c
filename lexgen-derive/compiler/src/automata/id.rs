//! The typed indices that the automata share.

crate::id! {
    /// A class of symbols that no pattern tells apart. See [`Alphabet`](super::Alphabet).
    ClassId
}

crate::id! {
    /// A pattern of an NFA, numbered in the order in which the patterns were added.
    PatternId
}

crate::id! {
    /// An entry point of an automaton: a set of patterns that are matched together. A lexer has one
    /// for each mode and one for each lookahead.
    EntryId
}

crate::id! {
    /// A state of a DFA.
    StateId
}

crate::id! {
    /// A marked position in a pattern: the start of a branch, or one end of a named group.
    MarkId
}

impl StateId {
    /// The state from which nothing can match. Every DFA has it.
    pub const DEAD: Self = Self(0);
}

crate::id! {
    /// A group name in a pattern. Several groups have the same name if a subpattern is used twice.
    GroupId
}

impl GroupId {
    /// Returns the marks at the start and at the end of the group.
    pub(crate) fn marks(self) -> [MarkId; 2] {
        [0, 1].map(|side| MarkId::new(2 * self.index() + side))
    }
}
