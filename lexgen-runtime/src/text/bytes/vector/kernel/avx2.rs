//! The kernel for AVX2. Its shuffles reach only 16 bytes, which is too few for an automaton's edges,
//! so it shares the portable `run`. The later passes pack eight tokens at a time with a shuffle.

use core::arch::x86_64::*;
use core::array::from_fn;
use core::mem::transmute;

use lexgen_tables::lanes::{LaneTables, STATES};

use super::portable::{self, SET_BITS};
use super::{BATCH, BLOCK, Bounds, Bytes, Costs, Kernel, Selection, TOKENS};
use super::{has_features, window, window_mut};

/// The kernel, if the processor can run it.
pub fn kernel() -> Option<Kernel> {
    has_features!("avx2", "popcnt").then_some(Kernel {
        name: "avx2",
        costs: Costs { per_byte: 10, per_token: 28, of_single: 64 },
        run: portable::run,
        // SAFETY: this value exists only if the processor has the features that the two enable.
        bounds: |states, at, end, out| unsafe { bounds(states, at, end, out) },
        select: |tables, _, bounds, out| unsafe { select(tables, bounds, out) },
    })
}

/// Each block's offsets are stored before its states. Stores are slow if they alternate between cache lines.
#[target_feature(enable = "avx2,popcnt")]
fn bounds(states: &Bytes, mut at: usize, end: usize, bounds: &mut Bounds) -> usize {
    let mut count = bounds.count;
    let mut first_end = _mm_set1_epi16(at as i16 + 1);
    while at < end && count < TOKENS - BLOCK {
        let block = window::<{ BLOCK + 1 }, _>(states, at % BATCH);
        let low = _mm256_movemask_epi8(load_wide(window(block, 1))) as u32;
        let high = _mm256_movemask_epi8(load_wide(window(block, 33))) as u32;
        let parts = parts((u64::from(high) << 32 | u64::from(low)).to_le_bytes(), &mut count);
        for (first, places) in parts {
            store(&mut bounds.offsets, first + 1, _mm_add_epi16(places, first_end));
            first_end = _mm_add_epi16(first_end, _mm_set1_epi16(8));
        }
        for (part, (first, places)) in parts.into_iter().enumerate() {
            let last_states = load_bytes(window(block, 8 * part));
            let last_states = _mm_shuffle_epi8(last_states, _mm_packus_epi16(places, places));
            *window_mut(&mut bounds.states, first) = _mm_cvtsi128_si64(last_states).to_le_bytes();
        }
        at += BLOCK;
    }
    bounds.count = count;
    at
}

#[target_feature(enable = "avx2,popcnt")]
fn select(tables: &LaneTables, bounds: &Bounds, selection: &mut Selection) {
    let mut states = [0; TOKENS + BLOCK];
    let mut count = 0;
    for at in (0..bounds.count % TOKENS).step_by(32) {
        let all = load_wide(window(&bounds.states, at));
        let kept = from_state(all, tables.first_token, bounds.count - at);
        let parts = parts(kept.to_le_bytes(), &mut count);
        for (part, (first, places)) in parts.into_iter().enumerate() {
            // The shuffle moves bytes, so the number n of a word becomes the pair 2n and 2n + 1.
            let order = _mm_mullo_epi16(places, _mm_set1_epi16(0x0202));
            let order = _mm_add_epi16(order, _mm_set1_epi16(0x0100));
            let pack =
                |next| _mm_shuffle_epi8(load(window(&bounds.offsets, at + 8 * part + next)), order);
            let (spans, starts, ends) = (selection.spans.as_flattened_mut(), pack(0), pack(1));
            store(spans, 2 * first, _mm_unpacklo_epi16(starts, ends));
            store(spans, 2 * first + 8, _mm_unpackhi_epi16(starts, ends));
        }
        for (part, (first, places)) in parts.into_iter().enumerate() {
            let all = load_bytes(window(&bounds.states, at + 8 * part));
            let kept = _mm_shuffle_epi8(all, _mm_packus_epi16(places, places));
            *window_mut(&mut states, first) = _mm_cvtsi128_si64(kept).to_le_bytes();
        }
    }
    selection.count = count;
    describe(tables, &states, selection);
}

