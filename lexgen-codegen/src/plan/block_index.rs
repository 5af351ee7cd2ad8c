//! The block index: which tokens can be read off two bitmaps of 64 bytes of input.
//!
//! The runtime guesses that *gaps* separate tokens, that a run of *word* bytes is a token, and
//! that so is any other byte. This module picks the two sets, and works out for each first byte
//! whether the DFA agrees: it does if it gives every such guess the same action, and the byte after
//! the guess is none on which it could go on.

use lexgen_automata::{ClassId, EntryId, StateId};

use super::byte_set::ByteSet;
use super::byte_view::ByteView;
use super::vector_test::VectorTest;
use crate::action::ActionId;

/// The sets of word bytes that are tried, those of the states nearest the start.
const MOST_CANDIDATES: usize = 16;

/// The guesses of one mode.
#[derive(Clone, Debug)]
pub struct BlockIndex {
    /// The bytes that are skipped wherever a token could start.
    pub gaps: VectorTest,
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
    pub(super) fn new(view: &ByteView, entry: EntryId, skip: Option<ActionId>) -> Option<Self> {
        let starts = view.dfa.starts(entry);
        let gaps = VectorTest::new(gaps(view, &starts, skip))
            .or_else(|| VectorTest::new(ByteSet::EMPTY))?;
        let mut candidates = vec![ByteSet::EMPTY];
        for state in view.dfa.reachable(starts.iter().copied()) {
            if candidates.len() < MOST_CANDIDATES && view.dfa.label(state).sure().is_some() {
                let words = view.loop_bytes(state) & !gaps.bytes;
                candidates.extend((!candidates.contains(&words)).then_some(words));
            }
        }
        let index = |words| {
            let words = VectorTest::new(words)?;
            Some(Self { guesses: guesses(view, &starts, words.bytes), gaps: gaps.clone(), words })
        };
        // Of equals the last is taken, so that no word bytes are tested in vain.
        let best = candidates.into_iter().rev().filter_map(index).max_by_key(Self::worth)?;
        (!(best.gaps.bytes | best.words.bytes).is_empty()).then_some(best)
    }

    /// Roughly how many of a text's tokens are guessed right, if most start with a letter.
    fn worth(&self) -> usize {
        let worth = |byte: u8| match self.guesses[usize::from(byte)] {
            Some(guess)
                if (guess.open_to & self.words.bytes).is_empty()
                    && guess.open_to.bytes().count() < 200 =>
            {
                let runs_on = guess.open_to.bytes().filter(u8::is_ascii_alphanumeric).count();
                (if byte.is_ascii_alphabetic() { 256 } else { 64_usize })
                    .saturating_sub(4 * runs_on)
            }
            _ => 0,
        };
        (b'!'..=b'~').map(worth).sum()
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

/// The greatest set of bytes that may be skipped one at a time. Each starts only plain skips, and
/// those consume nothing but symbols that do the same, so it does not matter where a run is cut.
fn gaps(view: &ByteView, starts: &[StateId], skip: Option<ActionId>) -> ByteSet {
    let dfa = view.dfa;
    let mut skips: Vec<StateId> =
        dfa.states().filter(|&state| skip.is_some() && dfa.label(state).sure() == skip).collect();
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
        let kept: Vec<_> = skips.iter().copied().filter(only_gaps).collect();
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
