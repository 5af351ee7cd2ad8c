//! The map from symbols to classes, in the format of `engine/classes.rs` in the runtime.
//!
//! Characters up to U+FFFF are found with two loads, in pages of 64 of which equal ones are stored
//! once. The rest are found by binary search, and so are all beyond ASCII where size matters more.

use std::collections::HashMap;

use lexgen_automata::{Alphabet, Encoding};

/// The characters on one page.
const PAGE: usize = 64;
/// Pages end here at the latest.
const PAGED: usize = 0x1_0000;

/// The fields of the runtime's `Classes`.
#[derive(Clone, Debug, Default)]
pub struct Classes {
    /// The class of each symbol of one byte.
    pub bytes: Vec<u8>,
    /// The page of each run of 64 characters.
    pub page_numbers: Vec<u16>,
    /// The distinct pages, end to end.
    pub pages: Vec<u8>,
    /// The first character of each range beyond the pages.
    pub range_starts: Vec<u32>,
    /// The class of each of those ranges.
    pub range_classes: Vec<u16>,
    /// How each class looks to an assertion.
    pub neighbors: Vec<u8>,
}

/// What matters in finding the class of a character beyond ASCII.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lookup {
    Quick,
    Small,
}

impl Classes {
    pub(super) fn new(alphabet: &Alphabet, lookup: Lookup) -> Self {
        let narrow = if alphabet.encoding() == Encoding::Text { 0x80 } else { 0x100 };
        let mut classes = Self {
            bytes: (0..narrow).map(|byte| alphabet.class_of(byte).index() as u8).collect(),
            neighbors: alphabet.classes().map(|class| alphabet.neighbor(class) as u8).collect(),
            ..Self::default()
        };
        let last_change = alphabet.intervals().last().map_or(0, |(first, ..)| first);
        if lookup == Lookup::Quick && last_change > narrow && alphabet.class_count() <= 0x100 {
            classes.add_pages(alphabet, (last_change as usize).next_multiple_of(PAGE).min(PAGED));
        }
        let unpaged = narrow.max((classes.page_numbers.len() * PAGE) as u32);
        for (first, _, class) in alphabet.intervals().filter(|&(_, last, _)| last >= unpaged) {
            classes.range_starts.push(first);
            classes.range_classes.push(class.index() as u16);
        }
        classes
    }

    fn add_pages(&mut self, alphabet: &Alphabet, end: usize) {
        let mut flat = vec![0; end];
        for (first, last, class) in
            alphabet.intervals().take_while(|&(first, ..)| (first as usize) < end)
        {
            flat[first as usize..end.min(last as usize + 1)].fill(class.index() as u8);
        }
        let mut numbers = HashMap::new();
        for page in flat.chunks(PAGE) {
            self.page_numbers.push(*numbers.entry(page).or_insert_with(|| {
                self.pages.extend_from_slice(page);
                (self.pages.len() / PAGE - 1) as u16
            }));
        }
    }
}
