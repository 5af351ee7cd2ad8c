//! Works out which tokens the runtime can read off its bitmaps, without running the DFA.
//!
//! The runtime speculates that skipped bytes separate tokens, that each *run* of one of a few sets
//! of bytes is a token, and that so is any other byte. For each first byte, this module finds whether
//! the DFA agrees. It does if it gives the same action to every such run, and the byte after the run
//! neither extends the token nor changes its action.

use std::collections::BTreeSet;

use lexgen_tables::keywords::ABSENT;
use lexgen_tables::shortcut::SpeculationTable;

use super::byte_set::ByteSet;
use super::byte_view::ByteView;
use super::next_byte;
use super::vector_test::VectorTest;
use crate::automata::{EntryId, StateId};
use crate::grammar::action::ActionId;

/// What the modes of one fast path speculate.
#[derive(Clone, Debug)]
pub struct SpeculationPlan {
    /// The sets of bytes whose runs are speculated to be tokens. They do not overlap.
    pub runs: Vec<VectorTest>,
    /// A row for each mode.
    pub rows: Vec<SpeculationRow>,
}

/// For each of the 256 first bytes, the speculation on its token, or `None` if none can be trusted.
pub type SpeculationRow = Vec<Option<Speculation>>;

/// What is known of a speculated token from its first byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Speculation {
    /// The action that the DFA gives to the token.
    pub action: ActionId,
    /// The following bytes before which the speculation may be wrong. NUL also stands for the end of
    /// the input.
    pub doubtful_next: ByteSet,
    /// How long the run may be.
    pub length: RunLength,
}

/// The lengths of a run for which a speculation holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RunLength {
    /// Any length.
    Any,
    /// One digit. A run such as `1x` may be no number, but most numbers have one digit, and the table
    /// of keywords can confirm that length at no further cost.
    Digit,
}

/// The slices of a [`SpeculationTable`].
pub struct OwnedSpeculationTable {
    sets_of_next: [[u8; 4]; 256],
    entries: Vec<[u8; 8]>,
}

impl OwnedSpeculationTable {
    /// The view that the runtime reads.
    pub fn view(&self) -> SpeculationTable<'_> {
        SpeculationTable { sets_of_next: &self.sets_of_next, entries: &self.entries }
    }
}

impl SpeculationPlan {
    /// Encodes the rows, giving each distinct set of doubtful bytes a bit. Bit 0 is the set of all
    /// bytes. Past 32 sets the last bit is shared, which only makes the runtime trust less.
    pub fn table(&self) -> OwnedSpeculationTable {
        let mut sets = vec![!ByteSet::EMPTY];
        let mut sets_of_next = [1_u32; 256];
        let mut entries = Vec::new();
        for speculation in self.rows.iter().flatten() {
            let doubtful = speculation.map_or(sets[0], |it| it.doubtful_next);
            let known = sets.iter().position(|&set| set == doubtful);
            let bit = 1 << known.unwrap_or(sets.len()).min(31);
            if known.is_none() {
                sets.push(doubtful);
                doubtful.bytes().for_each(|byte| sets_of_next[usize::from(byte)] |= bit);
            }
            // The action of a digit is in the table of keywords.
            let action = match speculation {
                Some(Speculation { action, length: RunLength::Any, .. }) => action.index() as u16,
                _ => ABSENT,
            };
            entries.push(SpeculationTable::encode_entry(bit, action));
        }
        OwnedSpeculationTable { sets_of_next: sets_of_next.map(u32::to_le_bytes), entries }
    }
}

/// The row of the mode `entry`, when the bitmaps mark `runs`.
pub(super) fn row(view: &ByteView, entry: EntryId, runs: &[ByteSet]) -> SpeculationRow {
    let alone = runs.iter().fold(view.narrow_bytes(), |alone, &run| alone & !run);
    let from = |start| {
        let mut row = vec![None; 256];
        for (state, bytes) in view.byte_edges(start) {
            for (firsts, run) in runs.iter().map(|&run| (run, run)).chain([(alone, ByteSet::EMPTY)])
            {
                let firsts = firsts & bytes;
                let found = if firsts.is_empty() { None } else { speculate(view, state, run) };
                firsts.bytes().for_each(|byte| row[usize::from(byte)] = found);
            }
        }
        row
    };
    // The start state may depend on the symbol before, which speculation does not look at.
    let agreed = |a: SpeculationRow, b: SpeculationRow| {
        a.into_iter().zip(b).map(|(a, b)| a.filter(|_| a == b)).collect()
    };
    view.dfa.starts(entry).into_iter().map(from).reduce(agreed).unwrap_or_default()
}

/// Adds to the `row` of `entry` a [`RunLength::Digit`] for those `digits` of `run` that have no entry.
///
/// The runtime looks up every match of an action among `hosts` in the table that confirms digits. So
/// a digit is left out if the text after it could give it one of those actions instead.
pub(super) fn add_digits(
    view: &ByteView,
    entry: EntryId,
    run: ByteSet,
    digits: ByteSet,
    hosts: &BTreeSet<ActionId>,
    row: &mut SpeculationRow,
) {
    for digit in (digits & run).bytes() {
        let from = |start| {
            let state = view.dfa.run(start, [digit.into()]);
            let (action, doubtful) = likely_action(view, state)?;
            let mut others = view.dfa.label(state).0.iter().filter(|it| it.action != action);
            let doubtful_next = view.live_bytes(state) & !run | doubtful;
            let speculation = Speculation { action, doubtful_next, length: RunLength::Digit };
            others.all(|other| !hosts.contains(&other.action)).then_some(speculation)
        };
        let all = view.dfa.starts(entry).into_iter().map(from);
        let slot = &mut row[usize::from(digit)];
        *slot = slot.or(all.reduce(|a, b| a.filter(|_| a == b)).flatten());
    }
}

/// The speculation for a first byte that leads to the state `first` and is followed by any number of
/// bytes of `run`. There is one only if all such texts are matches with the same action.
fn speculate(view: &ByteView, first: StateId, run: ByteSet) -> Option<Speculation> {
    let (action, _) = likely_action(view, first)?;
    let mut doubtful_next = ByteSet::EMPTY;
    let mut seen = BTreeSet::from([first]);
    let mut stack = vec![first];
    while let Some(state) = stack.pop() {
        let (_, doubtful) = likely_action(view, state).filter(|&(other, _)| other == action)?;
        let mut covered = ByteSet::EMPTY;
        for (target, bytes) in view.byte_edges(state) {
            covered = covered | bytes;
            if !(bytes & run).is_empty() && seen.insert(target) {
                stack.push(target);
            }
        }
        if !(run & !covered).is_empty() {
            return None;
        }
        doubtful_next = doubtful_next | view.live_bytes(state) & !run | doubtful;
    }
    Some(Speculation { action, doubtful_next, length: RunLength::Any })
}

/// The action that `state` has before most bytes, and the bytes before which it may not have it.
pub(super) fn likely_action(view: &ByteView, state: StateId) -> Option<(ActionId, ByteSet)> {
    if let Some(action) = view.dfa.label(state).sure() {
        return Some((action, ByteSet::EMPTY));
    }
    let matches = next_byte::cases(view, state).into_iter().filter(|it| it.action.is_some());
    let most = matches.max_by_key(|it| it.bytes.len())?;
    Some((most.action?, !most.bytes | ByteSet::from_iter([0])))
}
