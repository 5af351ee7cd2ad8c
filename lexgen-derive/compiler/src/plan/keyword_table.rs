//! The keywords of a fast path in the format of `fast/keywords.rs` in lexgen-scan.

use std::collections::BTreeMap;
use std::collections::BTreeSet;

use super::block_index::{Guess, Guesses, Length};
use super::byte_set::ByteSet;
use super::perfect_hash::{self, PerfectHash};
use crate::action::{ActionId, Actions};
use crate::check::{Keyword, ModeKeywords};

/// The bytes of text in a key of the first table.
const KEY_TEXT: usize = 7;
/// The action of an entry that stands for all the longer keywords that start with its text.
const LONG: u16 = u16::MAX;
/// The action of an entry in the row of a mode in which it is no keyword.
pub(super) const ABSENT: u16 = u16::MAX - 1;

/// The fields of the runtime's `Keywords`, and when to look in it.
#[derive(Clone, Debug)]
pub struct KeywordTable {
    /// The actions that the DFA may give to a keyword.
    pub hosts: BTreeSet<ActionId>,
    /// The bits of a key that hashes ignore.
    pub ignored: u64,
    /// The hash of the first table.
    pub hash: PerfectHash,
    /// Its columns, end to end.
    pub slots: Vec<u8>,
    /// For each mode the second table, if any keyword needs it.
    pub long: Vec<Option<LongTable>>,
}

/// The fields of the runtime's `LongKeywords`.
#[derive(Clone, Debug)]
pub struct LongTable {
    /// What the digest of a text is made with.
    pub digest_seed: u64,
    /// The hash of the digests.
    pub hash: PerfectHash,
    /// By slot, where in `records` its keyword is.
    pub slots: Vec<u32>,
    /// The keywords, end to end.
    pub records: Vec<u8>,
}

/// A slot of the first table. An empty one has length 0, which no token has.
#[derive(Clone, Copy, Default)]
struct Entry {
    key: u64,
    action: u16,
    cases: u64,
}

impl KeywordTable {
    /// One table for `modes`, which [can share one](can_share), and for the digits among their
    /// `guesses`.
    pub(super) fn new(
        modes: &[&ModeKeywords],
        guesses: &[Guesses],
        actions: &Actions,
    ) -> Option<Self> {
        let ignored = ignored(modes);
        let mut entries = BTreeMap::default();
        for (row, mode) in modes.iter().enumerate() {
            let words = mode.words.iter().map(|keyword| Entry::new(keyword, ignored, actions));
            let guesses = guesses.get(row).into_iter().flatten().zip(0..=u8::MAX);
            for entry in
                words.chain(guesses.filter_map(|(guess, byte)| Entry::digit((*guess)?, byte)))
            {
                let absent = || (entry, vec![ABSENT; modes.len()]);
                entries.entry(entry.key | ignored).or_insert_with(absent).1[row] = entry.action;
            }
        }
        entries.first_key_value()?;
        let hash = PerfectHash::new(&entries.keys().copied().collect::<Vec<_>>());
        let empty = (Entry::default(), vec![ABSENT; modes.len()]);
        let mut table = vec![&empty; hash.slot_count()];
        entries.iter().for_each(|(key, entry)| table[hash.slot(*key)] = entry);

        let mut slots = Vec::new();
        table.iter().for_each(|(entry, _)| slots.extend_from_slice(&entry.key.to_le_bytes()));
        for row in 0..modes.len() {
            table.iter().for_each(|(_, rows)| slots.extend_from_slice(&rows[row].to_le_bytes()));
        }
        if ignored != 0 {
            table.iter().for_each(|(entry, _)| slots.extend_from_slice(&entry.cases.to_le_bytes()));
        }
        let long = modes.iter().map(|mode| {
            let long = mode.words.iter().filter(|keyword| keyword.text.len() > KEY_TEXT);
            LongTable::new(&long.collect::<Vec<_>>(), ignored, actions)
        });
        Some(Self { hosts: hosts(modes), ignored, hash, slots, long: long.collect::<Vec<_>>() })
    }
}

