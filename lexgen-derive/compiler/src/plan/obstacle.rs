//! Explains to `lexgen check` why a mode does not speculate on some or all of its identifiers. The
//! derive does not use this module.
//!
//! Here an *identifier* is any token that goes on for as long as letters do.

use std::collections::{BTreeSet, VecDeque};

use super::byte_set::ByteSet;
use super::byte_view::{ByteView, grouped};
use super::dfa_plan::DfaPlan;
use super::fast_path::{FastPath, Shortcut};
use super::vector_test::VectorTest;
use super::{runs, speculation};
use crate::automata::{EntryId, StateId};
use crate::grammar::action::{ActionId, Actions};

/// A reason why speculation is not used.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// The mode has no identifiers.
    NoIdentifiers,
    /// The tokens of this action go on over spaces as well as letters.
    Spaces(ActionId),
    /// The tokens of this action are made of too few different letters to be common.
    FewLetters(ActionId),
    /// The bytes of this action's tokens are in too many ranges for a vector test.
    Scattered(ActionId),
    /// A run that starts with one of these bytes may be a match of this other action, or begin one.
    Conflict(ByteSet, ActionId),
    /// A run that starts with one of these bytes begins a match of this action, but may not be one.
    Unsure(ByteSet, ActionId),
    /// Identifiers go on over these letters, but runs do not, since the letters may lead to this
    /// other action.
    Cut(ByteSet, ActionId),
    /// These actions leave the mode before bitmaps have paid for themselves.
    Leaving(Vec<ActionId>),
}

/// The obstacles in the mode `entry` of `path`. If it speculates, they concern only some letters.
pub fn find(plan: &DfaPlan, path: &FastPath, entry: EntryId, actions: &Actions) -> Vec<Obstacle> {
    let view = &ByteView::new(&plan.dfa);
    let skipped = path.skipped.as_ref().map_or(ByteSet::EMPTY, |skipped| skipped.bytes);
    let states = plan.dfa.reachable(plan.dfa.starts(entry));
    let Some((state, run, identifier)) = identifier_loop(view, &states, skipped) else {
        let speculates = matches!(path.shortcut, Shortcut::Speculation(_));
        return if speculates { Vec::new() } else { vec![Obstacle::NoIdentifiers] };
    };
    match &path.shortcut {
        Shortcut::Speculation(_) if run.contains(b' ') => Vec::new(),
        Shortcut::Speculation(index) => {
            let run = index.runs[0].bytes;
            let mut found = first_letter_obstacles(view, entry, run, identifier);
            found.extend(cuts(view, state, run, identifier));
            found
        }
        _ if run.contains(b' ') => vec![Obstacle::Spaces(identifier)],
        _ if !runs::choose(view, entry, skipped).is_empty() => {
            let matched = states.iter().flat_map(|&it| &plan.dfa.label(it).0).map(|it| it.action);
            let words = plan.keywords[entry.index()].words.iter().map(|it| it.action);
            let leaving: BTreeSet<_> =
                matched.chain(words).filter(|&it| actions.change(it).is_some()).collect();
            let is_all = leaving.contains(&identifier);
            vec![Obstacle::Leaving(if is_all {
                vec![identifier]
            } else {
                leaving.iter().copied().collect()
            })]
        }
        _ if VectorTest::new(run).is_none() => vec![Obstacle::Scattered(identifier)],
        _ if letters(run).pow(2) < runs::MIN_WORTH => vec![Obstacle::FewLetters(identifier)],
        _ => {
            let found = first_letter_obstacles(view, entry, run, identifier);
            if found.is_empty() { vec![Obstacle::NoIdentifiers] } else { found }
        }
    }
}

fn letters(run: ByteSet) -> usize {
    run.bytes().filter(u8::is_ascii_alphanumeric).count()
}

