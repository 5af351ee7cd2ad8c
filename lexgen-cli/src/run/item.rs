//! What a run of a grammar gives.

use lexgen_compiler::grammar::ModeId;
use lexgen_runtime::__private::GroupSpan;
use lexgen_runtime::{Position, Span};

use super::kind::Kind;
use super::trace::Event;

/// A token, a skip or an error. Unlike a derived lexer, the command gives skips as items too.
pub struct Item {
    pub kind: Kind,
    pub span: Span,
    pub position: Position,
    /// The mode in which the item was found.
    pub mode: ModeId,
    /// The class of the previous token, by which conditions were decided.
    pub previous: u16,
    /// The capture groups that its rule uses, in the order of the plan.
    pub groups: Vec<GroupSpan>,
    /// The steps of the automaton that led to the item, if the program is traced.
    pub events: Vec<Event>,
}
