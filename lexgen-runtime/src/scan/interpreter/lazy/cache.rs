//! Stores the states of the lazy DFA in one array of bounded size, which is emptied when it is full.
//!
//! The array starts with the buckets of a hash table from kernels to states. The number of a state is
//! its offset in the array. There it has a header, its row of moves, its kernel and its accept list.

use alloc::vec::Vec;

use lexgen_tables::conditions::Enabled;
use lexgen_tables::dfa::{DEAD, State};

/// The most words in the array: 2 MiB, or 16 KiB on a 16-bit target. A state that is larger than that
/// by itself is kept alone.
const MAX_WORDS: usize = 1 << if usize::BITS > 16 { 19 } else { 12 };
/// The buckets of the hash table. As they come first in the array, no state has the number [`DEAD`].
const BUCKETS: usize = MAX_WORDS >> 8;

/// In a header, the index of the next state in the same bucket.
const CHAIN: usize = 0;
/// In a header, the index of the kind of neighbor that led to the state.
const NEIGHBOR: usize = 1;
const KERNEL_LENGTH: usize = 2;
const ACCEPT_LIST_LENGTH: usize = 3;
/// The words in a header.
const HEADER: usize = 4;

/// The most start states that are kept for one entry and neighbor, each for other enabled rules.
const MAX_STARTS: usize = 16;

/// In a row, the target of a move that has not been computed yet.
pub const UNKNOWN: State = State::MAX;

/// The states that have been built.
pub struct Cache {
    words: Vec<u32>,
    /// The number of classes.
    width: usize,
    /// By a slot for each entry and neighbor, the states to start in and the rules that each is for.
    starts: Vec<Vec<(Enabled, State)>>,
}

/// What adding a state did to the states that were in the cache.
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

    /// The start state in `slot` for the `enabled` rules, if it is known.
    #[inline(always)]
    pub fn start(&self, slot: usize, enabled: Enabled) -> Option<State> {
        self.starts.get(slot)?.iter().find(|start| start.0 == enabled).map(|start| start.1)
    }

    #[inline]
    pub fn set_start(&mut self, slot: usize, enabled: Enabled, state: State) {
        self.starts.resize(self.starts.len().max(slot + 1), Vec::new());
        self.starts[slot].truncate(MAX_STARTS - 1);
        self.starts[slot].insert(0, (enabled, state));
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
    pub fn neighbor(&self, state: State) -> u8 {
        self.words[state as usize + NEIGHBOR] as u8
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

    /// The state with this `kernel` after this `neighbor`, if it is in the cache.
    #[inline]
    pub fn find(&self, kernel: &[u32], neighbor: u8) -> Option<State> {
        let mut state = self.words[bucket(kernel)];
        while state != DEAD && (self.neighbor(state), self.kernel(state)) != (neighbor, kernel) {
            state = self.words[state as usize + CHAIN];
        }
        (state != DEAD).then_some(state)
    }

    /// Adds a state whose moves are all [`UNKNOWN`]. If it does not fit, all others are dropped first.
    #[inline]
    pub fn add(&mut self, kernel: &[u32], neighbor: u8, accept_list: &[u32]) -> (State, Older) {
        let size = HEADER + self.width + kernel.len() + accept_list.len();
        let older = if self.words.len() + size > MAX_WORDS { Older::Dropped } else { Older::Kept };
        if older == Older::Dropped {
            self.words.clear();
            self.words.resize(BUCKETS, DEAD);
            self.starts.clear();
        }
        let state = self.words.len();
        if state + size > self.words.capacity() {
            // Double the capacity, but not beyond the bound.
            self.words.reserve_exact(state.min(MAX_WORDS - state).max(size));
        }
        let chain = core::mem::replace(&mut self.words[bucket(kernel)], state as State);
        self.words.extend([chain, neighbor.into(), kernel.len() as u32, accept_list.len() as u32]);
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
        assert_eq!((drops, cache.words.capacity()), (4, MAX_WORDS));
    }
}
