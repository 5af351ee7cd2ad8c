//! Numbers for distinct values, as every automaton construction needs for its states.

use std::collections::HashMap;
use std::hash::Hash;
use std::ops::Deref;

/// Distinct values, numbered from 0 in the order in which they were first seen.
pub struct Interner<T> {
    values: Vec<T>,
    numbers: HashMap<T, usize>,
}

impl<T: Clone + Hash + Eq> Interner<T> {
    /// The number of `value`, which is the next free one if `value` is new.
    pub fn intern(&mut self, value: T) -> usize {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() - 1
        })
    }

    /// As [`Self::intern`], but clones `value` only if it is new.
    pub fn intern_clone(&mut self, value: &T) -> usize {
        self.find(value).unwrap_or_else(|| self.intern(value.clone()))
    }

    /// Interns `value`, and returns whether it is new.
    pub fn insert(&mut self, value: T) -> bool {
        self.values.len() == self.intern(value)
    }

    /// The number of `value`, if it has been interned.
    pub fn find(&self, value: &T) -> Option<usize> {
        self.numbers.get(value).copied()
    }

    /// The values, by their numbers.
    pub fn into_vec(self) -> Vec<T> {
        self.values
    }
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { values: Vec::new(), numbers: HashMap::new() }
    }
}

impl<T> Deref for Interner<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.values
    }
}
