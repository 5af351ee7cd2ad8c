//! Writes the keywords of a fast path in the format of [`lexgen_tables::keywords`], and decides which
//! modes can share such a table.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_tables::keywords::{
    self, ABSENT, KEY_TEXT, KeywordSlots, KeywordTable, LONG, LongKeywords,
};

use super::byte_set::ByteSet;
use super::perfect_hash::{self, OwnedPerfectHash};
use super::speculation::{RunLength, Speculation, SpeculationRow};
use crate::check::{Keyword, ModeKeywords};
use crate::grammar::action::ActionId;

/// The slices of a [`KeywordTable`], and when to look in it.
#[derive(Clone, Debug)]
pub struct OwnedKeywordTable {
    /// The actions that the DFA may give to a keyword. Only their matches need a lookup.
    pub hosts: BTreeSet<ActionId>,
    ignored: u64,
    hash: OwnedPerfectHash,
    keys: Vec<[u8; 8]>,
    actions: Vec<[u8; 2]>,
    cases: Vec<[u8; 8]>,
    long: Option<OwnedLongKeywords>,
}

#[derive(Clone, Debug)]
struct OwnedLongKeywords {
    digest_seed: u64,
    hash: OwnedPerfectHash,
    slots: Vec<[u8; 4]>,
    records: Vec<u8>,
}

/// What one mode puts into a slot of the first table. The default is an empty slot.
#[derive(Clone, Copy, Default)]
struct Slot {
    key: u64,
    action: u16,
    cases: u64,
}

impl OwnedKeywordTable {
    /// One table with a row for each of `modes`, which [can share one](can_share). It also holds the
    /// single digits among the `speculations` of each mode. Returns `None` if it would be empty.
    pub(super) fn new(modes: &[&ModeKeywords], speculations: &[SpeculationRow]) -> Option<Self> {
        let ignored = ignored(modes);
        // By hashed key: its slot, and its action in each row.
        let mut entries = BTreeMap::new();
        for (row, mode) in modes.iter().enumerate() {
            let words = mode.words.iter().map(|keyword| Slot::keyword(keyword, ignored));
            let speculations = speculations.get(row).into_iter().flatten().zip(0..=u8::MAX);
            let digits = speculations.filter_map(|(it, byte)| Slot::digit((*it)?, byte));
            for slot in words.chain(digits) {
                let absent = || (slot, vec![ABSENT; modes.len()]);
                entries.entry(slot.key | ignored).or_insert_with(absent).1[row] = slot.action;
            }
        }
        if entries.is_empty() {
            return None;
        }
        let hash = OwnedPerfectHash::new(&entries.keys().copied().collect::<Vec<_>>());
        let empty = (Slot::default(), vec![ABSENT; modes.len()]);
        let mut table = vec![&empty; hash.slot_count()];
        for (key, entry) in &entries {
            table[hash.view().slot(*key)] = entry;
        }
        let row = |row: usize| table.iter().map(move |(_, actions)| actions[row].to_le_bytes());
        let cases = table.iter().map(|(slot, _)| slot.cases.to_le_bytes());
        Some(Self {
            hosts: hosts(modes),
            ignored,
            hash,
            keys: table.iter().map(|(slot, _)| slot.key.to_le_bytes()).collect(),
            actions: (0..modes.len()).flat_map(row).collect(),
            cases: if ignored == 0 { Vec::new() } else { cases.collect() },
            long: OwnedLongKeywords::new(modes, ignored),
        })
    }

    /// The view that the runtime reads.
    pub fn view(&self) -> KeywordTable<'_> {
        KeywordTable {
            ignored: self.ignored,
            hash: self.hash.view(),
            slots: KeywordSlots { keys: &self.keys, actions: &self.actions, cases: &self.cases },
            long: self.long.as_ref().map(|long| LongKeywords {
                digest_seed: long.digest_seed,
                hash: long.hash.view(),
                slots: &long.slots,
                records: &long.records,
            }),
        }
    }
}

