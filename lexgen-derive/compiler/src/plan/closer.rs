//! Writes the closer of a `nested` or `delimited` rule in the format of [`lexgen_tables::closer`].

use lexgen_tables::closer::{Case, Closer, CloserPiece, Delimited, Nested, PatternCloser};

use super::classes::Lookup;
use super::dfa::OwnedDfaTables;
use super::groups::OwnedGroupTables;
use crate::automata::{Neighbors, syntax};
use crate::check::{AcceptList, Groups, Piece};
use crate::grammar::action::ActionId;
use crate::grammar::{Rule, RuleKind};

/// The slices of a [`Closer`].
#[derive(Clone, Debug)]
pub(super) enum OwnedCloser {
    Nested {
        open: Vec<u8>,
        close: Vec<u8>,
    },
    Delimited {
        pieces: Vec<CloserPiece>,
        literals: Vec<u8>,
        case: Case,
        sides: Option<Box<OwnedDfaTables>>,
    },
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
        let closer = groups?.closer.as_ref()?;
        let pieces = closer.pieces.iter().map(piece).collect();
        let sides = closer.sides.clone().map(|sides| {
            let label = |&before: &Neighbors| match before {
                Neighbors::NONE => AcceptList::default(),
                _ => AcceptList::only(ActionId::new(0), before),
            };
            Box::new(OwnedDfaTables::new(&sides.relabel(label), Lookup::Quick, 0))
        });
        let is_sensitive = closer.case == syntax::Case::Sensitive;
        let case = if is_sensitive { Case::Sensitive } else { Case::IgnoreAscii };
        Some(Self::Delimited { pieces, literals, case, sides })
    }

    /// The view that the runtime reads. `groups` are the tables of the same rule.
    pub fn view<'t>(&'t self, groups: Option<&'t OwnedGroupTables>) -> Closer<'t> {
        match self {
            Self::Nested { open, close } => Closer::Nested(Nested { open, close }),
            Self::Delimited { pieces, literals, case, sides } => {
                let groups = groups.expect("a `delimited` rule uses groups").view();
                let string = Delimited { pieces, literals, case: *case, groups };
                match sides {
                    Some(sides) => Closer::Pattern(PatternCloser { string, sides: sides.view() }),
                    None => Closer::Delimited(string),
                }
            }
        }
    }
}
