//! Finds a hash under which no two keys share a slot: `PerfectHash` in the runtime.
//!
//! For few keys, trying seeds is enough. For more, part of the hash picks a bucket whose
//! *displacement* is XORed into the slot, and the buckets are placed fullest first. That takes
//! about linear time.

use std::cmp::Reverse;

/// Without displacements a table needs about n²/12 slots, which pays up to this many.
const MOST_DIRECT_SLOTS: usize = 512;
/// A displacement has 16 bits.
const MOST_DISPLACEMENT: usize = 1 << 16;

/// A perfect hash function.
#[derive(Clone, Debug)]
pub struct PerfectHash {
    /// What a key is multiplied by.
    pub seed: u64,
    /// The top this many bits of the product are the slot.
    pub slot_bits: u32,
    /// For each value of the bits below those, what the slot is XORed with. There may be none.
    pub displacements: Vec<u16>,
}

impl PerfectHash {
    /// Tries ever larger tables. The `keys` are distinct and so collide under few seeds.
    pub(super) fn new(keys: &[u64]) -> Self {
        let fewest = (keys.len() + keys.len() / 8).next_power_of_two().max(2);
        let direct = (keys.len().pow(2) / 12).next_power_of_two().max(fewest);
        let mut seeds = seeds().take(if direct <= MOST_DIRECT_SLOTS { 2000 } else { 0 });
        let mut found = seeds.find_map(|seed| Self::place(keys, seed, direct.ilog2(), 0));
        let mut slot_bits = fewest.ilog2();
        loop {
            match found {
                Some(hash) => return hash,
                None => {
                    found = self::seeds()
                        .take(20)
                        .find_map(|seed| Self::place(keys, seed, slot_bits, slot_bits - 1))
                }
            }
            slot_bits += 1;
        }
    }

    /// The number of slots.
    pub fn slot_count(&self) -> usize {
        1 << self.slot_bits
    }

    /// The slot of `key`.
    pub fn slot(&self, key: u64) -> usize {
        let (slot, bucket) =
            split(key, self.seed, self.slot_bits, self.displacements.len().max(1).ilog2());
        slot ^ self.displacements.get(bucket).map_or(0, |&displacement| usize::from(displacement))
    }

    fn place(keys: &[u64], seed: u64, slot_bits: u32, bucket_bits: u32) -> Option<Self> {
        let mut buckets = vec![Vec::new(); 1 << bucket_bits];
        for &key in keys {
            let (slot, bucket) = split(key, seed, slot_bits, bucket_bits);
            if buckets[bucket].contains(&slot) {
                return None;
            }
            buckets[bucket].push(slot);
        }
        let mut taken = vec![false; 1 << slot_bits];
        let mut displacements = vec![0; buckets.len()];
        let mut order = buckets.iter().zip(&mut displacements).collect::<Vec<_>>();
        order.sort_by_key(|(slots, _)| Reverse(slots.len()));
        for (slots, displacement) in order {
            let fits = |shift: &usize| slots.iter().all(|slot| !taken[slot ^ shift]);
            let shift = (0..taken.len().min(MOST_DISPLACEMENT)).find(fits)?;
            slots.iter().for_each(|slot| taken[slot ^ shift] = true);
            *displacement = shift as u16;
        }
        displacements.retain(|_| bucket_bits > 0);
        Some(Self { seed, slot_bits, displacements })
    }
}

/// The slot of `key` before any displacement, and its bucket.
fn split(key: u64, seed: u64, slot_bits: u32, bucket_bits: u32) -> (usize, usize) {
    let bits = (key.wrapping_mul(seed) >> (u64::BITS - slot_bits - bucket_bits)) as usize;
    (bits >> bucket_bits, bits % (1 << bucket_bits))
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
