//! The keywords of the code back end, in perfect hash tables.
//!
//! A keyword that an identifier rule also matches is left out of the DFA. The lexer scans it as an
//! identifier and then looks its text up.
//!
//! Every token is looked up in the first table, without a branch. The key is one word: up to seven
//! bytes of text, and then the length, capped at 8. That decides the short keywords. A token that
//! starts like a longer keyword goes on to a second table, whose key is a digest of the whole text.
//! The first table also confirms the speculation that a number is a single digit.
//!
//! Several modes may share the tables. Each then has its own *row* of actions.

use core::hint::select_unpredictable;

use crate::read_u16;

/// The most bytes of text in a key of the first table.
pub const KEY_TEXT: usize = 7;
/// The action of a slot that stands for all the longer keywords that start with its text.
pub const LONG: u16 = u16::MAX;
/// The action of a word in the row of a mode in which it is no keyword.
pub const ABSENT: u16 = u16::MAX - 1;

/// By the length of a token less one: the mask that keeps the text of its key, and the length as it
/// stands in the key. Two loads are quicker than the shifts and the cap.
const KEY_SHAPES: &[[u64; 64]; 2] = &{
    let mut shapes = [[0; 64]; 2];
    let mut length = 1;
    while length <= 64 {
        let (kept, capped) =
            if length <= KEY_TEXT { (length, length) } else { (KEY_TEXT, KEY_TEXT + 1) };
        shapes[0][length - 1] = (1 << (8 * kept)) - 1;
        shapes[1][length - 1] = (capped as u64) << (8 * KEY_TEXT);
        length += 1;
    }
    shapes
};

/// The key in the first table of a token whose first eight bytes are `word`, in little-endian order.
/// `last` is the index of the token's last byte, capped at 63.
#[inline(always)]
pub fn key(word: u64, last: usize) -> u64 {
    word & KEY_SHAPES[0][last] | KEY_SHAPES[1][last]
}

/// The key in the second table of `text`, which has at least eight bytes.
#[inline]
pub fn digest(text: &[u8], seed: u64, ignored: u64) -> u64 {
    let mix =
        |digest: u64, word: u64| (digest ^ (word | ignored)).wrapping_mul(seed).rotate_left(32);
    words(text).fold((text.len() as u64).wrapping_mul(seed), mix)
}

/// The words that cover `text`, which has at least eight bytes. The last may overlap the one before.
#[inline]
fn words(text: &[u8]) -> impl Iterator<Item = u64> {
    let last = text.len() - 8;
    (0..text.len().div_ceil(8)).map(move |number| {
        text[last.min(8 * number)..].first_chunk().map_or(0, |bytes| u64::from_le_bytes(*bytes))
    })
}

/// A multiplicative hash function under which no two keys of its table share a slot.
#[derive(Clone, Copy)]
pub struct PerfectHash<'t> {
    /// What a key is multiplied by.
    pub seed: u64,
    /// The top this many bits of the product are the slot.
    pub slot_bits: u32,
    /// For each *bucket*, what the slots of its keys are XORed with. The bits of the product below
    /// the slot choose the bucket. The length is a power of two, or 0 in a small table.
    pub displacements: &'t [[u8; 2]],
}

impl PerfectHash<'_> {
    /// The slot of `key` before its displacement, and its bucket among `buckets`, a power of two.
    #[inline(always)]
    pub fn split(&self, key: u64, buckets: usize) -> (usize, usize) {
        let product = key.wrapping_mul(self.seed);
        let shift = u64::BITS - self.slot_bits;
        let bucket = (product >> (shift - buckets.trailing_zeros())) as usize & (buckets - 1);
        ((product >> shift) as usize, bucket)
    }

    /// The slot of `key`.
    #[inline(always)]
    pub fn slot(&self, key: u64) -> usize {
        if self.displacements.is_empty() {
            return (key.wrapping_mul(self.seed) >> (u64::BITS - self.slot_bits)) as usize;
        }
        let (slot, bucket) = self.split(key, self.displacements.len());
        // The mask changes nothing, but lets the compiler drop the bounds checks of the caller.
        (slot ^ read_u16(&self.displacements[bucket]) as usize) & ((1 << self.slot_bits) - 1)
    }
}

