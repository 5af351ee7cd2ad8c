//! Numbers for distinct values, as every construction needs for its states.
//!
//! The hash table holds only numbers, so all types share its code. Each instance of the standard
//! library's is thousands of lines to the compiler, and its hash is slow unoptimised.

use std::hash::{Hash, Hasher};
use std::ops::Deref;

/// Distinct values, numbered from 0 in the order they came.
pub struct Interner<T> {
    values: Vec<T>,
    table: Table,
}

impl<T: Hash + Eq> Interner<T> {
    /// The number of `value`, which is the next one if it is new.
    pub fn intern(&mut self, value: T) -> usize {
        let hash = hash(&value);
        self.table.find(hash, &|number| self.values[number] == value).unwrap_or_else(|| {
            self.table.push(hash);
            self.values.push(value);
            self.values.len() - 1
        })
    }

    /// The same for a value that is seldom new, and not cheap to clone.
    pub fn intern_clone(&mut self, value: &T) -> usize
    where
        T: Clone,
    {
        self.find(value).unwrap_or_else(|| self.intern(value.clone()))
    }

    /// Returns whether `value` is new.
    pub fn insert(&mut self, value: T) -> bool {
        self.values.len() == self.intern(value)
    }

    /// The number of `value`, if it has one.
    pub fn find(&self, value: &T) -> Option<usize> {
        self.table.find(hash(value), &|number| self.values[number] == *value)
    }

    /// The values.
    pub fn into_vec(self) -> Vec<T> {
        self.values
    }
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { values: Vec::new(), table: Table { hashes: Vec::new(), slots: vec![VACANT; 8] } }
    }
}

impl<T> Deref for Interner<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.values
    }
}

const VACANT: u32 = u32::MAX;

/// Open addressing in a power of two of slots, at most half of them taken.
struct Table {
    /// By number.
    hashes: Vec<u32>,
    slots: Vec<u32>,
}

impl Table {
    fn find(&self, hash: u32, is_it: &dyn Fn(usize) -> bool) -> Option<usize> {
        let slot = self.probe(hash, &|number| self.hashes[number] == hash && is_it(number));
        (self.slots[slot] != VACANT).then_some(self.slots[slot] as usize)
    }

    fn push(&mut self, hash: u32) {
        let mut first = self.hashes.len();
        self.hashes.push(hash);
        if 2 * self.hashes.len() > self.slots.len() {
            (self.slots, first) = (vec![VACANT; 2 * self.slots.len()], 0);
        }
        for number in first..self.hashes.len() {
            let slot = self.probe(self.hashes[number], &|_| false);
            self.slots[slot] = number as u32;
        }
    }

    /// The first slot for `hash` that is vacant or has the number that is wanted.
    fn probe(&self, hash: u32, is_it: &dyn Fn(usize) -> bool) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = hash as usize & mask;
        while self.slots[slot] != VACANT && !is_it(self.slots[slot] as usize) {
            slot = (slot + 1) & mask;
        }
        slot
    }
}

fn hash(value: &impl Hash) -> u32 {
    let mut mixer = Mixer(1);
    value.hash(&mut mixer);
    mixer.finish() as u32
}

/// A multiplication for each number, with the well-mixed upper half turned down.
struct Mixer(u64);

impl Hasher for Mixer {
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
        self.0 = (self.0 ^ number).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(32);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// All of these have one hash.
    #[derive(Clone, PartialEq, Eq)]
    struct Colliding(u16);

    impl Hash for Colliding {
        fn hash<H: Hasher>(&self, _: &mut H) {}
    }

    fn agrees_with_a_list<T: Clone + Hash + Eq>(value: fn(u16) -> T) {
        let rng = &mut fastrand::Rng::with_seed(0);
        let (mut interner, mut list) = (Interner::default(), Vec::new());
        for _ in 0..1_000 {
            let value = value(rng.u16(..600));
            let known = list.iter().position(|other| *other == value);
            assert_eq!(interner.find(&value), known);
            assert_eq!(interner.insert(value.clone()), known.is_none());
            assert_eq!(interner.intern_clone(&value), known.unwrap_or(list.len()));
            list.extend(known.is_none().then_some(value));
        }
        assert!(interner.into_vec() == list);
    }

    #[test]
    fn values_are_numbered_as_they_come_whatever_their_hashes() {
        agrees_with_a_list(|number| number.to_string());
        agrees_with_a_list(Colliding);
    }
}