/// Among `states`, the one that is most like the loop of an identifier, with its bytes and its action.
fn identifier_loop(
    view: &ByteView,
    states: &[StateId],
    skipped: ByteSet,
) -> Option<(StateId, ByteSet, ActionId)> {
    let looping = states.iter().rev().filter_map(|&state| {
        let (run, action) =
            (view.loop_bytes(state) & !skipped, view.dfa.label(state).0.last()?.action);
        let spaces = view.loop_bytes(state) & ByteSet::from_iter([b' ']);
        run.bytes().any(|byte| byte.is_ascii_alphabetic()).then_some((state, run | spaces, action))
    });
    looping.max_by_key(|&(_, run, _)| (!run.contains(b' '), letters(run)))
}

/// An [`Obstacle::Cut`] for the letters outside `run` on which an identifier goes on from `state`.
fn cuts(view: &ByteView, state: StateId, run: ByteSet, identifier: ActionId) -> Vec<Obstacle> {
    let cut = |(target, bytes): (StateId, ByteSet)| {
        let letters: ByteSet = (bytes & !run).bytes().filter(u8::is_ascii_alphabetic).collect();
        if letters.is_empty() || view.dfa.label(target).sure() != Some(identifier) {
            return None;
        }
        Some((reachable_actions(view, target).find(|&action| action != identifier)?, letters))
    };
    let cuts =
        grouped(view.byte_edges(state).into_iter().filter_map(cut), |all, more| *all = *all | more);
    cuts.into_iter().map(|(other, letters)| Obstacle::Cut(letters, other)).collect()
}

/// The actions that can match from `state` on, the nearest first.
fn reachable_actions<'a>(
    view: &'a ByteView,
    state: StateId,
) -> impl Iterator<Item = ActionId> + 'a {
    let states = view.dfa.reachable([state]).into_iter();
    states.flat_map(|it| &view.dfa.label(it).0).map(|it| it.action)
}

/// The obstacles for those letters of `run` that start a token but have no speculation.
fn first_letter_obstacles(
    view: &ByteView,
    entry: EntryId,
    run: ByteSet,
    identifier: ActionId,
) -> Vec<Obstacle> {
    let row = speculation::row(view, entry, &[run]);
    let lost = run.bytes().filter(|&it| it.is_ascii_alphabetic() && row[usize::from(it)].is_none());
    let blamed = lost.filter_map(|letter| {
        let starts = view.dfa.starts(entry).into_iter();
        let firsts = starts.map(|start| view.dfa.run(start, [letter.into()]));
        let firsts: VecDeque<_> = firsts.filter(|&state| state != StateId::DEAD).collect();
        let letter = ByteSet::from_iter([letter]);
        (!firsts.is_empty()).then(|| (blamed_action(view, firsts, run, identifier), letter))
    });
    let obstacle = |((action, is_conflict), letters)| {
        if is_conflict {
            Obstacle::Conflict(letters, action)
        } else {
            Obstacle::Unsure(letters, action)
        }
    };
    grouped(blamed, |letters, more| *letters = *letters | more).into_iter().map(obstacle).collect()
}

/// The action that takes over where bytes of `run` first lead out of the matches of `identifier`, and
/// whether it competes with `identifier` for the first letter.
fn blamed_action(
    view: &ByteView,
    mut queue: VecDeque<StateId>,
    run: ByteSet,
    identifier: ActionId,
) -> (ActionId, bool) {
    let may_be_name = queue
        .iter()
        .any(|&first| reachable_actions(view, first).any(|action| action == identifier));
    let mut seen = BTreeSet::default();
    while let Some(state) = queue.pop_front() {
        if speculation::likely_action(view, state).is_none_or(|(action, _)| action != identifier) {
            let action = reachable_actions(view, state).next().unwrap_or(identifier);
            return (action, may_be_name && action != identifier);
        }
        let edges = view.byte_edges(state).into_iter();
        queue.extend(
            edges.filter(|it| !(it.1 & run).is_empty() && seen.insert(it.0)).map(|it| it.0),
        );
    }
    (identifier, false)
}
