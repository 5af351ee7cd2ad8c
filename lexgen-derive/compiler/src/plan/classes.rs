//! Writes the map from symbols to classes in the format of [`lexgen_tables::classes`].

use lexgen_tables::classes::{Classes, EDGE, NEIGHBORS, PAGE, PLANE};

use crate::automata::{Alphabet, Encoding, Neighbor};
use crate::util::Interner;

// The tables number neighbors by the discriminants of `Neighbor`.
const _: () = assert!(Neighbor::ALL.len() == NEIGHBORS && Neighbor::Edge as u8 == EDGE);

/// The slices of a [`Classes`].
#[derive(Clone, Debug, Default)]
pub struct OwnedClasses {
    bytes: Vec<u8>,
    page_numbers: Vec<[u8; 2]>,
    pages: Vec<u8>,
    planes: Vec<[u8; 4]>,
    ranges: Vec<[u8; 4]>,
    neighbors: Vec<u8>,
}

/// How the class of a character beyond ASCII is found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lookup {
    /// In pages where that is possible, which takes two loads.
    Quick,
    /// By binary search, which takes fewer bytes of tables.
    Small,
}

impl OwnedClasses {
    /// The map for the classes of `alphabet`.
    pub fn new(alphabet: &Alphabet, lookup: Lookup) -> Self {
        let narrow = if alphabet.encoding() == Encoding::Text { 0x80 } else { 0x100 };
        let mut classes = Self {
            bytes: (0..narrow).map(|byte| alphabet.class_of(byte).index() as u8).collect(),
            neighbors: alphabet.classes().map(|class| alphabet.neighbor(class) as u8).collect(),
            ..Self::default()
        };
        let last_change = alphabet.intervals().last().map_or(0, |(first, ..)| first);
        // A page has one byte for the class of each character.
        if lookup == Lookup::Quick && last_change > narrow && alphabet.class_count() <= 0x100 {
            classes.add_pages(alphabet, (last_change.min(PLANE) as usize).next_multiple_of(PAGE));
        }
        let unpaged = narrow.max((classes.page_numbers.len() * PAGE) as u32);
        classes.add_ranges(alphabet, unpaged);
        classes
    }

    /// The view that the runtime reads.
    pub fn view(&self) -> Classes<'_> {
        Classes {
            bytes: &self.bytes,
            page_numbers: &self.page_numbers,
            pages: self.pages.as_chunks().0,
            planes: &self.planes,
            ranges: &self.ranges,
            neighbors: &self.neighbors,
        }
    }

    /// Adds the ranges that hold the characters from `from` on, cutting each at the ends of planes.
    fn add_ranges(&mut self, alphabet: &Alphabet, from: u32) {
        for (first, last, class) in alphabet.intervals().filter(|&(_, last, _)| last >= from) {
            for plane in first / PLANE..=last / PLANE {
                self.planes.resize(plane as usize + 1, (self.ranges.len() as u32).to_le_bytes());
                let first = first.saturating_sub(plane * PLANE);
                self.ranges.push(Classes::encode_range(first as u16, class.index() as u16));
            }
        }
        self.planes.push((self.ranges.len() as u32).to_le_bytes());
    }

    /// Adds the pages for the characters below `end`.
    fn add_pages(&mut self, alphabet: &Alphabet, end: usize) {
        let mut flat = vec![0; end];
        for (first, last, class) in
            alphabet.intervals().take_while(|&(first, ..)| (first as usize) < end)
        {
            flat[first as usize..end.min(last as usize + 1)].fill(class.index() as u8);
        }
        let mut pages = Interner::default();
        self.page_numbers =
            flat.chunks(PAGE).map(|page| (pages.intern(page) as u16).to_le_bytes()).collect();
        self.pages = pages.concat();
    }
}
