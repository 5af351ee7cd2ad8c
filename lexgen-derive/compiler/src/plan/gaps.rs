//! Gaps: the bytes, mostly white space, that can be skipped before a token without the DFA.

use crate::automata::{ClassId, EntryId, StateId};

use super::byte_set::ByteSet;
use super::byte_view::ByteView;
use super::vector_test::VectorTest;
use crate::grammar::action::ActionId;

/// The test for the gaps of a mode whose plain skips have the action `skip`, if it has any.
pub(super) fn find(view: &ByteView, entry: EntryId, skip: Option<ActionId>) -> Option<VectorTest> {
    VectorTest::new(gaps(view, &view.dfa.starts(entry), skip)).filter(|gaps| !gaps.bytes.is_empty())
}

/// The greatest set of bytes that may be skipped one at a time. Each starts only plain skips, and
/// those consume nothing but symbols that do the same, so it does not matter where a run is cut.
fn gaps(view: &ByteView, starts: &[StateId], skip: Option<ActionId>) -> ByteSet {
    let dfa = view.dfa;
    let mut skips: Vec<StateId> = dfa
        .states()
        .filter(|&state| skip.is_some() && dfa.label(state).sure() == skip)
        .collect::<Vec<_>>();
    let is_gap = |class: ClassId, skips: &[StateId]| {
        starts.iter().all(|&start| skips.binary_search(&dfa.next(start, class)).is_ok())
    };
    loop {
        let only_gaps = |&state: &StateId| {
            let mut edges = dfa.alphabet().classes().zip(dfa.row(state));
            edges.all(|(class, target)| {
                *target == StateId::DEAD
                    || (skips.binary_search(target).is_ok() && is_gap(class, &skips))
            })
        };
        let kept = skips.iter().copied().filter(only_gaps).collect::<Vec<_>>();
        if kept.len() == skips.len() {
            return view
                .narrow_bytes()
                .bytes()
                .filter(|&byte| is_gap(dfa.alphabet().class_of(byte.into()), &skips))
                .collect();
        }
        skips = kept;
    }
}

/// Whether each match of `entry` that has the action `skip` starts with one of `gaps`.
pub(super) fn are_all_skips(
    view: &ByteView,
    entry: EntryId,
    gaps: ByteSet,
    skip: ActionId,
) -> bool {
    let others = view.dfa.starts(entry).into_iter().flat_map(|start| {
        let narrow = view.narrow_edges(start).into_iter().filter(|it| !(it.1 & !gaps).is_empty());
        narrow.map(|it| it.0).chain(view.wide_edges(start).into_iter().map(|it| it.0))
    });
    let mut candidates =
        view.dfa.reachable(others).into_iter().flat_map(|it| &view.dfa.label(it).0);
    candidates.all(|candidate| candidate.action != skip)
}
