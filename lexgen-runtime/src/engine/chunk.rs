//! Reads the input sixteen bytes at a time, never past its end.

use super::steps;

/// The bytes in a chunk, and the lanes in a [`Vector`](super::vector::Vector).
pub const CHUNK: usize = 16;

/// The `N` bytes at `at`, if there are that many.
#[inline(always)]
pub fn whole<const N: usize>(input: &[u8], at: usize) -> Option<&[u8; N]> {
    steps::count();
    input.get(at..)?.first_chunk()
}

/// The bytes at `at`, with zeros for those past the end.
#[inline(always)]
pub fn padded(input: &[u8], at: usize) -> [u8; CHUNK] {
    match whole(input, at) {
        Some(chunk) => *chunk,
        None => tail(input, at).to_le_bytes(),
    }
}

/// The fewer than sixteen bytes from `at` on. Loads that overlap are quicker than a copy.
#[inline(never)]
pub fn tail(input: &[u8], at: usize) -> u128 {
    let rest = input.get(at..).unwrap_or_default();
    let length = rest.len();
    if let (Some(first), Some(last)) = (rest.first_chunk(), rest.last_chunk()) {
        let high = u64::from_le_bytes(*last) >> 8 >> (8 * (15 - length));
        u128::from(high) << 64 | u128::from(u64::from_le_bytes(*first))
    } else if let (Some(first), Some(last)) = (rest.first_chunk(), rest.last_chunk()) {
        let high = u64::from(u32::from_le_bytes(*last)) << (8 * (length - 4));
        (high | u64::from(u32::from_le_bytes(*first))).into()
    } else if length > 0 {
        let lane = |at: usize| u32::from(rest[at]) << (8 * at);
        (lane(0) | lane(length / 2) | lane(length - 1)).into()
    } else {
        0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn padding_is_zeros_at_every_length_and_offset() {
        let bytes: [u8; 40] = core::array::from_fn(|at| 200 + at as u8);
        for length in 0..=bytes.len() {
            for at in 0..length + 20 {
                let expected =
                    core::array::from_fn(|lane| *bytes[..length].get(at + lane).unwrap_or(&0));
                assert_eq!(padded(&bytes[..length], at), expected, "{at} of {length}");
            }
        }
    }
}
