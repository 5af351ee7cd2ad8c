//! The keywords of the table back end: a hash table that has no empty slots and no padding.
//!
//! `plan/word_list.rs` in lexgen-analysis computes the same hash.

use core::ops::RangeInclusive;

use crate::scan::outcome::Match;

/// The bit of a record's action that says that the case of its letters does not matter.
const ANY_CASE: u16 = 0x8000;

/// The keywords of one mode. Numbers are little-endian.
pub struct WordList {
    /// The actions that the DFA may give to a keyword, and perhaps others.
    pub hosts: RangeInclusive<u16>,
    /// Where each of a power of two of buckets starts in `records`, and where the last one ends.
    pub buckets: &'static [[u8; 4]],
    /// For each keyword: its length (1 byte), its action (2), and its text, in small letters if
    /// case does not matter.
    pub records: &'static [u8],
}

impl WordList {
    /// What the DFA `found` in `bytes`, with a keyword's action if it is one.
    #[inline]
    pub fn refine(&self, bytes: &[u8], found: Match) -> Match {
        let text = self.hosts.contains(&found.action).then(|| &bytes[found.start..found.end]);
        Match { action: text.and_then(|text| self.find(text)).unwrap_or(found.action), ..found }
    }

    /// The action of the keyword that `text` is.
    #[inline]
    fn find(&self, text: &[u8]) -> Option<u16> {
        let ends = [*text.first()?, *text.get(text.len() / 2)?, *text.last()?, text.len() as u8];
        let hash = (u32::from_le_bytes(ends) | 0x0020_2020).wrapping_mul(0x9E37_79B1);
        let bucket = (hash >> 16) as usize & self.buckets.len().wrapping_sub(2);
        let &[start, end] = self.buckets.get(bucket..)?.first_chunk()?;
        let [start, end] = [start, end].map(|offset| u32::from_le_bytes(offset) as usize);
        let mut records = self.records.get(start..end)?;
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
