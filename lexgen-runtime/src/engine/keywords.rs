//! Looks a token up among the keywords that were taken out of the DFA, without a branch.
//!
//! A key is 16 bytes: the first 13 of the text padded with zeros, its length up to 14, and two
//! bytes in which a table entry keeps its action. The derive finds a hash under which no two keys
//! share a slot; `plan/perfect_hash.rs` in lexgen-codegen computes the same function.

use core::cmp::Ordering;
use core::hint::select_unpredictable;

use super::chunk;

/// The bytes of text in a key.
const KEY_TEXT: usize = 13;
/// The action of an entry that stands for all the longer keywords that start with its text.
const LONG: u16 = u16::MAX;

/// By length: the masks that keep the text in the two halves of a key, and the length in its place.
static SHAPES: [[u64; 4]; KEY_TEXT + 2] = {
    let mut shapes = [[0; 4]; KEY_TEXT + 2];
    let mut length = 0;
    while length < shapes.len() {
        let kept = if length < KEY_TEXT { length } else { KEY_TEXT };
        let mask = (1_u128 << (8 * kept)) - 1;
        shapes[length] =
            [mask as u64, (mask >> 64) as u64, (length as u64) << (8 * (KEY_TEXT - 8)), 0];
        length += 1;
    }
    shapes
};

/// A perfect hash table. Numbers are little-endian, and the slices' lengths powers of two.
pub struct Keywords<'a> {
    /// What the two halves of a key are multiplied by.
    pub seeds: [u64; 2],
    /// How far a hash is shifted right to give its slot.
    pub slot_shift: u32,
    /// How far it is shifted to give its bucket.
    pub bucket_shift: u32,
    /// For each bucket, what its slots are XORed with. Small tables need none.
    pub displacements: &'a [[u8; 2]],
    /// For each slot, a key with its action.
    pub entries: &'a [[u8; 16]],
    /// For each slot, `0x20` in the bytes where case does not matter. Empty if it always does.
    pub cases: &'a [[u8; 16]],
    /// The keywords that do not fit in a key, sorted as [`Self::compare`] has it.
    pub long: &'a [LongKeyword<'a>],
}

/// A keyword of more than 13 bytes.
pub struct LongKeyword<'a> {
    /// Its text, in small letters where case does not matter.
    pub text: &'a [u8],
    /// `0x20` in those places, and 0 in the others.
    pub cases: &'a [u8],
    /// Its action.
    pub action: u16,
}

impl Keywords<'_> {
    /// The action of the keyword from `start` to `end`, or `otherwise` if that is none.
    #[inline(always)]
    pub fn find(&self, input: &[u8], start: usize, end: usize, otherwise: u16) -> u16 {
        let length = end - start;
        let shape = &SHAPES[if length > KEY_TEXT { KEY_TEXT + 1 } else { length }];
        let text = match chunk::whole(input, start) {
            Some(bytes) => u128::from_le_bytes(*bytes),
            None => chunk::tail(input, start),
        };
        let mut low = text as u64 & shape[0];
        let mut high = (text >> 64) as u64 & shape[1] | shape[2];

        let slot = self.slot(low, high);
        if !self.cases.is_empty() {
            let cases = u128::from_le_bytes(self.cases[slot]);
            low |= cases as u64;
            high |= (cases >> 64) as u64;
        }
        let entry = u128::from_le_bytes(self.entries[slot]);
        let difference = (low ^ entry as u64) | (high ^ (entry >> 64) as u64) << 16;
        let action = select_unpredictable(difference == 0, (entry >> 112) as u16, otherwise);
        if !self.long.is_empty() && action == LONG {
            return self.find_long(&input[start..end], otherwise);
        }
        action
    }

    /// The bits that hashing and sorting ignore in each byte.
    #[inline(always)]
    fn ignored(&self) -> u64 {
        if self.cases.is_empty() { 0 } else { 0x2020_2020_2020_2020 }
    }

    #[inline(always)]
    fn slot(&self, low: u64, high: u64) -> usize {
        let ignored = self.ignored();
        let hash = (low | ignored).wrapping_mul(self.seeds[0])
            ^ (high | ignored).wrapping_mul(self.seeds[1]);
        let mut slot = (hash >> self.slot_shift) as usize;
        if !self.displacements.is_empty() {
            let bucket = (hash >> self.bucket_shift) as usize & (self.displacements.len() - 1);
            slot ^= u16::from_le_bytes(self.displacements[bucket]) as usize;
        }
        slot & (self.entries.len() - 1)
    }

    #[cold]
    fn find_long(&self, text: &[u8], otherwise: u16) -> u16 {
        let found = self.long.binary_search_by(|keyword| self.compare(keyword.text, text));
        let is_same = |keyword: &&LongKeyword| {
            text.iter()
                .zip(keyword.cases)
                .map(|(byte, case)| byte | case)
                .eq(keyword.text.iter().copied())
        };
        found
            .ok()
            .map(|at| &self.long[at])
            .filter(is_same)
            .map_or(otherwise, |keyword| keyword.action)
    }

    fn compare(&self, a: &[u8], b: &[u8]) -> Ordering {
        let fold = |byte: &u8| byte | self.ignored() as u8;
        a.iter().map(fold).cmp(b.iter().map(fold))
    }
}
