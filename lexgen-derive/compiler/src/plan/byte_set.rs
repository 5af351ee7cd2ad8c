//! Sets of bytes.

use std::ops::{BitAnd, BitOr, Not};

/// A set of bytes, with a bit for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct ByteSet([u128; 2]);

impl ByteSet {
    /// No byte.
    pub const EMPTY: Self = Self([0; 2]);
    /// The bytes from 0x80 on.
    pub const HIGH: Self = Self([0, u128::MAX]);

    /// Adds `byte`.
    pub fn insert(&mut self, byte: u8) {
        self.0[byte as usize / 128] |= 1 << (byte % 128);
    }

    /// Whether `byte` is a member.
    pub fn contains(self, byte: u8) -> bool {
        self.0[byte as usize / 128] >> (byte % 128) & 1 == 1
    }

    /// Whether there are no members.
    pub fn is_empty(self) -> bool {
        self.0[0] | self.0[1] == 0
    }

    /// The number of members.
    pub fn len(self) -> usize {
        (self.0[0].count_ones() + self.0[1].count_ones()) as usize
    }

    /// The members, in order.
    pub fn bytes(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let half = usize::from(self.0[0] == 0);
            let bits = self.0[half];
            self.0[half] &= bits.checked_sub(1)?;
            Some(half as u8 * 128 + bits.trailing_zeros() as u8)
        })
    }

    /// All the bytes from the least member to the greatest.
    pub fn hull(self) -> Self {
        let ends = self.bytes().next().zip(self.bytes().last());
        ends.into_iter().flat_map(|(least, greatest)| least..=greatest).collect()
    }

    /// The first and the last byte of each run of members, in order.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for byte in self.bytes() {
            match ranges.last_mut() {
                Some((_, last)) if *last + 1 == byte => *last = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        ranges
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut set = Self::EMPTY;
        bytes.into_iter().for_each(|byte| set.insert(byte));
        set
    }
}

impl BitOr for ByteSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }
}

impl BitAnd for ByteSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }
}

impl Not for ByteSet {
    type Output = Self;

    fn not(self) -> Self {
        Self([!self.0[0], !self.0[1]])
    }
}
