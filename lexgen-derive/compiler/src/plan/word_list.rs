//! Writes the keywords of a mode in the format of [`lexgen_tables::word_list`].

use lexgen_tables::word_list::{self, MAX_BUCKETS, WordList};

use crate::check::ModeKeywords;

/// The slices of a [`WordList`].
#[derive(Clone, Debug)]
pub struct OwnedWordList {
    hosts: [u16; 2],
    buckets: Vec<[u8; 4]>,
    records: Vec<u8>,
}

impl OwnedWordList {
    /// The list of `keywords`, unless there are none.
    pub(super) fn new(keywords: &ModeKeywords) -> Option<Self> {
        let hosts = [keywords.hosts.first()?, keywords.hosts.last()?].map(|it| it.index() as u16);
        let count = keywords.words.len().next_power_of_two().min(MAX_BUCKETS as usize);
        let mut buckets = vec![Vec::new(); count];
        for keyword in &keywords.words {
            let bucket = &mut buckets[word_list::hash(&keyword.text) % count];
            let action = keyword.action.index() as u16;
            WordList::encode_record(bucket, &keyword.text, keyword.ignores_case(), action);
        }
        let mut list = Self { hosts, buckets: vec![[0; 4]], records: Vec::new() };
        for bucket in buckets {
            list.records.extend(bucket);
            list.buckets.push((list.records.len() as u32).to_le_bytes());
        }
        Some(list)
    }

    /// The view that the runtime reads.
    pub fn view(&self) -> WordList<'_> {
        WordList { hosts: self.hosts, buckets: &self.buckets, records: &self.records }
    }
}
