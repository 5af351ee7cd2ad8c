//! The snapshots of a text's items. Most are equal to many others, and those share one copy.
//!
//! Copies are counted references into a slab. An equal copy is looked for in a set-associative cache of
//! the most recently used ones. That is a cache and not an exact table because the user's extras can
//! only be compared, not hashed: extras that differ at every item would all land in one bucket.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::hash::{Hash, Hasher};
use core::num::NonZeroU32;
use core::ops::Index;

use crate::driver::state::{Snapshot, StateParts};

/// How many snapshots with the same hash are remembered.
const WAYS: usize = 8;

/// The most sets in the cache.
const MAX_SETS: usize = 2048;

/// The number of a slot, from 1.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct SnapshotId(NonZeroU32);

impl SnapshotId {
    fn of_slot(index: usize) -> Self {
        let number = u32::try_from(index + 1).ok().and_then(NonZeroU32::new);
        Self(number.expect("a text has fewer than 2³² different states"))
    }

    fn slot(self) -> usize {
        self.0.get() as usize - 1
    }
}

#[derive(Clone)]
struct Slot<P: StateParts, Extras> {
    /// `None` if the slot is free. The box keeps free slots small, and an edit can leave many.
    snapshot: Option<Box<Snapshot<P, Extras>>>,
    references: usize,
}

/// A pool of shared snapshots.
#[derive(Clone)]
pub struct Snapshots<P: StateParts, Extras> {
    slots: Vec<Slot<P, Extras>>,
    free: Vec<SnapshotId>,
    /// For each hash of the lexer's own state, the slots that were last used for it, latest first. A slot
    /// may have been freed or reused since. The number of sets is a power of two.
    sets: Vec<[Option<SnapshotId>; WAYS]>,
}

impl<P: StateParts, Extras: PartialEq> Snapshots<P, Extras> {
    pub fn new() -> Self {
        Self { slots: Vec::new(), free: Vec::new(), sets: [[None; WAYS]].into() }
    }

    /// A new reference to a copy of `snapshot`.
    pub fn share(&mut self, snapshot: Snapshot<P, Extras>) -> SnapshotId {
        let set = self.set_of(&snapshot);
        let is_equal =
            |id: SnapshotId| self.slots[id.slot()].snapshot.as_deref() == Some(&snapshot);
        let way = self.sets[set].iter().position(|id| id.is_some_and(is_equal));
        let id = way.and_then(|way| self.sets[set][way]).unwrap_or_else(|| self.store(snapshot));
        self.slots[id.slot()].references += 1;
        self.remember(set, way, id);
        if self.slots.len() > self.sets.len() * WAYS / 2 && self.sets.len() < MAX_SETS {
            self.grow_cache();
        }
        id
    }

    /// Puts `snapshot` in a free slot, with no references yet.
    fn store(&mut self, snapshot: Snapshot<P, Extras>) -> SnapshotId {
        let id = self.free.pop().unwrap_or_else(|| {
            self.slots.push(Slot { snapshot: None, references: 0 });
            SnapshotId::of_slot(self.slots.len() - 1)
        });
        self.slots[id.slot()].snapshot = Some(Box::new(snapshot));
        id
    }

    /// Moves `id` from its `way` to the front of `set`. If it has none, the oldest slot is forgotten.
    fn remember(&mut self, set: usize, way: Option<usize>, id: SnapshotId) {
        if way != Some(0) {
            self.sets[set].copy_within(..way.unwrap_or(WAYS - 1), 1);
            self.sets[set][0] = Some(id);
        }
    }

    fn grow_cache(&mut self) {
        self.sets = alloc::vec![[None; WAYS]; 2 * self.sets.len()];
        for index in 0..self.slots.len() {
            if let Some(snapshot) = &self.slots[index].snapshot {
                self.remember(self.set_of(snapshot), None, SnapshotId::of_slot(index));
            }
        }
    }

    fn set_of(&self, snapshot: &Snapshot<P, Extras>) -> usize {
        let mut hasher = WordHasher(0);
        snapshot.state.hash(&mut hasher);
        hasher.finish() as usize & (self.sets.len() - 1)
    }
}

impl<P: StateParts, Extras> Snapshots<P, Extras> {
    /// Gives up a reference that [`Self::share`] has given.
    pub fn release(&mut self, id: SnapshotId) {
        let slot = &mut self.slots[id.slot()];
        slot.references -= 1;
        if slot.references == 0 {
            slot.snapshot = None;
            self.free.push(id);
        }
    }
}

impl<P: StateParts, Extras> Index<SnapshotId> for Snapshots<P, Extras> {
    type Output = Snapshot<P, Extras>;

    fn index(&self, id: SnapshotId) -> &Self::Output {
        self.slots[id.slot()].snapshot.as_ref().expect("a reference keeps its snapshot")
    }
}

/// A multiplicative hash, eight bytes at a time. A collision costs only some memory, so it need not
/// resist an attack.
struct WordHasher(u64);

impl Hasher for WordHasher {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
        for chunk in bytes.chunks(8) {
            let word = chunk.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte));
            self.0 = (self.0 ^ word).wrapping_mul(GOLDEN_RATIO).rotate_left(26);
        }
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}