/// Whether the keywords of `modes` that one hash could not tell apart are the same.
pub(super) fn can_share(modes: &[&ModeKeywords]) -> bool {
    let (ignored, mut seen) = (ignored(modes) as u8, BTreeMap::default());
    modes.iter().flat_map(|mode| &mode.words).all(|keyword| {
        let spelling = (&keyword.text, &keyword.cases);
        *seen.entry(keyword.folded(ignored)).or_insert(spelling) == spelling
    })
}

/// The digits that start nothing else in a table of `modes`. Without keywords there is no table.
pub(super) fn free_digits(modes: &[&ModeKeywords]) -> ByteSet {
    let (ignored, words) = (ignored(modes) as u8, modes.iter().flat_map(|mode| &mode.words));
    let digits = words.clone().next().map_or(ByteSet::EMPTY, |_| (b'0'..=b'9').collect());
    digits & !words.map(|word| word.text[0] | ignored).collect::<ByteSet>()
}

/// The actions that the DFA may give to a keyword of `modes`.
pub(super) fn hosts(modes: &[&ModeKeywords]) -> BTreeSet<ActionId> {
    modes.iter().flat_map(|mode| mode.hosts.iter()).copied().collect()
}

fn ignored(modes: &[&ModeKeywords]) -> u64 {
    u64::from_le_bytes([Keyword::ignored_bits(modes.iter().flat_map(|mode| &mode.words)); 8])
}

impl Entry {
    fn digit(guess: Guess, digit: u8) -> Option<Self> {
        let (key, action) = (u64::from(digit) | 1 << (8 * KEY_TEXT), guess.action.index() as u16);
        (guess.length == Length::Digit).then_some(Self { key, action, cases: 0 })
    }

    fn new(keyword: &Keyword, ignored: u64, actions: &Actions) -> Self {
        let kept = keyword.text.len().min(KEY_TEXT);
        let key = word(&keyword.text[..kept])
            | (keyword.text.len().min(KEY_TEXT + 1) as u64) << (8 * KEY_TEXT);
        if keyword.text.len() > KEY_TEXT {
            // Several may share the entry, so it lets every spelling through to the second table.
            Self { key: key | ignored, action: LONG, cases: ignored }
        } else {
            Self {
                key,
                action: actions.of(keyword.rule).index() as u16,
                cases: word(&keyword.cases),
            }
        }
    }
}

impl LongTable {
    fn new(keywords: &[&Keyword], ignored: u64, actions: &Actions) -> Option<Self> {
        keywords.first()?;
        let digests = |seed| {
            keywords.iter().map(|keyword| digest(&keyword.text, seed, ignored)).collect::<Vec<_>>()
        };
        let are_distinct =
            |(_, digests): &(u64, Vec<u64>)| BTreeSet::from_iter(digests).len() == keywords.len();
        let (digest_seed, digests) =
            perfect_hash::seeds().map(|seed| (seed, digests(seed))).find(are_distinct)?;
        let hash = PerfectHash::new(&digests);
        // Empty slots lead to the first keyword, which a text that hashes to them cannot be.
        let (mut slots, mut records) = (vec![0; hash.slot_count()], Vec::new());
        for (keyword, digest) in keywords.iter().zip(digests) {
            slots[hash.slot(digest)] = records.len() as u32;
            records.extend_from_slice(&(keyword.text.len() as u32).to_le_bytes());
            records.extend_from_slice(&(actions.of(keyword.rule).index() as u16).to_le_bytes());
            records.extend_from_slice(&keyword.text);
            records.extend_from_slice(&keyword.cases);
        }
        Some(Self { digest_seed, hash, slots, records })
    }
}

/// Mixes the length and the words that cover `text`, of which the last may overlap the one before.
fn digest(text: &[u8], seed: u64, ignored: u64) -> u64 {
    let words = (0..text.len()).step_by(8).map(|at| word(&text[at.min(text.len() - 8)..][..8]));
    words.fold((text.len() as u64).wrapping_mul(seed), |digest, word| {
        (digest ^ (word | ignored)).wrapping_mul(seed).rotate_left(32)
    })
}

/// Up to eight bytes as a little-endian number.
fn word(bytes: &[u8]) -> u64 {
    bytes.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte))
}
