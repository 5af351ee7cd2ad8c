//! The block index: which tokens can be read off two bitmaps of 64 bytes of input.
//!
//! The runtime guesses that *gaps* separate tokens, that a run of *word* bytes is a token, and
//! that so is any other byte. This module picks the word bytes, and works out for each first byte
//! whether the DFA agrees: it does if it gives every such guess the same action, and the byte after
//! the guess is none on which it could go on.

use lexgen_automata::{EntryId, StateId};

use super::byte_set::ByteSet;
use super::byte_view::ByteView;
use super::vector_test::VectorTest;
use crate::action::ActionId;

/// The sets of word bytes that are tried, those of the states nearest the start.
const MOST_CANDIDATES: usize = 16;

/// The least [`BlockIndex::worth`] that pays: half an alphabet of first letters.
const LEAST_WORTH: usize = 13 * 26;

/// The guesses of one mode.
#[derive(Clone, Debug)]
pub struct BlockIndex {
    /// The bytes whose runs are taken for one token.
    pub words: VectorTest,
    /// By first byte, what a guess is worth. `None` means that it is never to be trusted.
    pub guesses: Vec<Option<Guess>>,
}

/// A guess that is right unless the token goes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Guess {
    /// What the DFA does with it.
    pub action: ActionId,
    /// The bytes on which it may go on.
    pub open_to: ByteSet,
}

/// A [`BlockIndex`] as the runtime reads it.
pub struct IndexTables {
    /// By first byte, the bit of its [`Guess::open_to`].
    pub open_to: Vec<u32>,
    /// By next byte, the bits of the sets that it is in.
    pub continues: Vec<u32>,
    /// By first byte, the action.
    pub actions: Vec<u16>,
}

impl BlockIndex {
    /// Bitmaps pay where names are guessed right. A format of strings and numbers, such as JSON,
    /// is quicker without.
    pub(super) fn new(view: &ByteView, entry: EntryId, gaps: ByteSet) -> Option<Self> {
        let starts = view.dfa.starts(entry);
        let mut candidates = Vec::new();
        for state in view.dfa.reachable(starts.iter().copied()) {
            if candidates.len() < MOST_CANDIDATES && view.dfa.label(state).sure().is_some() {
                let words = view.loop_bytes(state) & !gaps;
                candidates
                    .extend((!words.is_empty() && !candidates.contains(&words)).then_some(words));
            }
        }
        let index = |words| {
            Some(Self { words: VectorTest::new(words)?, guesses: guesses(view, &starts, words) })
        };
        let best = candidates.into_iter().rev().filter_map(index).max_by_key(Self::worth)?;
        (best.worth() >= LEAST_WORTH).then_some(best)
    }

    /// Roughly how many names are guessed right: the pairs of letters or digits that start a word.
    fn worth(&self) -> usize {
        let letters: Vec<_> = self.words.bytes.bytes().filter(u8::is_ascii_alphanumeric).collect();
        let firsts = letters.iter().filter(|&&byte| self.guesses[usize::from(byte)].is_some());
        firsts.count() * letters.len()
    }

    /// Gives each distinct set a bit. Past 32 sets the last bit is shared, which only errs towards
    /// not trusting a guess.
    pub fn tables(&self) -> IndexTables {
        let mut sets = vec![!ByteSet::EMPTY];
        let mut tables =
            IndexTables { open_to: Vec::new(), continues: vec![1; 256], actions: Vec::new() };
        for guess in &self.guesses {
            let Guess { action, open_to } =
                guess.unwrap_or(Guess { action: ActionId::new(0), open_to: sets[0] });
            let known = sets.iter().position(|&set| set == open_to);
            let bit = 1 << known.unwrap_or(sets.len()).min(31);
            if known.is_none() {
                sets.push(open_to);
                open_to.bytes().for_each(|byte| tables.continues[usize::from(byte)] |= bit);
            }
            tables.open_to.push(bit);
            tables.actions.push(action.index() as u16);
        }
        tables
    }
}

fn guesses(view: &ByteView, starts: &[StateId], words: ByteSet) -> Vec<Option<Guess>> {
    let from = |start| {
        let mut guesses = vec![None; 256];
        for (state, bytes) in view.byte_edges(start) {
            for (firsts, run) in
                [(bytes & words, words), (bytes & !words & view.narrow_bytes(), ByteSet::EMPTY)]
            {
                let guess = if firsts.is_empty() { None } else { guess(view, state, run) };
                firsts.bytes().for_each(|byte| guesses[usize::from(byte)] = guess);
            }
        }
        guesses
    };
    let agreed = |a: Vec<Option<Guess>>, b: Vec<_>| {
        a.into_iter().zip(b).map(|(a, b)| a.filter(|_| a == b)).collect()
    };
    starts.iter().copied().map(from).reduce(agreed).unwrap_or_default()
}

/// The guess for a first byte that leads to `first` and is followed by any number of `run`.
fn guess(view: &ByteView, first: StateId, run: ByteSet) -> Option<Guess> {
    let action = view.dfa.label(first).sure()?;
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
        if view.dfa.label(state).sure() != Some(action) || !(run & !covered).is_empty() {
            return None;
        }
        open_to = open_to | view.live_bytes(state) & !run;
        done += 1;
    }
    Some(Guess { action, open_to })
}
