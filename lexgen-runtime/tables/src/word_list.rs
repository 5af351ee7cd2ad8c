//! The keywords of the table back end, in a chained hash table without empty slots or padding.
//!
//! That back end is chosen for its size, and a [perfect hash table](crate::keywords) takes several
//! times the bytes of this one.

use crate::list_range;

/// The most buckets that a list can use, since the [`hash`] has 16 bits.
pub const MAX_BUCKETS: u32 = 1 << 16;

/// The bit of a record's action which says that the case of its letters does not matter.
const ANY_CASE: u16 = 0x8000;

/// The keywords of one mode.
#[derive(Clone, Copy)]
pub struct WordList<'t> {
    /// The least and the greatest action that the DFA may give to a keyword. Matches with any other
    /// action need no lookup.
    pub hosts: [u16; 2],
    /// Where each bucket starts in `records`, and where the last one ends. The number of buckets is
    /// a power of two.
    pub buckets: &'t [[u8; 4]],
    /// The keywords, end to end, by [`Self::encode_record`].
    pub records: &'t [u8],
}

/// A hash of the length of `text` and of its first, middle and last bytes, whatever their case.
/// `text` must not be empty.
#[inline]
pub fn hash(text: &[u8]) -> usize {
    let sample = [text[0], text[text.len() / 2], text[text.len() - 1], text.len() as u8];
    ((u32::from_le_bytes(sample) | 0x0020_2020).wrapping_mul(0x9E37_79B1) >> 16) as usize
}

impl WordList<'_> {
    /// Appends the record of a keyword of up to 255 bytes to `records`. If it `ignores_case`, `text`
    /// is in lower case.
    pub fn encode_record(
        records: &mut impl Extend<u8>,
        text: &[u8],
        ignores_case: bool,
        action: u16,
    ) {
        let [low, high] = (action | if ignores_case { ANY_CASE } else { 0 }).to_le_bytes();
        records.extend([text.len() as u8, low, high]);
        records.extend(text.iter().copied());
    }

    /// Whether a match to which the DFA gave `action` has to be looked up.
    #[inline]
    pub fn may_be_keyword(&self, action: u16) -> bool {
        self.hosts[0] <= action && action <= self.hosts[1]
    }

    /// The action of the keyword that `text` is, if it is one. `text` must not be empty.
    #[inline]
    pub fn find(&self, text: &[u8]) -> Option<u16> {
        let bucket = hash(text) & (self.buckets.len() - 2);
        let mut records = self.records.get(list_range(self.buckets, bucket))?;
        while let Some((&[length, low, high], rest)) = records.split_first_chunk() {
            let (keyword, later) = rest.split_at_checked(length.into())?;
            let action = u16::from_le_bytes([low, high]);
            let is_same = |(&byte, &expected): (&u8, &u8)| {
                expected == if action & ANY_CASE == 0 { byte } else { byte.to_ascii_lowercase() }
            };
            if keyword.len() == text.len() && text.iter().zip(keyword).all(is_same) {
                return Some(action & !ANY_CASE);
            }
            records = later;
        }
        None
    }
}
