//! Pseudo-random choices from a fixed seed, so that generated inputs are the same on every run.

use std::ops::RangeInclusive;

/// A xorshift generator.
pub struct Random(u64);

impl Default for Random {
    fn default() -> Self {
        Self(0x9E37_79B9_7F4A_7C15)
    }
}

impl Random {
    pub fn within(&mut self, range: RangeInclusive<u32>) -> u32 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        range.start() + (self.0 >> 32) as u32 % (range.end() - range.start() + 1)
    }

    pub fn pick<'a, T>(&mut self, choices: &'a [T]) -> &'a T {
        &choices[self.within(0..=choices.len() as u32 - 1) as usize]
    }

    pub fn word(&mut self, letters: RangeInclusive<char>, length: RangeInclusive<u32>) -> String {
        let (first, last) = (u32::from(*letters.start()), u32::from(*letters.end()));
        (0..self.within(length)).filter_map(|_| char::from_u32(self.within(first..=last))).collect()
    }
}
