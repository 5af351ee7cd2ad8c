//! Sorting, and maps and sets that are sorted vectors.
//!
//! Every user compiles the derive, and each instance of the standard library's sorts and B-trees is
//! thousands of lines to the compiler. They made a quarter of its code. Here all types share one sort.
//! An insertion moves what comes after it, which is cheap for keys that are few or come in order.

use std::cmp::Ordering;
use std::ops::{Deref, Index};
use std::vec;

/// A stable sort.
pub fn by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    arrange(items, |a, b| key(a).cmp(&key(b)));
}

/// `items` in order, each once.
pub fn distinct<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    arrange(&mut items, T::cmp);
    items.dedup();
    items
}

fn arrange<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    if items.len() < 2 {
        return;
    }
    let mut order = order(items.len(), &|a, b| compare(&items[a], &items[b]));
    for start in 0..items.len() {
        let mut at = start;
        while order[at] != start {
            items.swap(at, order[at]);
            at = std::mem::replace(&mut order[at], at);
        }
        order[at] = at;
    }
}

fn order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order = Vec::from_iter(0..count);
    order.sort_by(|&a, &b| compare(a, b));
    order
}

/// Values by their keys, in the order of those.
#[derive(Clone, Debug)]
pub struct Map<K, V>(Vec<(K, V)>);

impl<K: Ord, V> Map<K, V> {
    fn find(&self, key: &K) -> Result<usize, usize> {
        self.0.binary_search_by(|(other, _)| other.cmp(key))
    }

    /// The value of `key`, if it has one.
    pub fn get(&self, key: &K) -> Option<&V> {
        Some(&self.0[self.find(key).ok()?].1)
    }

    /// Whether it has.
    pub fn contains_key(&self, key: &K) -> bool {
        self.find(key).is_ok()
    }

    /// Returns the value that `key` had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.find(&key) {
            Ok(at) => Some(std::mem::replace(&mut self.0[at].1, value)),
            Err(at) => {
                self.0.insert(at, (key, value));
                None
            }
        }
    }

    /// The value of `key`, which is `value` if it had none.
    pub fn get_or(&mut self, key: K, value: V) -> &mut V {
        let at = self.find(&key).unwrap_or_else(|at| {
            self.0.insert(at, (key, value));
            at
        });
        &mut self.0[at].1
    }

    /// Drops the keys that fail `test`.
    pub fn retain(&mut self, test: impl Fn(&K) -> bool) {
        self.0.retain(|(key, _)| test(key));
    }
}

impl<K, V> Deref for Map<K, V> {
    type Target = [(K, V)];

    fn deref(&self) -> &[(K, V)] {
        &self.0
    }
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K: Ord, V> Index<&K> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(pairs: I) -> Self {
        let mut map = Self::default();
        for (key, value) in pairs {
            map.insert(key, value);
        }
        map
    }
}

impl<K, V> IntoIterator for Map<K, V> {
    type Item = (K, V);
    type IntoIter = vec::IntoIter<(K, V)>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

/// Distinct members, in order.
#[derive(Clone, Debug)]
pub struct Set<T>(Vec<T>);

impl<T: Ord> Set<T> {
    /// Whether `member` is one.
    pub fn contains(&self, member: &T) -> bool {
        self.0.binary_search(member).is_ok()
    }

    /// Returns whether `member` is new.
    pub fn insert(&mut self, member: T) -> bool {
        self.0.binary_search(&member).map_err(|at| self.0.insert(at, member)).is_err()
    }
}

impl<T> Default for Set<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Deref for Set<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T: Ord> Extend<T> for Set<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, members: I) {
        for member in members {
            self.insert(member);
        }
    }
}

impl<T: Ord> FromIterator<T> for Set<T> {
    fn from_iter<I: IntoIterator<Item = T>>(members: I) -> Self {
        let mut set = Self::default();
        set.extend(members);
        set
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn they_agree_with_the_standard_library() {
        for seed in 0..200 {
            let rng = &mut fastrand::Rng::with_seed(seed);
            let pairs: Vec<_> = (0..rng.usize(..40)).map(|at| (rng.u8(..12), at)).collect();
            let (mut ours, mut theirs) = (pairs.clone(), pairs.clone());
            by_key(&mut ours, |it| it.0);
            theirs.sort_by_key(|it| it.0);
            assert_eq!(ours, theirs);
            let map: std::collections::BTreeMap<_, _> = pairs.iter().copied().collect();
            assert!(Set::from_iter(pairs.iter().map(|it| it.0)).iter().eq(map.keys()));
            assert!(distinct(pairs.iter().map(|it| it.0).collect()).iter().eq(map.keys()));
            assert!(Map::from_iter(pairs).into_iter().eq(map));
        }
    }
}