/// The keywords of the modes that share one fast path.
#[derive(Clone, Copy)]
pub struct KeywordTable<'t> {
    /// The bits that the hashes ignore: `0x20` in each byte if any keyword ignores case, else 0.
    pub ignored: u64,
    /// The hash function of the first table.
    pub hash: PerfectHash<'t>,
    /// The first table.
    pub slots: KeywordSlots<'t>,
    /// The second table, if any keyword needs it.
    pub long: Option<LongKeywords<'t>>,
}

/// The columns of the first table, each indexed by slot.
#[derive(Clone, Copy)]
pub struct KeywordSlots<'t> {
    /// The [`key`]s. That of an empty slot is 0, which no token has.
    pub keys: &'t [[u8; 8]],
    /// The rows of actions, end to end.
    pub actions: &'t [[u8; 2]],
    /// `0x20` in those bytes of the key whose case does not matter. Empty if case always matters.
    pub cases: &'t [[u8; 8]],
}

impl<'t> KeywordSlots<'t> {
    /// Takes the three columns end to end, so that one register holds the address of them all.
    pub const fn from_columns(columns: &'t [u8], slots: usize, rows: usize) -> Self {
        let (keys, rest) = columns.split_at(8 * slots);
        let (actions, cases) = rest.split_at(2 * slots * rows);
        Self {
            keys: keys.as_chunks().0,
            actions: actions.as_chunks().0,
            cases: cases.as_chunks().0,
        }
    }
}

/// The second table: the keywords of more than [`KEY_TEXT`] bytes.
#[derive(Clone, Copy)]
pub struct LongKeywords<'t> {
    /// The seed of the [`digest`].
    pub digest_seed: u64,
    /// The hash function for digests.
    pub hash: PerfectHash<'t>,
    /// For each slot, where its keyword starts in `records`.
    pub slots: &'t [[u8; 4]],
    /// The keywords, end to end, by [`Self::encode_record`].
    pub records: &'t [u8],
}

impl LongKeywords<'_> {
    /// Appends the record of a keyword to `records`. `text` is in lower case where case does not
    /// matter, `cases` has `0x20` in those bytes and 0 in the others, and `actions` is by row.
    pub fn encode_record(
        records: &mut impl Extend<u8>,
        text: &[u8],
        cases: &[u8],
        actions: &[u16],
    ) {
        records.extend((text.len() as u32).to_le_bytes());
        records.extend(text.iter().chain(cases).copied());
        records.extend(actions.iter().flat_map(|action| action.to_le_bytes()));
    }

    fn find(&self, row: usize, text: &[u8], ignored: u64) -> Option<u16> {
        let slot = self.hash.slot(digest(text, self.digest_seed, ignored));
        let record = self.records.get(u32::from_le_bytes(self.slots[slot]) as usize..)?;
        let (&length, rest) = record.split_first_chunk()?;
        if u32::from_le_bytes(length) as usize != text.len() {
            return None;
        }
        let (keyword, rest) = rest.split_at_checked(text.len())?;
        let (cases, actions) = rest.split_at_checked(text.len())?;
        let action = u16::from_le_bytes(*actions.as_chunks().0.get(row)?);
        let mut triples = words(text).zip(words(cases)).zip(words(keyword));
        let is_same = triples.all(|((word, case), expected)| word | case == expected);
        (is_same && action != ABSENT).then_some(action)
    }
}

impl KeywordTable<'_> {
    /// The action of `key` in the first table, which may be [`LONG`] or [`ABSENT`]. If the table
    /// does not have the key, the result is `otherwise`.
    #[inline(always)]
    pub fn probe(&self, row: usize, mut key: u64, otherwise: u16) -> u16 {
        let slot = self.hash.slot(key | self.ignored);
        if self.ignored != 0 {
            key |= u64::from_le_bytes(self.slots.cases[slot]);
        }
        let KeywordSlots { keys, actions, .. } = self.slots;
        let action = read_u16(&actions[row * keys.len() + slot]);
        select_unpredictable(key == u64::from_le_bytes(keys[slot]), action, otherwise)
    }

    /// The action of `text` in the second table, or `otherwise` if it is no keyword in this row.
    #[cold]
    pub fn find_long(&self, row: usize, text: &[u8], otherwise: u16) -> u16 {
        self.long.as_ref().and_then(|long| long.find(row, text, self.ignored)).unwrap_or(otherwise)
    }
}
