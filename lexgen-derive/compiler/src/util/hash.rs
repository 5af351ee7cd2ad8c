//! A hash function that is quick in an unoptimised build, which is how Cargo builds a derive.
//!
//! The standard library's SipHash resists keys that are chosen to collide, at several times the
//! cost. The keys here come from the user's own grammar, so that buys nothing.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasherDefault, Hasher};

/// A [`HashMap`] that uses [`FastHasher`].
pub(crate) type FastMap<K, V> = HashMap<K, V, BuildHasherDefault<FastHasher>>;

/// A [`HashSet`] that uses [`FastHasher`].
pub(crate) type FastSet<T> = HashSet<T, BuildHasherDefault<FastHasher>>;

/// A multiplicative hash, with one multiplication for each integer.
pub(crate) struct FastHasher(u64);

impl Default for FastHasher {
    fn default() -> Self {
        // From 0, a leading run of zeros would leave no trace.
        Self(1)
    }
}

impl Hasher for FastHasher {
    fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.write_u64(byte.into());
        }
    }

    fn write_u32(&mut self, number: u32) {
        self.write_u64(number.into());
    }

    fn write_usize(&mut self, number: usize) {
        self.write_u64(number as u64);
    }

    fn write_u64(&mut self, number: u64) {
        // The high bits of a product are the well-mixed ones, and a table indexes by the low bits.
        self.0 = (self.0 ^ number).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(26);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
