//! What ends a `nested` or `delimited` token.
//!
//! Neither kind of token is a regular language. The automaton matches only the opener, and the
//! runtime then searches for the closer.

use crate::dfa::DfaTables;
use crate::groups::GroupTables;

/// The entry of [`PatternCloser::sides`] for the text before the string.
pub const BEFORE_STRING: u16 = 0;
/// The entry of [`PatternCloser::sides`] for the text after the string.
pub const AFTER_STRING: u16 = 1;

/// What ends the token of one rule.
#[derive(Clone, Copy)]
#[allow(clippy::large_enum_variant, reason = "a closer is a constant, and this crate cannot box")]
pub enum Closer<'t> {
    /// The closer that balances the opener.
    Nested(Nested<'t>),
    /// The first occurrence of a text that may repeat groups of the opener.
    Delimited(Delimited<'t>),
    /// The first match of a pattern that may repeat groups of the opener.
    Pattern(PatternCloser<'t>),
}

/// A closer that is a pattern: a string, with a regular expression on either side of it.
#[derive(Clone, Copy)]
pub struct PatternCloser<'t> {
    /// The string, which holds all the back-references. It may be empty.
    pub string: Delimited<'t>,
    /// The DFA of the two sides, with the entries [`BEFORE_STRING`] and [`AFTER_STRING`].
    pub sides: DfaTables<'t>,
}

/// The delimiters of a `nested` rule. Neither is empty.
#[derive(Clone, Copy)]
pub struct Nested<'t> {
    /// The text that opens a level.
    pub open: &'t [u8],
    /// The text that closes a level.
    pub close: &'t [u8],
}

/// The closer of a `delimited` rule.
#[derive(Clone, Copy)]
pub struct Delimited<'t> {
    /// The pieces of the closer, in order.
    pub pieces: &'t [CloserPiece],
    /// The text of all literal pieces, end to end.
    pub literals: &'t [u8],
    /// How the closer is compared with the input.
    pub case: Case,
    /// The groups of the opener.
    pub groups: GroupTables<'t>,
}

/// A piece of the closer of a `delimited` rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CloserPiece {
    /// The bytes of [`Delimited::literals`] from the first offset up to the second.
    Literal(usize, usize),
    /// The text of the opener's group with this number, or nothing if that did not take part.
    Group(usize),
}

/// Whether the case of letters matters in a comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    /// Bytes must be equal.
    Sensitive,
    /// An ASCII letter is equal to its other case.
    IgnoreAscii,
}

impl Closer<'_> {
    /// The length of the working space that the search for this closer needs: for each side of a
    /// pattern, one element for each state.
    #[inline]
    pub fn threads(&self) -> usize {
        match self {
            Self::Pattern(pattern) => 2 * pattern.sides.states.len(),
            Self::Nested(_) | Self::Delimited(_) => 0,
        }
    }
}
