//! Looks a token up among the keywords that were taken out of the DFA.
//!
//! Every token goes through the first table, without a branch. Its key is one word: up to seven
//! bytes of text, then the length up to 8. That settles the short keywords. A token that starts
//! like a longer one goes on to a second table, whose key is a digest of its whole text. The first
//! table also confirms the guess that a number is one digit.
//!
//! The derive finds the hashes under which no two keys share a slot. `plan/perfect_hash.rs` and
//! `plan/keyword_table.rs` in lexgen-analysis compute the same functions.

use core::hint::select_unpredictable;

use crate::scan::outcome::Found;
use crate::text::bytes::input::Input;
use crate::text::bytes::read_u16;

/// The bytes of text in a key of the first table.
const KEY_TEXT: usize = 7;
/// The action of an entry that stands for all the longer keywords that start with its text.
const LONG: u16 = u16::MAX;
/// The action of an entry in the row of a mode in which it is no keyword. Neither settles anything.
pub(super) const ABSENT: u16 = u16::MAX - 1;

/// By length less one: the mask that keeps the text in a key, then the length in its place.
const SHAPES: &[[u64; 64]; 2] = &{
    let mut shapes = [[0; 64]; 2];
    let mut length = 1;
    while length <= 64 {
        let is_short = length <= KEY_TEXT;
        let (kept, told) = if is_short { (length, length) } else { (KEY_TEXT, KEY_TEXT + 1) };
        shapes[0][length - 1] = (1 << (8 * kept)) - 1;
        shapes[1][length - 1] = (told as u64) << (8 * KEY_TEXT);
        length += 1;
    }
    shapes
};

/// A perfect hash function.
#[derive(Clone, Copy)]
pub struct PerfectHash {
    /// What a key is multiplied by.
    pub seed: u64,
    /// The top this many bits of the product are the slot.
    pub slot_bits: u32,
    /// For each value of the bits below those, what the slot is XORed with: a power of two of
    /// rows. Small tables need none.
    pub displacements: &'static [[u8; 2]],
}

/// The keywords of one fast path. Each of its modes has a *row* of actions for them.
pub struct Keywords {
    /// `0x20` in each byte if the case of some letter does not matter, else 0. Hashes ignore these.
    pub ignored: u64,
    /// The hash of the first table.
    pub hash: PerfectHash,
    /// That table.
    pub slots: Slots,
    /// By row, the second table. There are none if no keyword needs one.
    pub long: &'static [Option<LongKeywords>],
}

/// The first table, by slot. Numbers are little-endian.
pub struct Slots {
    keys: &'static [[u8; 8]],
    /// The rows, end to end.
    actions: &'static [[u8; 2]],
    /// `0x20` in the bytes where case does not matter. Empty if it always does.
    cases: &'static [[u8; 8]],
}

impl Slots {
    /// Takes the columns end to end, so that one register holds the address of them all.
    pub const fn new(columns: &'static [u8], count: usize, rows: usize) -> Self {
        let (keys, rest) = columns.split_at(8 * count);
        let (actions, cases) = rest.split_at(2 * count * rows);
        Self {
            keys: keys.as_chunks().0,
            actions: actions.as_chunks().0,
            cases: cases.as_chunks().0,
        }
    }
}

/// The keywords of eight bytes or more.
pub struct LongKeywords {
    /// What the digest of a text is made with.
    pub digest_seed: u64,
    /// The hash of the digests.
    pub hash: PerfectHash,
    /// By slot, where in `records` its keyword is.
    pub slots: &'static [[u8; 4]],
    /// For each keyword: its length (4 bytes), its action (2), its text in small letters where
    /// case does not matter, and for each byte `0x20` in those places and 0 in the others.
    pub records: &'static [u8],
}

impl PerfectHash {
    #[inline(always)]
    fn slot(&self, key: u64) -> usize {
        let product = key.wrapping_mul(self.seed);
        let slot = (product >> (u64::BITS - self.slot_bits)) as usize;
        let buckets = self.displacements.len();
        if buckets == 0 {
            return slot;
        }
        let bucket = (product >> (u64::BITS - self.slot_bits - buckets.trailing_zeros())) as usize
            & (buckets - 1);
        (slot ^ read_u16(&self.displacements[bucket]) as usize) & ((1 << self.slot_bits) - 1)
    }
}

impl Keywords {
    /// The action in the first table for a token that starts with `word`, or `otherwise`. `last` is
    /// where its last byte is, up to 63.
    #[inline(always)]
    pub(super) fn probe(&'static self, row: usize, word: u64, last: usize, otherwise: u16) -> u16 {
        let mut key = word & SHAPES[0][last] | SHAPES[1][last];
        let slot = self.hash.slot(key | self.ignored);
        if self.ignored != 0 {
            key |= u64::from_le_bytes(self.slots.cases[slot]);
        }
        let Slots { keys, actions, .. } = self.slots;
        let action = read_u16(&actions[row * keys.len() + slot]);
        select_unpredictable(key == u64::from_le_bytes(keys[slot]), action, otherwise)
    }

    /// The action of the keyword that the token at `start` is, or else that which was `found`.
    #[inline(always)]
    pub(super) fn find(&'static self, row: usize, input: Input, start: usize, found: Found) -> u16 {
        let last = (found.end - start - 1).min(63);
        match self.probe(row, input.word(start), last, found.action) {
            action if action < ABSENT => action,
            LONG if !self.long.is_empty() => {
                self.find_long(row, &input.bytes[start..found.end], found.action)
            }
            _ => found.action,
        }
    }

    #[cold]
    fn find_long(&self, row: usize, text: &[u8], otherwise: u16) -> u16 {
        self.long[row].as_ref().and_then(|long| long.find(text, self.ignored)).unwrap_or(otherwise)
    }
}

impl LongKeywords {
    fn find(&self, text: &[u8], ignored: u64) -> Option<u16> {
        let mix = |digest: u64, word: u64| {
            ((digest ^ (word | ignored)).wrapping_mul(self.digest_seed)).rotate_left(32)
        };
        let digest = words(text).fold((text.len() as u64).wrapping_mul(self.digest_seed), mix);
        let start = u32::from_le_bytes(self.slots[self.hash.slot(digest)]);
        let (&[a, b, c, d, low, high], record) =
            self.records.get(start as usize..)?.split_first_chunk()?;
        if u32::from_le_bytes([a, b, c, d]) as usize != text.len() {
            return None;
        }
        let (keyword, cases) = record.get(..2 * text.len())?.split_at(text.len());
        let mut triples = words(text).zip(words(cases)).zip(words(keyword));
        triples
            .all(|((word, case), expected)| word | case == expected)
            .then_some(u16::from_le_bytes([low, high]))
    }
}

/// The words that cover `text`, which has at least one. The last may overlap the one before.
#[inline(always)]
fn words(text: &[u8]) -> impl Iterator<Item = u64> {
    let last = text.len() - 8;
    (0..text.len().div_ceil(8)).map(move |number| {
        text[last.min(8 * number)..].first_chunk().map_or(0, |bytes| u64::from_le_bytes(*bytes))
    })
}
