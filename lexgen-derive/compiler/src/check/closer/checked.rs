//! A closer in the form in which the runtime searches for it.

use crate::automata::syntax::Case;
use crate::automata::{Dfa, Neighbors};

/// A string to search for, and for a pattern what has to match on either side of that.
#[derive(Clone, Debug)]
pub struct CheckedCloser<Name> {
    /// The pieces of the string.
    pub pieces: Vec<Piece<Name>>,
    /// Whether the case of letters matters in the string.
    pub case: Case,
    /// A DFA with an entry for the part of a pattern before the string, and one for the part after it.
    /// Each state is labelled with the neighbors before which it accepts.
    pub sides: Option<Dfa<Neighbors>>,
    /// Whether the closer matches NUL on purpose.
    pub singles_out_nul: bool,
}

/// One piece of a closer. `Name` identifies a group: first by its name, and once that is resolved
/// by its index in [`Groups::groups`](crate::check::Groups::groups).
#[derive(Clone, Debug)]
pub enum Piece<Name> {
    /// Literal bytes.
    Text(Vec<u8>),
    /// The text that a group of the opener matched.
    Group(Name),
}

impl<Name> Piece<Name> {
    /// Appends `bytes` to the text with which `pieces` end.
    pub(super) fn push_text(pieces: &mut Vec<Self>, bytes: &[u8]) {
        match pieces.last_mut() {
            Some(Self::Text(text)) => text.extend(bytes),
            _ => pieces.push(Self::Text(bytes.to_vec())),
        }
    }
}

impl CheckedCloser<String> {
    /// Replaces the name of each group by what `number` gives for it.
    pub(crate) fn resolve(self, mut number: impl FnMut(&str) -> usize) -> CheckedCloser<usize> {
        let Self { pieces, case, sides, singles_out_nul } = self;
        let resolve = |piece: Piece<String>| match piece {
            Piece::Text(text) => Piece::Text(text),
            Piece::Group(name) => Piece::Group(number(&name)),
        };
        CheckedCloser {
            pieces: pieces.into_iter().map(resolve).collect(),
            case,
            sides,
            singles_out_nul,
        }
    }
}
