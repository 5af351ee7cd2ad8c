//! Finds a [`PerfectHash`]: a hash function under which no two keys share a slot.
//!
//! For few keys, trying seeds is enough. For more, part of the hash picks a bucket whose
//! *displacement* is XORed into the slot, and the buckets are placed fullest first. That takes
//! about linear time.

use std::cmp::Reverse;

use lexgen_tables::keywords::PerfectHash;

/// Without displacements a table needs about n²/12 slots, which pays up to this many.
const MAX_DIRECT_SLOTS: usize = 512;
/// A displacement has 16 bits.
const MAX_DISPLACEMENT: usize = 1 << 16;

/// The fields of a [`PerfectHash`].
#[derive(Clone, Debug)]
pub struct OwnedPerfectHash {
    seed: u64,
    slot_bits: u32,
    displacements: Vec<[u8; 2]>,
}

impl OwnedPerfectHash {
    /// A hash function for `keys`, which must be distinct. It tries ever larger tables until one works.
    pub(super) fn new(keys: &[u64]) -> Self {
        let fewest = (keys.len() + keys.len() / 8).next_power_of_two().max(2);
        let direct = (keys.len().pow(2) / 12).next_power_of_two().max(fewest);
        let tries = if direct <= MAX_DIRECT_SLOTS { 2000 } else { 0 };
        let displaced =
            |bits| seeds().take(20).find_map(|it| Self::place(keys, it, bits, bits - 1));
        seeds()
            .take(tries)
            .find_map(|seed| Self::place(keys, seed, direct.ilog2(), 0))
            .or_else(|| (fewest.ilog2()..).find_map(displaced))
            .expect("a large enough table has room for distinct keys")
    }

    /// The number of slots.
    pub fn slot_count(&self) -> usize {
        1 << self.slot_bits
    }

    /// The view that the runtime reads.
    pub fn view(&self) -> PerfectHash<'_> {
        PerfectHash {
            seed: self.seed,
            slot_bits: self.slot_bits,
            displacements: &self.displacements,
        }
    }

    /// The hash function with this `seed` and these sizes, if displacements can be found that give each
    /// of `keys` its own slot.
    fn place(keys: &[u64], seed: u64, slot_bits: u32, bucket_bits: u32) -> Option<Self> {
        let mut buckets = vec![Vec::new(); 1 << bucket_bits];
        let undisplaced = PerfectHash { seed, slot_bits, displacements: &[] };
        for &key in keys {
            let (slot, bucket) = undisplaced.split(key, buckets.len());
            if buckets[bucket].contains(&slot) {
                return None;
            }
            buckets[bucket].push(slot);
        }
        let mut taken = vec![false; 1 << slot_bits];
        let mut displacements = vec![[0; 2]; buckets.len()];
        let mut order = buckets.iter().zip(&mut displacements).collect::<Vec<_>>();
        order.sort_by_key(|(slots, _)| Reverse(slots.len()));
        for (slots, displacement) in order {
            let fits = |shift: &usize| slots.iter().all(|slot| !taken[slot ^ shift]);
            let shift = (0..taken.len().min(MAX_DISPLACEMENT)).find(fits)?;
            slots.iter().for_each(|slot| taken[slot ^ shift] = true);
            *displacement = (shift as u16).to_le_bytes();
        }
        displacements.retain(|_| bucket_bits > 0);
        Some(Self { seed, slot_bits, displacements })
    }
}

/// Odd numbers from SplitMix64. The sequence is fixed, so every build finds the same table.
pub(super) fn seeds() -> impl Iterator<Item = u64> {
    (1_u64..).map(|round| {
        let state = round.wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let mixed = (state ^ state >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ mixed >> 31 | 1
    })
}
