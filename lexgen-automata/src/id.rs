//! Typed indices into flat vectors.

/// Declares a `u32` index type.
#[macro_export]
macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            /// The id of the element at `index`.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The position of the element in its vector.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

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
