//! The map from symbols to classes, in the format of `interpreter/classes.rs` in lexgen-scan.
//!
//! Characters up to U+FFFF are found with two loads, in pages of 64 of which equal ones are stored
//! once. The rest are found by binary search, and so are all beyond ASCII where size matters more.

use crate::automata::{Alphabet, Encoding};
use crate::interner::Interner;

/// The characters on one page.
const PAGE: usize = 64;
/// The characters in one plane. Pages end with the first at the latest.
const PLANE: u32 = 0x1_0000;

/// The fields of the runtime's `Classes`.
#[derive(Clone, Debug, Default)]
pub struct Classes {
    /// The class of each symbol of one byte.
    pub bytes: Vec<u8>,
    /// The page of each run of 64 characters.
    pub page_numbers: Vec<u16>,
    /// The distinct pages, end to end.
    pub pages: Vec<u8>,
    /// Where the ranges of each plane start, and where the last one's end.
    pub planes: Vec<u32>,
    /// For each range beyond the pages: its class (16 bits), and above that its start in its plane.
    pub ranges: Vec<u32>,
    /// How each class looks to an assertion.
    pub neighbors: Vec<u8>,
}

/// What matters in finding the class of a character beyond ASCII.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lookup {
    /// Time.
    Quick,
    /// Size.
    Small,
}

impl Classes {
    /// Those of `alphabet`.
    pub fn new(alphabet: &Alphabet, lookup: Lookup) -> Self {
        let narrow = if alphabet.encoding() == Encoding::Text { 0x80 } else { 0x100 };
        let mut classes = Self {
            bytes: (0..narrow)
                .map(|byte| alphabet.class_of(byte).index() as u8)
                .collect::<Vec<_>>(),
            neighbors: alphabet
                .classes()
                .map(|class| alphabet.neighbor(class) as u8)
                .collect::<Vec<_>>(),
            ..Self::default()
        };
        let last_change = alphabet.intervals().last().map_or(0, |(first, ..)| first);
        if lookup == Lookup::Quick && last_change > narrow && alphabet.class_count() <= 0x100 {
            classes.add_pages(alphabet, (last_change.min(PLANE) as usize).next_multiple_of(PAGE));
        }
        let unpaged = narrow.max((classes.page_numbers.len() * PAGE) as u32);
        classes.add_ranges(alphabet, unpaged);
        classes
    }

    fn add_ranges(&mut self, alphabet: &Alphabet, from: u32) {
        for (first, last, class) in alphabet.intervals().filter(|&(_, last, _)| last >= from) {
            for plane in first / PLANE..=last / PLANE {
                self.planes.resize(plane as usize + 1, self.ranges.len() as u32);
                self.ranges.push(first.saturating_sub(plane * PLANE) << 16 | class.index() as u32);
            }
        }
        self.planes.push(self.ranges.len() as u32);
    }

    fn add_pages(&mut self, alphabet: &Alphabet, end: usize) {
        let mut flat = vec![0; end];
        for (first, last, class) in
            alphabet.intervals().take_while(|&(first, ..)| (first as usize) < end)
        {
            flat[first as usize..end.min(last as usize + 1)].fill(class.index() as u8);
        }
        let mut pages = Interner::default();
        self.page_numbers =
            flat.chunks(PAGE).map(|page| pages.intern(page) as u16).collect::<Vec<_>>();
        pages.iter().for_each(|page| self.pages.extend_from_slice(page));
    }
}
