//! Finds a hash under which no two keywords share a slot.
//!
//! The format and the function are those of `engine/keywords.rs` in the runtime. For few keywords,
//! trying seeds is enough. For more, part of the hash picks a bucket whose *displacement* is XORed
//! into the slot, and the buckets are placed fullest first. That takes about linear time.

use std::collections::BTreeMap;

use crate::action::Actions;
use crate::check::Keyword;

/// The bytes of text in a key.
const KEY_TEXT: usize = 13;
/// The action of an entry that stands for all the longer keywords that start with its text.
const LONG: u16 = u16::MAX;
/// Without displacements a table needs about n²/12 slots, which pays up to this many.
const MOST_DIRECT_SLOTS: usize = 512;
/// A displacement has 16 bits.
const MOST_DISPLACEMENT: usize = 1 << 16;

/// A table of keywords.
#[derive(Clone, Debug)]
pub struct PerfectHash {
    /// The hash function.
    pub function: Function,
    /// By bucket, what its slots are XORed with. Empty if there are no buckets.
    pub displacements: Vec<u16>,
    /// By slot, a key with its action in the top 16 bits.
    pub entries: Vec<u128>,
    /// By slot, `0x20` in the bytes where case does not matter. Empty if it always does.
    pub cases: Vec<u128>,
    /// The keywords that do not fit in a key, sorted by their folded text.
    pub long: Vec<Keyword>,
}

/// The parameters of the hash function.
#[derive(Clone, Copy, Debug)]
pub struct Function {
    /// What the two halves of a key are multiplied by.
    pub seeds: [u64; 2],
    /// How far a hash is shifted right to give its slot.
    pub slot_shift: u32,
    /// How far it is shifted to give its bucket.
    pub bucket_shift: u32,
}

struct Entry {
    key: u128,
    cases: u128,
    action: u16,
}

impl PerfectHash {
    pub(super) fn new(keywords: &[Keyword], actions: &Actions) -> Option<Self> {
        keywords.first()?;
        let ignored = Keyword::ignored_bits(keywords);
        let fold = u128::from_le_bytes([ignored; 16]);
        let mut long: Vec<_> =
            keywords.iter().filter(|keyword| keyword.text.len() > KEY_TEXT).cloned().collect();
        long.sort_by_cached_key(|keyword| keyword.folded(ignored));
        let entries = keywords.iter().map(|keyword| entry(keyword, ignored, actions));
        let entries: BTreeMap<u128, Entry> =
            entries.map(|entry| (entry.key | fold, entry)).collect();

        let keys: Vec<_> = entries.keys().copied().collect();
        let Placement { function, displacements, slots } = Placement::search(&keys);
        let size = 1 << (u64::BITS - function.slot_shift);
        let cases = if ignored == 0 { Vec::new() } else { vec![0; size] };
        let mut table = Self { function, displacements, entries: vec![0; size], cases, long };
        for (slot, entry) in slots.into_iter().zip(entries.values()) {
            table.entries[slot] = entry.key | u128::from(entry.action) << 112;
            table.cases.get_mut(slot).into_iter().for_each(|cases| *cases = entry.cases);
        }
        Some(table)
    }
}

fn entry(keyword: &Keyword, ignored: u8, actions: &Actions) -> Entry {
    let pack = |bytes: &[u8]| {
        bytes.iter().take(KEY_TEXT).rfold(0, |word, &byte| word << 8 | u128::from(byte))
    };
    let length = (keyword.text.len().min(KEY_TEXT + 1) as u128) << (8 * KEY_TEXT);
    if keyword.text.len() > KEY_TEXT {
        // Several may share the entry, so it lets every spelling through to the exact comparison.
        let cases = pack(&[ignored; KEY_TEXT]);
        Entry { key: pack(&keyword.text) | cases | length, cases, action: LONG }
    } else {
        Entry {
            key: pack(&keyword.text) | length,
            cases: pack(&keyword.cases),
            action: actions.of(keyword.rule).index() as u16,
        }
    }
}

struct Placement {
    function: Function,
    displacements: Vec<u16>,
    /// The slot of each key.
    slots: Vec<usize>,
}

impl Placement {
    /// Tries ever larger tables. Distinct keys collide under few seeds, so this ends.
    fn search(keys: &[u128]) -> Self {
        let mut random = SplitMix(0);
        let fewest = (keys.len() + keys.len() / 8).next_power_of_two().max(2);
        let direct = (keys.len().pow(2) / 12).next_power_of_two().max(fewest);
        let (mut size, mut attempts) =
            if direct <= MOST_DIRECT_SLOTS { (direct, 2000) } else { (fewest, 20) };
        loop {
            let buckets = if attempts > 20 { 1 } else { size / 2 };
            let slot_shift = u64::BITS - size.ilog2();
            for _ in 0..attempts {
                let seeds = [random.next() | 1, random.next() | 1];
                if let Some(placement) = Self::new(
                    keys,
                    Function { seeds, slot_shift, bucket_shift: slot_shift - buckets.ilog2() },
                ) {
                    return placement;
                }
            }
            (size, attempts) = (size * 2, 20);
        }
    }

    fn new(keys: &[u128], function: Function) -> Option<Self> {
        let Function { seeds, slot_shift, bucket_shift } = function;
        let mut taken = vec![false; 1 << (u64::BITS - slot_shift)];
        let mut buckets = vec![Vec::new(); 1 << (slot_shift - bucket_shift)];
        let mut slots = Vec::with_capacity(keys.len());
        for &key in keys {
            let hash =
                (key as u64).wrapping_mul(seeds[0]) ^ ((key >> 64) as u64).wrapping_mul(seeds[1]);
            let (slot, number) =
                ((hash >> slot_shift) as usize, (hash >> bucket_shift) as usize % buckets.len());
            if buckets[number].iter().any(|&other: &usize| slots[other] == slot) {
                return None;
            }
            buckets[number].push(slots.len());
            slots.push(slot);
        }
        if buckets.len() == 1 {
            return Some(Self { function, displacements: Vec::new(), slots });
        }

        let mut displacements = vec![0; buckets.len()];
        let mut order: Vec<_> =
            buckets.iter().enumerate().filter(|(_, bucket)| !bucket.is_empty()).collect();
        order.sort_by_key(|(_, bucket)| std::cmp::Reverse(bucket.len()));
        for (number, bucket) in order {
            let fits =
                |displacement: &usize| bucket.iter().all(|&key| !taken[slots[key] ^ displacement]);
            let displacement = (0..taken.len().min(MOST_DISPLACEMENT)).find(fits)?;
            for &key in bucket {
                slots[key] ^= displacement;
                taken[slots[key]] = true;
            }
            displacements[number] = displacement as u16;
        }
        Some(Self { function, displacements, slots })
    }
}

/// A fixed sequence of seeds, so that every build finds the same table.
struct SplitMix(u64);

impl SplitMix {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ mixed >> 31
    }
}
