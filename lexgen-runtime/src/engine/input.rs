//! The bytes to lex, and reads of several at once that never pass their end.

use super::vector::LANES;

/// How much of the input a source is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    Whole,
    /// More may follow, so nothing is decided by where it ends.
    Partial,
}

#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub bytes: &'a [u8],
    pub extent: Extent,
    /// The last bytes, after zeros if there are fewer. A read near the end shifts these.
    pub last: [u8; LANES],
}

impl<'a> Input<'a> {
    #[inline]
    pub fn new(bytes: &'a [u8], extent: Extent) -> Self {
        Self { bytes, extent, last: bytes.last_chunk().copied().unwrap_or_else(|| padded(bytes)) }
    }

    /// Whether what is at `at` has yet to arrive.
    #[inline(always)]
    pub fn is_unknown(&self, at: usize) -> bool {
        at == self.bytes.len() && matches!(self.extent, Extent::Partial)
    }

    /// The eight bytes from `at`, which is before the end, with zeros for those past it.
    #[inline(always)]
    pub fn word(&self, at: usize) -> u64 {
        let rest = &self.bytes[at..];
        match rest.first_chunk() {
            Some(bytes) => u64::from_le_bytes(*bytes),
            None => (u128::from_le_bytes(self.last) >> 64) as u64 >> (8 * (8 - rest.len())),
        }
    }
}

fn padded(bytes: &[u8]) -> [u8; LANES] {
    let mut last = [0; LANES];
    last[LANES - bytes.len()..].copy_from_slice(bytes);
    last
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_word_is_padded_with_zeros_at_every_length_and_offset() {
        let bytes: [u8; 40] = core::array::from_fn(|at| 200 + at as u8);
        for length in 0..=bytes.len() {
            let input = Input::new(&bytes[..length], Extent::Whole);
            for at in 0..length {
                let expected =
                    core::array::from_fn(|lane| *input.bytes.get(at + lane).unwrap_or(&0));
                assert_eq!(input.word(at).to_le_bytes(), expected, "{at} of {length}");
            }
        }
    }
}
