//! From the symbols of the input to the classes that the DFA reads.

use crate::text::bytes::BOM;

/// The characters on one page of [`Classes::pages`].
const PAGE: usize = 64;

/// Maps symbols to classes. Numbers of more than a byte are little-endian.
pub struct Classes {
    /// The class of each byte that is a symbol by itself: 128 for text, else 256.
    pub bytes: &'static [u8],
    /// The page of each run of 64 characters, as far as the pages go.
    pub page_numbers: &'static [[u8; 2]],
    /// The distinct pages: the class of each character of a run.
    pub pages: &'static [[u8; PAGE]],
    /// For each plane of 65,536 characters, where its ranges start, and where the last one's end.
    pub planes: &'static [[u8; 4]],
    /// For the characters beyond the pages, the ranges in order: the class (2 bytes), and where in
    /// its plane the first character is (2).
    pub ranges: &'static [[u8; 4]],
    /// How each class looks to an assertion. The edge of the input is 0.
    pub neighbors: &'static [u8],
}

/// The number of ways in which a symbol can look to an assertion.
pub const NEIGHBORS: usize = 6;

/// The neighbor of the first and the last position.
pub const EDGE: u8 = 0;

impl Classes {
    /// Whether the symbols are the characters of UTF-8 text.
    #[inline(always)]
    pub(crate) fn is_text(&self) -> bool {
        self.bytes.len() == 0x80
    }

    /// The class and the length of the symbol at `at`, which is before the end.
    #[inline(always)]
    pub fn at(&self, input: &[u8], at: usize) -> (u16, usize) {
        let byte = input[at] as usize;
        if byte < self.bytes.len() { (self.bytes[byte] as u16, 1) } else { self.wide(input, at) }
    }

    /// As [`Self::at`], for a character that is not ASCII.
    #[inline(never)]
    pub(crate) fn wide(&self, input: &[u8], at: usize) -> (u16, usize) {
        self.paged(input, at).unwrap_or_else(|| {
            let length = input[at].leading_ones() as usize;
            let lead = u32::from(input[at] & 0x7F >> length);
            let rest = input[at + 1..at + length].iter();
            (self.search(rest.fold(lead, |bits, byte| bits << 6 | u32::from(byte & 0x3F))), length)
        })
    }

    /// As [`Self::wide`], if there is a character at `at` that is in a page. All of its bytes but
    /// the last spell its run, and the last its place there.
    #[inline(always)]
    pub(crate) fn paged(&self, input: &[u8], at: usize) -> Option<(u16, usize)> {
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

    fn search(&self, character: u32) -> u16 {
        let bound = |plane: u32| u32::from_le_bytes(self.planes[plane as usize]) as usize;
        let ranges = &self.ranges[bound(character >> 16)..bound((character >> 16) + 1)];
        let after =
            ranges.partition_point(|&it| u32::from_le_bytes(it) >> 16 <= character & 0xFFFF);
        u32::from_le_bytes(ranges[after - 1]) as u16
    }

    /// How the symbol at `at` looks to an assertion.
    #[inline]
    pub(crate) fn neighbor_at(&self, input: &[u8], at: usize) -> u8 {
        if at < input.len() { self.neighbors[usize::from(self.at(input, at).0)] } else { EDGE }
    }

    /// How the symbol that ends at `at` looks to an assertion. Text starts after its byte order mark.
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
