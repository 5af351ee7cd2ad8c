//! What ends a `nested` or `delimited` token.
//!
//! Neither kind of token is a regular language. The automaton matches only the opener, and the
//! runtime then searches for the closer.

use crate::groups::GroupTables;

/// What ends the token of one rule.
#[derive(Clone, Copy)]
pub enum Closer<'t> {
    /// The closer that balances the opener.
    Nested(Nested<'t>),
    /// The first occurrence of a text that may repeat groups of the opener.
    Delimited(Delimited<'t>),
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
    /// How many bytes past the end of a token the search for this closer may have read, and at
    /// least 1. An edit within that distance can change the token.
    #[inline]
    pub fn lookahead(&self) -> usize {
        match self {
            Self::Nested(nested) => nested.open.len().max(nested.close.len()),
            Self::Delimited(_) => 1,
        }
    }
}
