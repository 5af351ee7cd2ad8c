//! The bytes at hand, whether more may follow them, and wide reads that never pass their end.

use super::rarely;
use super::vector::{self, LANES, Loader};

/// Whether some bytes reach to the end of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// They do: the input ends where they end.
    Whole,
    /// More bytes may follow, so nothing can be concluded from where these end.
    Partial,
    /// More bytes may follow, and the owner of these will get them and try again. So a request for
    /// bytes past the end is no mistake, as it is in [`Self::Partial`].
    Streaming,
}

/// The part of the input that is at hand. Hot functions that are not inlined take its fields as
/// separate arguments instead, since those are passed in registers.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    /// The bytes at hand.
    pub bytes: &'a [u8],
    /// Whether more may follow `bytes`.
    pub extent: Extent,
}

impl Input<'_> {
    /// Whether the byte at `at` has yet to arrive. If so, it is not even known whether there is one.
    #[inline(always)]
    pub(crate) fn is_unknown(&self, at: usize) -> bool {
        at == self.bytes.len() && !matches!(self.extent, Extent::Whole)
    }

    /// A vector's worth of bytes that includes those from `at` on, as far as there are any, and the lane
    /// that `at` is in. Near the end it loads from further back, which is quicker than a padded copy.
    #[inline]
    pub(crate) fn around(self, at: usize) -> ([u8; LANES], usize) {
        let from = at.min(self.bytes.len().wrapping_sub(LANES));
        match Loader::new(self.bytes).load(from) {
            Some(bytes) => (bytes, at - from),
            None => (padded(&self.bytes[at..]).to_le_bytes(), 0),
        }
    }

    /// The eight bytes from `at` on as a little-endian number, with zeros for those past the end.
    /// `at` must be before the end.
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

/// `bytes`, of which there are fewer than sixteen, as a little-endian number.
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
