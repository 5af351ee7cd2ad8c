//! Small data structures that every stage of the compiler uses.

mod hash;
mod id;
mod interner;

pub(crate) use hash::FastSet;
pub(crate) use interner::Interner;

/// Collects `items` in ascending order, without duplicates.
pub(crate) fn sorted_set<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.sort_unstable();
    items.dedup();
    items
}
