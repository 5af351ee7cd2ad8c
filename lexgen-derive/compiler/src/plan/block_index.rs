//! The block index: which tokens can be read off the bitmaps of 64 bytes of input.
//!
//! The runtime guesses that *gaps* separate tokens, that a *run* is a token, and that so is any
//! other byte. This module works out for each first byte whether the DFA agrees: it does if it gives
//! every such guess the same action, and the byte after the guess is none on which it could go on
//! or could think again.

use crate::automata::{EntryId, StateId};
use lexgen_tables::keywords::ABSENT;
use lexgen_tables::shortcut::SpeculationTable;
use std::collections::BTreeSet;

use super::byte_set::ByteSet;
use super::byte_view::ByteView;
use super::next_byte;
use super::vector_test::VectorTest;
use crate::grammar::action::ActionId;

/// The guesses of the modes of one fast path.
#[derive(Clone, Debug)]
pub struct BlockIndex {
    /// The sets of bytes whose runs are taken for one token. They do not overlap.
    pub runs: Vec<VectorTest>,
    /// Those of each mode.
    pub rows: Vec<Guesses>,
}

/// By first byte, what a guess is worth. `None` means that it is never to be trusted.
pub type Guesses = Vec<Option<Guess>>;

/// A guess that is right unless the token goes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Guess {
    /// What the DFA does with it.
    pub action: ActionId,
    /// The next bytes before which it may be wrong. NUL stands for the end of the input too.
    pub open_to: ByteSet,
    /// How much of a run it vouches for.
    pub length: Length,
}

/// The length up to which a guess holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Length {
    /// Any.
    Run,
    /// One digit. Few runs that start with one are numbers for sure, but most numbers are this short,
    /// and the table of keywords can tell at no cost.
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

impl BlockIndex {
    /// Gives each distinct set a bit. Past 32 sets the last bit is shared, which only errs towards
    /// not trusting a guess.
    pub fn table(&self) -> OwnedSpeculationTable {
        let mut sets = vec![!ByteSet::EMPTY];
        let mut sets_of_next = [1_u32; 256];
        let mut entries = Vec::new();
        for guess in self.rows.iter().flatten() {
            let open_to = guess.map_or(sets[0], |guess| guess.open_to);
            let known = sets.iter().position(|&set| set == open_to);
            let bit = 1 << known.unwrap_or(sets.len()).min(31);
            if known.is_none() {
                sets.push(open_to);
                open_to.bytes().for_each(|byte| sets_of_next[usize::from(byte)] |= bit);
            }
            let action = match guess {
                Some(Guess { action, length: Length::Run, .. }) => action.index() as u16,
                _ => ABSENT,
            };
            entries.push(SpeculationTable::encode_entry(bit, action));
        }
        OwnedSpeculationTable { sets_of_next: sets_of_next.map(u32::to_le_bytes), entries }
    }
}

/// Adds to the `guesses` of `entry` those for the `digits` of `run` that it has none for. The table of
/// keywords is asked about any match of the `hosts`, so no digit may be one of those only at times.
pub(super) fn guess_digits(
    view: &ByteView,
    entry: EntryId,
    run: ByteSet,
    digits: ByteSet,
    hosts: &BTreeSet<ActionId>,
    guesses: &mut Guesses,
) {
    for digit in (digits & run).bytes() {
        let from = |start| {
            let state = view.dfa.run(start, [digit.into()]);
            let (action, doubtful) = likely(view, state)?;
            let mut others = view.dfa.label(state).0.iter().filter(|it| it.action != action);
            let open_to = view.live_bytes(state) & !run | doubtful;
            let guess = Guess { action, open_to, length: Length::Digit };
            others.all(|other| !hosts.contains(&other.action)).then_some(guess)
        };
        let all = view.dfa.starts(entry).into_iter().map(from);
        let slot = &mut guesses[usize::from(digit)];
        *slot = slot.or(all.reduce(|a, b| a.filter(|_| a == b)).flatten());
    }
}

/// The guesses of `entry` when the bitmaps mark `runs`.
pub(super) fn guesses(view: &ByteView, entry: EntryId, runs: &[ByteSet]) -> Guesses {
    let alone = runs.iter().fold(view.narrow_bytes(), |alone, &run| alone & !run);
    let from = |start| {
        let mut guesses = vec![None; 256];
        for (state, bytes) in view.byte_edges(start) {
            for (firsts, run) in runs.iter().map(|&run| (run, run)).chain([(alone, ByteSet::EMPTY)])
            {
                let firsts = firsts & bytes;
                let guess = if firsts.is_empty() { None } else { guess(view, state, run) };
                firsts.bytes().for_each(|byte| guesses[usize::from(byte)] = guess);
            }
        }
        guesses
    };
    let agreed = |a: Vec<Option<Guess>>, b: Vec<_>| {
        a.into_iter().zip(b).map(|(a, b)| a.filter(|_| a == b)).collect::<Vec<_>>()
    };
    view.dfa.starts(entry).into_iter().map(from).reduce(agreed).unwrap_or_default()
}

/// The guess for a first byte that leads to `first` and is followed by any number of `run`.
fn guess(view: &ByteView, first: StateId, run: ByteSet) -> Option<Guess> {
    let (action, _) = likely(view, first)?;
    let mut open_to = ByteSet::EMPTY;
    let mut states = vec![first];
    let mut done = 0;
    while let Some(&state) = states.get(done) {
        let mut covered = ByteSet::EMPTY;
        for (target, bytes) in view.byte_edges(state) {
            covered = covered | bytes;
            if !(bytes & run).is_empty() && !states.contains(&target) {
                states.push(target);
            }
        }
        let (_, doubtful) = likely(view, state).filter(|&(other, _)| other == action)?;
        if !(run & !covered).is_empty() {
            return None;
        }
        open_to = open_to | view.live_bytes(state) & !run | doubtful;
        done += 1;
    }
    Some(Guess { action, open_to, length: Length::Run })
}

/// The action that `state` has before most bytes, and the bytes before which it may not.
pub(super) fn likely(view: &ByteView, state: StateId) -> Option<(ActionId, ByteSet)> {
    if let Some(action) = view.dfa.label(state).sure() {
        return Some((action, ByteSet::EMPTY));
    }
    let matches = next_byte::settle(view, state).into_iter().filter(|it| it.action.is_some());
    let most = matches.max_by_key(|it| it.bytes.len())?;
    Some((most.action?, !most.bytes | ByteSet::from_iter([0])))
}
