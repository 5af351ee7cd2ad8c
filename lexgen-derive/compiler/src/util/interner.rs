//! Gives distinct values consecutive numbers, as every automaton construction does with its states.

use std::hash::Hash;
use std::ops::Deref;

use super::hash::FastMap;

/// Distinct values, numbered from 0 in the order in which they were first seen. It dereferences to
/// the slice of the values.
#[derive(Clone)]
pub struct Interner<T> {
    values: Vec<T>,
    numbers: FastMap<T, usize>,
}

impl<T: Clone + Hash + Eq> Interner<T> {
    /// Returns the number of `value`, which is the next free one if `value` is new.
    pub fn intern(&mut self, value: T) -> usize {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() - 1
        })
    }

    /// Returns the number of `value`, and clones it only if it is new.
    pub fn intern_clone(&mut self, value: &T) -> usize {
        self.find(value).unwrap_or_else(|| self.intern(value.clone()))
    }

    /// Returns the number of `value`, if it has been interned.
    pub fn find(&self, value: &T) -> Option<usize> {
        self.numbers.get(value).copied()
    }

    /// Returns the values, in the order of their numbers.
    pub fn into_vec(self) -> Vec<T> {
        self.values
    }
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { values: Vec::new(), numbers: FastMap::default() }
    }
}

impl<T> Deref for Interner<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.values
    }
}
