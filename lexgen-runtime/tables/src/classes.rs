//! The map from the symbols of the input to the equivalence classes that an automaton reads.
//!
//! A *symbol* is a character in a lexer of text, and a byte in a lexer of bytes. A symbol of one byte
//! takes one load. Other characters up to U+FFFF take two, in pages of 64 of which equal ones are
//! stored once. Characters that no page covers are found by binary search.

use crate::{BOM, list_range};

/// The number of characters on one page of [`Classes::pages`].
pub const PAGE: usize = 64;

/// The number of characters in one Unicode plane. Pages cover at most the first plane.
pub const PLANE: u32 = 0x1_0000;

/// The number of kinds of *neighbor*. The neighbor of a position is all that an assertion such as
/// `\b` or `$` can ask about the symbol beside it: whether it is a line feed, a word character, etc.
pub const NEIGHBORS: usize = 6;

/// The neighbor before the first position of the input, and after the last.
pub const EDGE: u8 = 0;

/// Maps symbols to their classes.
#[derive(Clone, Copy)]
pub struct Classes<'t> {
    /// The class of each byte that is a symbol by itself: 128 entries for text, 256 for bytes.
    pub bytes: &'t [u8],
    /// For each run of 64 characters from U+0000 on, its index in `pages`.
    pub page_numbers: &'t [[u8; 2]],
    /// The distinct pages. A page holds the class of each character of a run.
    pub pages: &'t [[u8; PAGE]],
    /// Where the entries of each plane start in `ranges`, and where those of the last plane end.
    pub planes: &'t [[u8; 4]],
    /// The ranges of characters that no page covers, in order, by [`Classes::encode_range`].
    pub ranges: &'t [[u8; 4]],
    /// The kind of neighbor that each class is.
    pub neighbors: &'t [u8],
}

impl Classes<'_> {
    /// The record of a range of characters of `class` that starts at `first` within its plane.
    #[inline]
    pub fn encode_range(first: u16, class: u16) -> [u8; 4] {
        (u32::from(first) << 16 | u32::from(class)).to_le_bytes()
    }

    /// The number of classes.
    #[inline(always)]
    pub fn count(&self) -> usize {
        self.neighbors.len()
    }

    /// Whether the symbols are the characters of UTF-8 text, and not bytes.
    #[inline]
    pub fn is_text(&self) -> bool {
        self.bytes.len() == 0x80
    }

    /// The class and the length in bytes of the symbol at `at`, which is before the end of `input`.
    #[inline(always)]
    pub fn at(&self, input: &[u8], at: usize) -> (u16, usize) {
        let byte = input[at] as usize;
        if byte < self.bytes.len() { (self.bytes[byte] as u16, 1) } else { self.wide(input, at) }
    }

    /// The class and the length of the character at `at`, which is not ASCII.
    #[inline(never)]
    pub fn wide(&self, input: &[u8], at: usize) -> (u16, usize) {
        self.paged(input, at).unwrap_or_else(|| {
            let length = input[at].leading_ones() as usize;
            let lead = u32::from(input[at] & 0x7F >> length);
            let rest = input[at + 1..at + length].iter();
            (self.search(rest.fold(lead, |bits, byte| bits << 6 | u32::from(byte & 0x3F))), length)
        })
    }

    /// The class and the length of the character at `at`, if it is beyond ASCII and on a page. UTF-8
    /// needs no decoding for this: the last byte is the place on the page, and the others the run.
    #[inline(always)]
    pub fn paged(&self, input: &[u8], at: usize) -> Option<(u16, usize)> {
        let (run, last, length) = match *input.get(at..)? {
            [lead @ 0xC0..0xE0, last, ..] => (lead as usize & 0x1F, last, 2),
            [lead @ 0xE0..0xF0, second, last, ..] => {
                ((lead as usize & 0x0F) << 6 | second as usize & 0x3F, last, 3)
            }
            _ => return None,
        };
        if run >= self.page_numbers.len() {
            return None;
        }
        let page = u16::from_le_bytes(self.page_numbers[run]);
        Some((self.pages[page as usize][last as usize % PAGE] as u16, length))
    }

    /// The class of a `character` that is on no page.
    fn search(&self, character: u32) -> u16 {
        let ranges = &self.ranges[list_range(self.planes, (character / PLANE) as usize)];
        let after = ranges.partition_point(|&it| u32::from_le_bytes(it) >> 16 <= character % PLANE);
        u32::from_le_bytes(ranges[after - 1]) as u16
    }

    /// The neighbor after the position `at`.
    #[inline]
    pub fn neighbor_at(&self, input: &[u8], at: usize) -> u8 {
        if at < input.len() { self.neighbors[usize::from(self.at(input, at).0)] } else { EDGE }
    }

    /// The neighbor before the position `at`. To an assertion, text starts after its byte order mark.
    #[inline]
    pub fn neighbor_before(&self, input: &[u8], at: usize) -> u8 {
        if at == 0 || (self.is_text() && input[..at] == *BOM) {
            return EDGE;
        }
        let mut start = at - 1;
        while self.is_text() && input[start] & 0xC0 == 0x80 {
            start -= 1;
        }
        self.neighbor_at(input, start)
    }
}
