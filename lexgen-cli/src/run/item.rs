//! What a run of a grammar gives.

use lexgen_compiler::grammar::{ModeId, RuleId};
use lexgen_runtime::__private::GroupSpan;
use lexgen_runtime::{Error, Position, Span};

use super::trace::Event;

/// A token, a skip or an error. Unlike a derived lexer, the command gives skips as items too.
pub struct Item {
    pub kind: Kind,
    pub span: Span,
    pub position: Position,
    /// The mode in which the item was found.
    pub mode: ModeId,
    /// The capture groups that its rule uses, in the order of the plan.
    pub groups: Vec<GroupSpan>,
    /// The steps of the automaton that led to the item, if the program is traced.
    pub events: Vec<Event>,
}

/// What an [`Item`] is, with the rule that matched.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Token(RuleId),
    /// A skipped byte order mark has no rule.
    Skip(Option<RuleId>),
    Error(Error),
}

impl Kind {
    /// The rule that matched, if one did.
    pub fn rule(self) -> Option<RuleId> {
        match self {
            Self::Token(rule) => Some(rule),
            Self::Skip(rule) => rule,
            Self::Error(_) => None,
        }
    }
}
