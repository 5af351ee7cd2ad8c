//! Why the names of a mode are not guessed. The derive never comes here.

use std::collections::VecDeque;

use crate::automata::{EntryId, StateId};
use std::collections::BTreeSet;

use super::byte_set::ByteSet;
use super::byte_view::{ByteView, grouped};
use super::fast_path::{FastPath, Shortcut};
use super::vector_test::VectorTest;
use super::{DfaPlan, block_index, runs};
use crate::grammar::action::{ActionId, Actions};

/// What keeps guesses from being made. *Names* are the tokens that go on for as long as letters do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// The mode has no names.
    NoNames,
    /// Those of this action go on over spaces too.
    Spaces(ActionId),
    /// They are made of too few letters to be common.
    FewLetters(ActionId),
    /// Their bytes are too scattered for a vector test.
    Scattered(ActionId),
    /// A run that starts with one of these bytes may be a match of this other action, or its start.
    Rival(ByteSet, ActionId),
    /// Such a run starts a match of this action, but may not be one.
    Unsure(ByteSet, ActionId),
    /// Names go on over these letters, but runs do not, since they may lead to this other action.
    Cut(ByteSet, ActionId),
    /// These actions change the mode before bitmaps have paid.
    Leaving(Vec<ActionId>),
}

/// What is in the way in the mode `entry` of `path`. With guesses, that is for some first letters.
pub fn find(plan: &DfaPlan, path: &FastPath, entry: EntryId, actions: &Actions) -> Vec<Obstacle> {
    let view = &ByteView::new(&plan.dfa);
    let gaps = path.gaps.as_ref().map_or(ByteSet::EMPTY, |gaps| gaps.bytes);
    let states = plan.dfa.reachable(plan.dfa.starts(entry));
    let Some((state, run, names)) = names(view, &states, gaps) else {
        let is_guessed = matches!(path.shortcut, Shortcut::Blocks(_));
        return if is_guessed { Vec::new() } else { vec![Obstacle::NoNames] };
    };
    match &path.shortcut {
        Shortcut::Blocks(_) if run.contains(b' ') => Vec::new(),
        Shortcut::Blocks(index) => {
            let run = index.runs[0].bytes;
            let mut found = spoilers(view, entry, run, names);
            found.extend(cuts(view, state, run, names));
            found
        }
        _ if run.contains(b' ') => vec![Obstacle::Spaces(names)],
        _ if !runs::choose(view, entry, gaps).is_empty() => {
            let matched = states.iter().flat_map(|&it| &plan.dfa.label(it).0).map(|it| it.action);
            let words = plan.keywords[entry.index()].words.iter().map(|it| actions.of(it.rule));
            let leaving: BTreeSet<_> =
                matched.chain(words).filter(|&it| actions.change(it).is_some()).collect();
            let is_all = leaving.contains(&names);
            vec![Obstacle::Leaving(if is_all {
                vec![names]
            } else {
                leaving.iter().copied().collect()
            })]
        }
        _ if VectorTest::new(run).is_none() => vec![Obstacle::Scattered(names)],
        _ if letters(run).pow(2) < runs::LEAST_WORTH => vec![Obstacle::FewLetters(names)],
        _ => {
            let found = spoilers(view, entry, run, names);
            if found.is_empty() { vec![Obstacle::NoNames] } else { found }
        }
    }
}

fn letters(run: ByteSet) -> usize {
    run.bytes().filter(u8::is_ascii_alphanumeric).count()
}

/// The state, the run and the action of what is most like names.
fn names(
    view: &ByteView,
    states: &[StateId],
    gaps: ByteSet,
) -> Option<(StateId, ByteSet, ActionId)> {
    let looping = states.iter().rev().filter_map(|&state| {
        let (run, action) =
            (view.loop_bytes(state) & !gaps, view.dfa.label(state).0.last()?.action);
        let spaces = view.loop_bytes(state) & ByteSet::from_iter([b' ']);
        run.bytes().any(|byte| byte.is_ascii_alphabetic()).then_some((state, run | spaces, action))
    });
    looping.max_by_key(|&(_, run, _)| (!run.contains(b' '), letters(run)))
}

/// The letters outside `run` on which a name goes on from `state`.
fn cuts(view: &ByteView, state: StateId, run: ByteSet, names: ActionId) -> Vec<Obstacle> {
    let cut = |(target, bytes): (StateId, ByteSet)| {
        let letters: ByteSet = (bytes & !run).bytes().filter(u8::is_ascii_alphabetic).collect();
        if letters.is_empty() || view.dfa.label(target).sure() != Some(names) {
            return None;
        }
        Some((onward(view, target).find(|&action| action != names)?, letters))
    };
    let cuts =
        grouped(view.byte_edges(state).into_iter().filter_map(cut), |all, more| *all = *all | more);
    cuts.into_iter().map(|(rival, letters)| Obstacle::Cut(letters, rival)).collect::<Vec<_>>()
}

/// The actions that can match from `state` on, the nearest first.
fn onward<'a>(view: &'a ByteView, state: StateId) -> impl Iterator<Item = ActionId> + 'a {
    let states = view.dfa.reachable([state]).into_iter();
    states.flat_map(|it| &view.dfa.label(it).0).map(|it| it.action)
}

/// For the letters that start a token and have no guess, the reasons.
fn spoilers(view: &ByteView, entry: EntryId, run: ByteSet, names: ActionId) -> Vec<Obstacle> {
    let guesses = block_index::guesses(view, entry, &[run]);
    let lost =
        run.bytes().filter(|&it| it.is_ascii_alphabetic() && guesses[usize::from(it)].is_none());
    let blamed = lost.filter_map(|letter| {
        let starts = view.dfa.starts(entry).into_iter();
        let firsts = starts.map(|start| view.dfa.run(start, [letter.into()]));
        let firsts: VecDeque<_> = firsts.filter(|&state| state != StateId::DEAD).collect();
        let letter = ByteSet::from_iter([letter]);
        (!firsts.is_empty()).then(|| (culprit(view, firsts, run, names), letter))
    });
    let obstacle = |((action, is_rival), letters)| {
        if is_rival { Obstacle::Rival(letters, action) } else { Obstacle::Unsure(letters, action) }
    };
    grouped(blamed, |letters, more| *letters = *letters | more)
        .into_iter()
        .map(obstacle)
        .collect::<Vec<_>>()
}

/// The action that takes over where bytes of `run` first lead out of the matches of `names`, and
/// whether it competes with `names` for the first letter.
fn culprit(
    view: &ByteView,
    mut queue: VecDeque<StateId>,
    run: ByteSet,
    names: ActionId,
) -> (ActionId, bool) {
    let may_be_name = queue.iter().any(|&first| onward(view, first).any(|action| action == names));
    let mut seen = BTreeSet::default();
    while let Some(state) = queue.pop_front() {
        if block_index::likely(view, state).is_none_or(|(action, _)| action != names) {
            let action = onward(view, state).next().unwrap_or(names);
            return (action, may_be_name && action != names);
        }
        let edges = view.byte_edges(state).into_iter();
        queue.extend(
            edges.filter(|it| !(it.1 & run).is_empty() && seen.insert(it.0)).map(|it| it.0),
        );
    }
    (names, false)
}
