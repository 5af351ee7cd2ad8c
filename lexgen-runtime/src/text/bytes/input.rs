//! The bytes to lex, and reads of several at once that never pass their end.

use super::rarely;
use super::vector::{self, LANES, Loader};

/// How much of the input a source is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// All of it.
    Whole,
    /// More may follow, so nothing is decided by where it ends.
    Partial,
    /// The same, and a stream will see to it that more does.
    Streaming,
}

/// The bytes to lex. Calls on the fast path take its parts instead, which go in registers.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    /// What there is of the input.
    pub bytes: &'a [u8],
    /// Whether that is all.
    pub extent: Extent,
}

impl Input<'_> {
    /// Whether what is at `at` has yet to arrive.
    #[inline(always)]
    pub(crate) fn is_unknown(&self, at: usize) -> bool {
        at == self.bytes.len() && !matches!(self.extent, Extent::Whole)
    }

    /// Sixteen bytes that hold those from `at` on, as far as there are any, and the lane in which
    /// these start. Near the end that is a load from further back, which is quicker than a copy.
    #[inline]
    pub(crate) fn around(self, at: usize) -> ([u8; LANES], usize) {
        let from = at.min(self.bytes.len().wrapping_sub(LANES));
        match Loader::new(self.bytes).load(from) {
            Some(bytes) => (bytes, at - from),
            None => (padded(&self.bytes[at..]).to_le_bytes(), 0),
        }
    }

    /// The eight bytes from `at`, which is before the end, with zeros for those past it.
    #[inline(always)]
    pub(crate) fn word(&self, at: usize) -> u64 {
        if let Some(word) = vector::word(self.bytes, at) {
            return word;
        }
        rarely();
        match self.bytes.last_chunk() {
            Some(&last) => u64::from_le_bytes(last) >> (8 * (at + 8 - self.bytes.len())),
            None => padded(&self.bytes[at..]) as u64,
        }
    }
}

/// Fewer than sixteen `bytes`, and zeros.
#[cold]
fn padded(bytes: &[u8]) -> u128 {
    bytes.iter().rfold(0, |padded, &byte| padded << 8 | u128::from(byte))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_word_is_padded_with_zeros_at_every_length_and_offset() {
        let bytes: [u8; 40] = core::array::from_fn(|at| 200 + at as u8);
        for length in 0..=bytes.len() {
            let input = Input { bytes: &bytes[..length], extent: Extent::Whole };
            for at in 0..length {
                let expected =
                    core::array::from_fn(|lane| *input.bytes.get(at + lane).unwrap_or(&0));
                assert_eq!(input.word(at).to_le_bytes(), expected, "{at} of {length}");
            }
        }
    }
}