/// Whether `modes` can share a table. They cannot if two of their keywords differ only in the bits
/// that its hash would ignore, as `if` does from `if` with `ignore(case)`.
pub(super) fn can_share(modes: &[&ModeKeywords]) -> bool {
    let ignored = ignored(modes) as u8;
    let mut seen = BTreeMap::new();
    modes.iter().flat_map(|mode| &mode.words).all(|keyword| {
        let spelling = (&keyword.text, &keyword.cases);
        *seen.entry(keyword.folded(ignored)).or_insert(spelling) == spelling
    })
}

/// The digits that start no keyword of `modes`. Without keywords there is no table, and so none.
pub(super) fn free_digits(modes: &[&ModeKeywords]) -> ByteSet {
    let (ignored, words) = (ignored(modes) as u8, modes.iter().flat_map(|mode| &mode.words));
    let digits = words.clone().next().map_or(ByteSet::EMPTY, |_| (b'0'..=b'9').collect());
    digits & !words.map(|word| word.text[0] | ignored).collect::<ByteSet>()
}

/// The actions that the DFA may give to a keyword of `modes`.
pub(super) fn hosts(modes: &[&ModeKeywords]) -> BTreeSet<ActionId> {
    modes.iter().flat_map(|mode| mode.hosts.iter()).copied().collect()
}

/// The bits of a key that the hashes of a table for `modes` ignore.
fn ignored(modes: &[&ModeKeywords]) -> u64 {
    u64::from_le_bytes([Keyword::ignored_bits(modes.iter().flat_map(|mode| &mode.words)); 8])
}

impl Slot {
    /// The slot that confirms `speculation` on the token `digit`, if it holds only for one digit.
    fn digit(speculation: Speculation, digit: u8) -> Option<Self> {
        let (key, action) = (keywords::key(digit.into(), 0), speculation.action.index() as u16);
        (speculation.length == RunLength::Digit).then_some(Self { key, action, cases: 0 })
    }

    fn keyword(keyword: &Keyword, ignored: u64) -> Self {
        let key = keywords::key(word(&keyword.text), (keyword.text.len() - 1).min(63));
        if keyword.text.len() > KEY_TEXT {
            // Several may share the slot, so it lets every spelling through to the second table.
            return Self { key: key | ignored, action: LONG, cases: ignored };
        }
        Self { key, action: keyword.action.index() as u16, cases: word(&keyword.cases) }
    }
}

impl OwnedLongKeywords {
    /// The table of the keywords of `modes` that are too long for the first table, if any are.
    fn new(modes: &[&ModeKeywords], ignored: u64) -> Option<Self> {
        // By text and cases, the action in each row.
        let mut words = BTreeMap::new();
        for (row, mode) in modes.iter().enumerate() {
            for keyword in mode.words.iter().filter(|keyword| keyword.text.len() > KEY_TEXT) {
                let entry = words.entry((&keyword.text, &keyword.cases));
                entry.or_insert_with(|| vec![ABSENT; modes.len()])[row] =
                    keyword.action.index() as u16;
            }
        }
        if words.is_empty() {
            return None;
        }
        let digests =
            |seed| words.keys().map(|(text, _)| keywords::digest(text, seed, ignored)).collect();
        let are_distinct =
            |(_, digests): &(u64, Vec<u64>)| BTreeSet::from_iter(digests).len() == words.len();
        let (digest_seed, digests) =
            perfect_hash::seeds().map(|seed| (seed, digests(seed))).find(are_distinct)?;
        let hash = OwnedPerfectHash::new(&digests);
        // An empty slot leads to the first keyword, which a text that hashes to that slot cannot be.
        let mut slots = vec![[0; 4]; hash.slot_count()];
        let mut records = Vec::new();
        for (((text, cases), actions), digest) in words.iter().zip(digests) {
            slots[hash.view().slot(digest)] = (records.len() as u32).to_le_bytes();
            LongKeywords::encode_record(&mut records, text, cases, actions);
        }
        Some(Self { digest_seed, hash, slots, records })
    }
}

/// The first eight of `bytes` as a little-endian number, with zeros for those that are missing.
fn word(bytes: &[u8]) -> u64 {
    bytes.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte))
}
