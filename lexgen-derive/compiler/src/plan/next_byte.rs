//! Assertions and lookahead that the next byte decides.
//!
//! Most conditions look at one character, as in `\b` or `not_followed_by = "[0-9]"`. Then a test of
//! that byte can stand in for a run of the interpreter.

use crate::automata::lookahead::Condition;
use crate::automata::{ClassId, EntryId, StateId};

use super::byte_set::ByteSet;
use super::byte_view::{ByteView, grouped};
use crate::grammar::action::ActionId;

/// What a state accepts when the next byte is one of some set, whatever follows that byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NextByteCase {
    /// The next bytes that this case covers.
    pub bytes: ByteSet,
    /// The action of the match, or `None` if the state does not accept before these bytes.
    pub action: Option<ActionId>,
}

/// The cases in which the next byte decides what `state` accepts. Other bytes are in no case.
pub(super) fn cases(view: &ByteView, state: StateId) -> Vec<NextByteCase> {
    if !view.dfa.accepts(state) {
        return Vec::new();
    }
    let classes = view.narrow_classes().iter();
    let decided = classes.filter_map(|&(class, bytes)| Some((before(view, state, class)?, bytes)));
    let groups = grouped(decided, |set, more| *set = *set | more).into_iter();
    groups.map(|(action, bytes)| NextByteCase { bytes, action }).collect()
}

/// The action of `state` before a symbol of `class`, if that is enough to tell.
pub(super) fn before(view: &ByteView, state: StateId, class: ClassId) -> Option<Option<ActionId>> {
    let neighbor = view.dfa.alphabet().neighbor(class);
    for candidate in view.dfa.label(state).0.iter().filter(|it| it.before.contains(neighbor)) {
        if candidate.enabled_by.is_some() {
            return None;
        }
        let holds = |condition: &Condition| match *condition {
            Condition::Matches(entry) => matches(view, entry, class),
            Condition::Fails(entry) => matches(view, entry, class).map(|matches| !matches),
        };
        let outcomes = candidate.conditions.iter().map(holds).collect::<Vec<_>>();
        if !outcomes.contains(&Some(false)) {
            return (!outcomes.contains(&None)).then_some(Some(candidate.action));
        }
    }
    Some(None)
}

/// Whether `entry` matches a prefix of a text whose first symbol is of `class`, if that symbol is
/// enough to tell.
fn matches(view: &ByteView, entry: EntryId, class: ClassId) -> Option<bool> {
    let (dfa, neighbor) = (view.dfa, view.dfa.alphabet().neighbor(class));
    let from = |start| match dfa.next(start, class) {
        _ if dfa.label(start).0.iter().any(|empty| empty.before.contains(neighbor)) => Some(true),
        StateId::DEAD => Some(false),
        next => dfa.label(next).always_matches().then_some(true),
    };
    dfa.starts(entry).into_iter().map(from).reduce(|a, b| a.filter(|_| a == b)).flatten()
}
