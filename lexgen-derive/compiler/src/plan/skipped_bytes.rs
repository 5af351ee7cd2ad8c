//! Finds the *skipped bytes* of a mode: those, mostly white space, that can be passed over before a
//! token without running the DFA.
//!
//! A byte qualifies if it starts only matches that are dropped, and those matches consist only of
//! symbols that qualify too. It then does not matter where a run of such bytes is cut into matches.

use super::byte_set::ByteSet;
use super::byte_view::ByteView;
use super::vector_test::VectorTest;
use crate::automata::{ClassId, EntryId, StateId};
use crate::grammar::action::ActionId;

/// The states that are sure to have the action `skip`, in order.
pub(super) fn skip_states(view: &ByteView, skip: Option<ActionId>) -> Vec<StateId> {
    let is_skip = |&state: &StateId| skip.is_some() && view.dfa.label(state).sure() == skip;
    view.dfa.states().filter(is_skip).collect()
}

/// The skipped bytes of the mode `entry`, among the [`skip_states`]. The set is empty if a vector test
/// for it would cost too much.
pub(super) fn find(view: &ByteView, entry: EntryId, skip_states: &[StateId]) -> ByteSet {
    let (dfa, starts) = (view.dfa, view.dfa.starts(entry));
    let is_skipped = |class: ClassId, states: &[StateId]| {
        starts.iter().all(|&start| states.binary_search(&dfa.next(start, class)).is_ok())
    };
    // A greatest fixed point: drop each state that can read something else, until none can.
    let mut states = skip_states.to_vec();
    loop {
        let reads_only_skipped = |&state: &StateId| {
            let mut edges = dfa.alphabet().classes().zip(dfa.row(state));
            edges.all(|(class, target)| {
                *target == StateId::DEAD
                    || (states.binary_search(target).is_ok() && is_skipped(class, &states))
            })
        };
        let kept: Vec<_> = states.iter().copied().filter(reads_only_skipped).collect();
        if kept.len() == states.len() {
            break;
        }
        states = kept;
    }
    let classes = view.narrow_classes().iter().filter(|&&(class, _)| is_skipped(class, &states));
    let skipped = classes.fold(ByteSet::EMPTY, |set, &(_, bytes)| set | bytes);
    if VectorTest::new(skipped).is_some() { skipped } else { ByteSet::EMPTY }
}

/// Whether every match of `entry` that has the action `skip` starts with one of the `skipped` bytes.
pub(super) fn cover_all_skips(
    view: &ByteView,
    entry: EntryId,
    skipped: ByteSet,
    skip: ActionId,
) -> bool {
    let others = view.dfa.starts(entry).into_iter().flat_map(|start| {
        let narrow =
            view.narrow_edges(start).into_iter().filter(|it| !(it.1 & !skipped).is_empty());
        narrow.map(|it| it.0).chain(view.wide_edges(start).into_iter().map(|it| it.0))
    });
    let mut candidates =
        view.dfa.reachable(others).into_iter().flat_map(|it| &view.dfa.label(it).0);
    candidates.all(|candidate| candidate.action != skip)
}
