//! The states that have been built, in one array of bounded size.
//!
//! A state is its offset. There stand a header, its row, its kernel and its accept_list.

use alloc::vec::Vec;

use lexgen_tables::dfa::{DEAD, State};

/// The most words in the array: 2 MiB, or 16 KiB on a 16-bit target. A state that is larger than that
/// by itself is kept alone.
const MOST_WORDS: usize = 1 << if usize::BITS > 16 { 19 } else { 12 };
/// The array starts with the hash table, so that no state is [`DEAD`].
const BUCKETS: usize = MOST_WORDS >> 8;

/// The next state in the same bucket.
const CHAIN: usize = 0;
/// How the symbol before looks to an assertion.
const AFTER: usize = 1;
const KERNEL_LENGTH: usize = 2;
const ACCEPT_LIST_LENGTH: usize = 3;
const HEADER: usize = 4;

/// A move that has not been worked out.
pub const UNKNOWN: State = State::MAX;

pub struct Cache {
    words: Vec<u32>,
    /// The number of classes.
    width: usize,
    /// The states in which entries start, by entry and neighbor.
    pub starts: Vec<State>,
}

/// Whether the older states are still there.
#[derive(PartialEq, Eq)]
pub enum Older {
    Kept,
    Dropped,
}

impl Cache {
    #[inline]
    pub fn new(width: usize) -> Self {
        Self { words: alloc::vec![DEAD; BUCKETS], width, starts: Vec::new() }
    }

    #[inline(always)]
    pub fn next(&self, state: State, class: u16) -> State {
        self.words[state as usize + HEADER + class as usize]
    }

    #[inline]
    pub fn set_next(&mut self, state: State, class: u16, target: State) {
        self.words[state as usize + HEADER + class as usize] = target;
    }

    #[inline]
    pub fn after(&self, state: State) -> u8 {
        self.words[state as usize + AFTER] as u8
    }

    #[inline]
    pub fn kernel(&self, state: State) -> &[u32] {
        let words = &self.words[state as usize..];
        &words[HEADER + self.width..][..words[KERNEL_LENGTH] as usize]
    }

    #[inline(always)]
    pub fn accept_list(&self, state: State) -> &[u32] {
        let words = &self.words[state as usize..];
        let start = HEADER + self.width + words[KERNEL_LENGTH] as usize;
        &words[start..][..words[ACCEPT_LIST_LENGTH] as usize]
    }

    #[inline]
    pub fn find(&self, kernel: &[u32], after: u8) -> Option<State> {
        let mut state = self.words[bucket(kernel)];
        while state != DEAD && (self.after(state), self.kernel(state)) != (after, kernel) {
            state = self.words[state as usize + CHAIN];
        }
        (state != DEAD).then_some(state)
    }

    #[inline]
    pub fn add(&mut self, kernel: &[u32], after: u8, accept_list: &[u32]) -> (State, Older) {
        let size = HEADER + self.width + kernel.len() + accept_list.len();
        let older = if self.words.len() + size > MOST_WORDS { Older::Dropped } else { Older::Kept };
        if older == Older::Dropped {
            self.words.clear();
            self.words.resize(BUCKETS, DEAD);
            self.starts.clear();
        }
        let state = self.words.len();
        if state + size > self.words.capacity() {
            self.words.reserve_exact(state.min(MOST_WORDS - state).max(size));
        }
        let chain = core::mem::replace(&mut self.words[bucket(kernel)], state as State);
        self.words.extend([chain, after.into(), kernel.len() as u32, accept_list.len() as u32]);
        self.words.resize(state + HEADER + self.width, UNKNOWN);
        self.words.extend_from_slice(kernel);
        self.words.extend_from_slice(accept_list);
        (state as State, older)
    }
}

#[inline]
fn bucket(kernel: &[u32]) -> usize {
    let mix = |hash: u32, node: &u32| (hash.rotate_left(5) ^ node).wrapping_mul(0x9E37_79B1);
    (kernel.iter().fold(0, mix) >> (u32::BITS - BUCKETS.ilog2())) as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_cache_starts_again_within_its_bound() {
        let mut cache = Cache::new(10);
        let kernel = |number: u32| [number; 100];
        let mut drops = 0;
        for number in 0..20_000 {
            assert_eq!(cache.find(&kernel(number), 1), None);
            let (state, older) = cache.add(&kernel(number), 1, &[number]);
            drops += usize::from(older == Older::Dropped);
            assert_eq!(cache.find(&kernel(number), 1), Some(state));
            assert_eq!(cache.find(&kernel(number), 2), None);
            assert_eq!((cache.accept_list(state), cache.next(state, 9)), (&[number][..], UNKNOWN));
            let has_last = number > 0 && cache.find(&kernel(number - 1), 1).is_some();
            assert_eq!(has_last, number > 0 && older == Older::Kept);
        }
        assert_eq!((drops, cache.words.capacity()), (4, MOST_WORDS));
    }
}