/// Sets the actions and the hosts of `selection`, whose tokens end in these `states`.
#[inline]
#[target_feature(enable = "avx2,popcnt")]
fn describe(tables: &LaneTables, states: &[u8; TOKENS + BLOCK], selection: &mut Selection) {
    let actions = window::<STATES, _>(tables.actions, 0);
    let planes: [[u8; STATES]; 2] = from_fn(|byte| from_fn(|state| actions[state][byte]));
    let mut host_count = 0;
    for at in (0..selection.count % TOKENS).step_by(32) {
        let states = load_wide(window(states, at));
        let hosts = from_state(states, tables.first_host, selection.count - at);
        for (part, (first, places)) in
            parts(hosts.to_le_bytes(), &mut host_count).into_iter().enumerate()
        {
            let indices = _mm_add_epi16(places, _mm_set1_epi16((at + 8 * part) as i16));
            store(&mut selection.hosts, first, indices);
        }
        // Unpacking works within each half of a vector, and this order of the quarters undoes that.
        let states = _mm256_permute4x64_epi64::<0b11_01_10_00>(states);
        let [low, high] = [look_up(&planes[0], states), look_up(&planes[1], states)];
        let words = [_mm256_unpacklo_epi8(low, high), _mm256_unpackhi_epi8(low, high)];
        // SAFETY: the sizes agree, and every bit pattern is an array of numbers.
        *window_mut(&mut selection.actions, at) =
            unsafe { transmute::<[__m256i; 2], [u16; 32]>(words) };
    }
    selection.host_count = host_count;
}

/// Prepares to append the items that `mask` selects to an array that has `count`, which is updated. For
/// each byte of the mask, returns the index at which its items go, and their places among its eight.
#[inline(always)]
fn parts<const N: usize>(mask: [u8; N], count: &mut usize) -> [(usize, __m128i); N] {
    let mut parts = [(0, load(&SET_BITS[0])); N];
    for (part, bits) in parts.iter_mut().zip(mask) {
        *part = (*count % TOKENS, load(&SET_BITS[bits as usize]));
        *count += bits.count_ones() as usize;
    }
    parts
}

/// A bit for each of the first `count` of `states` whose number is at least `first`.
#[inline]
#[target_feature(enable = "avx2")]
fn from_state(states: __m256i, first: u8, count: usize) -> u32 {
    let numbers = _mm256_and_si256(states, _mm256_set1_epi8((STATES - 1) as i8));
    let is_past = _mm256_cmpgt_epi8(numbers, _mm256_set1_epi8(first.wrapping_sub(1) as i8));
    _mm256_movemask_epi8(is_past) as u32 & !u32::MAX.unbounded_shl(count as u32)
}

/// The entry of `table` for the number of each of `states`. A shuffle looks in 16 entries, and gives 0
/// where the top bit of the index is set.
#[inline]
#[target_feature(enable = "avx2")]
fn look_up(table: &[u8; STATES], states: __m256i) -> __m256i {
    let numbers = _mm256_and_si256(states, _mm256_set1_epi8((STATES - 1) as i8));
    let mut found = _mm256_setzero_si256();
    for first in (0..STATES).step_by(16) {
        // SAFETY: the sizes agree, and every bit pattern is a vector.
        let entries = unsafe { transmute::<[u8; 16], __m128i>(*window(table, first)) };
        let indices = _mm256_xor_si256(numbers, _mm256_set1_epi8(first as i8));
        let indices = _mm256_adds_epu8(indices, _mm256_set1_epi8(0x70));
        found = _mm256_or_si256(
            found,
            _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(entries), indices),
        );
    }
    found
}

#[inline]
fn load_wide(bytes: &[u8; 32]) -> __m256i {
    // SAFETY: the sizes agree, and every bit pattern is a vector.
    unsafe { transmute(*bytes) }
}

#[inline]
#[target_feature(enable = "avx2")]
fn load_bytes(bytes: &[u8; 8]) -> __m128i {
    _mm_cvtsi64_si128(i64::from_le_bytes(*bytes))
}

#[inline]
fn load(words: &[u16; 8]) -> __m128i {
    // SAFETY: the sizes agree, and every bit pattern is a vector.
    unsafe { transmute(*words) }
}

#[inline]
fn store(words: &mut [u16], at: usize, vector: __m128i) {
    // SAFETY: the sizes agree, and every bit pattern is an array of numbers.
    *window_mut(words, at) = unsafe { transmute::<__m128i, [u16; 8]>(vector) };
}
