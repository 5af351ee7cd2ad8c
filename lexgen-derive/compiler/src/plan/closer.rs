//! Writes the closer of a `nested` or `delimited` rule in the format of [`lexgen_tables::closer`].

use lexgen_tables::closer::{Case, Closer, CloserPiece, Delimited, Nested};

use super::groups::OwnedGroupTables;
use crate::automata::syntax;
use crate::check::{Groups, Piece};
use crate::grammar::{Rule, RuleKind};

/// The slices of a [`Closer`].
#[derive(Clone, Debug)]
pub(super) enum OwnedCloser {
    Nested { open: Vec<u8>, close: Vec<u8> },
    Delimited { pieces: Vec<CloserPiece>, literals: Vec<u8>, case: Case },
}

impl OwnedCloser {
    /// The closer of `rule`, if it has one. `groups` are those that the rule uses.
    pub fn new(rule: &Rule, groups: Option<&Groups>) -> Option<Self> {
        if let RuleKind::Nested { close } = &rule.kind {
            let [open, close] = [&rule.pattern, close].map(|it| it.text.as_bytes().to_vec());
            return Some(Self::Nested { open, close });
        }
        let mut literals = Vec::new();
        let piece = |piece: &Piece<usize>| match piece {
            Piece::Text(text) => {
                literals.extend(text);
                CloserPiece::Literal(literals.len() - text.len(), literals.len())
            }
            Piece::Group(number) => CloserPiece::Group(*number),
        };
        let pieces = groups?.closer.as_ref()?.iter().map(piece).collect();
        let is_sensitive = rule.case == syntax::Case::Sensitive;
        let case = if is_sensitive { Case::Sensitive } else { Case::IgnoreAscii };
        Some(Self::Delimited { pieces, literals, case })
    }

    /// The view that the runtime reads. `groups` are the tables of the same rule.
    pub fn view<'t>(&'t self, groups: Option<&'t OwnedGroupTables>) -> Closer<'t> {
        match self {
            Self::Nested { open, close } => Closer::Nested(Nested { open, close }),
            Self::Delimited { pieces, literals, case } => {
                let groups = groups.expect("a `delimited` rule uses groups").view();
                Closer::Delimited(Delimited { pieces, literals, case: *case, groups })
            }
        }
    }
}
