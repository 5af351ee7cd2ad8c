//! The keywords of a mode in the format of `interpreter/word_list.rs` in lexgen-scan.

use std::ops::RangeInclusive;

use crate::action::{ActionId, Actions};
use crate::check::ModeKeywords;

/// The bit of a record's action that says that the case of its letters does not matter.
const ANY_CASE: u16 = 0x8000;
/// The hash has 16 bits.
const MOST_BUCKETS: usize = 1 << 16;

/// The fields of the runtime's `WordList`.
#[derive(Clone, Debug)]
pub struct WordList {
    /// The least and the greatest action that the DFA may give to a keyword, if there are any.
    pub hosts: Option<RangeInclusive<ActionId>>,
    /// Where each bucket starts in `records`, and where the last one ends.
    pub buckets: Vec<u32>,
    /// The keywords, end to end.
    pub records: Vec<u8>,
}

impl WordList {
    pub(super) fn new(keywords: &ModeKeywords, actions: &Actions) -> Self {
        let count = keywords.words.len().next_power_of_two().min(MOST_BUCKETS);
        let mut buckets = vec![Vec::new(); count];
        for keyword in &keywords.words {
            let case = if keyword.ignores_case() { ANY_CASE } else { 0 };
            let bucket = &mut buckets[hash(&keyword.text) % count];
            bucket.push(keyword.text.len() as u8);
            bucket.extend((actions.of(keyword.rule).index() as u16 | case).to_le_bytes());
            bucket.extend(&keyword.text);
        }
        let hosts = keywords.hosts.first().zip(keywords.hosts.last());
        let hosts = hosts.map(|(&first, &last)| first..=last);
        let mut list = Self { hosts, buckets: vec![0], records: Vec::new() };
        for bucket in buckets {
            list.records.extend(bucket);
            list.buckets.push(list.records.len() as u32);
        }
        list
    }
}

/// Of the length and of the first, middle and last bytes, whatever their case.
fn hash(text: &[u8]) -> usize {
    let ends = [text[0], text[text.len() / 2], text[text.len() - 1], text.len() as u8];
    ((u32::from_le_bytes(ends) | 0x0020_2020).wrapping_mul(0x9E37_79B1) >> 16) as usize
}
