//! The kernel for AVX2. Its shuffles reach only 16 bytes, which is too few for an automaton's edges,
//! so it shares the portable `run`. The later passes pack eight tokens at a time with a shuffle.

use core::arch::x86_64::*;
use core::mem::transmute;

use lexgen_tables::lanes::{LaneTables, STATES};
use lexgen_tables::read_u16;

use super::portable::{self, SET_BITS};
use super::{BATCH, BLOCK, Bounds, Bytes, Kernel, Selection, TOKENS};
use super::{has_features, window, window_mut};

/// The kernel, if the processor can run it.
pub fn kernel() -> Option<Kernel> {
    has_features!("avx2", "popcnt").then_some(Kernel {
        name: "avx2",
        cost_per_byte: 9,
        cost_per_token: 32,
        run: portable::run,
        // SAFETY: this value exists only if the processor has the features that the two enable.
        bounds: |states, at, end, out| unsafe { bounds(states, at, end, out) },
        select: |tables, _, bounds, out| unsafe { select(tables, bounds, out) },
    })
}

#[target_feature(enable = "avx2,popcnt")]
fn bounds(states: &Bytes, mut at: usize, end: usize, bounds: &mut Bounds) -> usize {
    let mut count = bounds.count;
    let mut first_end = _mm_set1_epi16(at as i16 + 1);
    while at < end && count < TOKENS - BLOCK {
        let block = window::<{ BLOCK + 1 }, _>(states, at % BATCH);
        // SAFETY: the sizes agree, and every bit pattern is a vector.
        let halves: [__m256i; 2] = unsafe { transmute(*window::<BLOCK, _>(block, 1)) };
        let [low, high] = halves.map(|half| u64::from(_mm256_movemask_epi8(half) as u32));
        for (part, bits) in (high << 32 | low).to_le_bytes().into_iter().enumerate() {
            let places = load(&SET_BITS[bits as usize]);
            let last_states = load_bytes(window(block, 8 * part));
            let last_states = _mm_shuffle_epi8(last_states, _mm_packus_epi16(places, places));
            *window_mut(&mut bounds.states, count % TOKENS) =
                _mm_cvtsi128_si64(last_states).to_le_bytes();
            store(&mut bounds.offsets, count % TOKENS + 1, _mm_add_epi16(places, first_end));
            first_end = _mm_add_epi16(first_end, _mm_set1_epi16(8));
            count += bits.count_ones() as usize;
        }
        at += BLOCK;
    }
    bounds.count = count;
    at
}

#[target_feature(enable = "avx2,popcnt")]
fn select(tables: &LaneTables, bounds: &Bounds, selection: &mut Selection) {
    let from_state = |states, first: u8| {
        let is_past = _mm_cmpgt_epi16(states, _mm_set1_epi16(i16::from(first) - 1));
        _mm_movemask_epi8(_mm_packs_epi16(is_past, is_past)) as u8
    };
    let (mut count, mut host_count) = (0, 0);
    for at in (0..bounds.count % TOKENS).step_by(8) {
        let states = _mm_cvtepu8_epi16(load_bytes(window(&bounds.states, at)));
        let states = _mm_and_si128(states, _mm_set1_epi16(STATES as i16 - 1));
        let present = !(u32::MAX << (bounds.count - at).min(8)) as u8;
        let kept = from_state(states, tables.first_token) & present;
        // The shuffle moves bytes, so the number n of a word becomes the pair 2n and 2n + 1.
        let order = _mm_mullo_epi16(load(&SET_BITS[kept as usize]), _mm_set1_epi16(0x0202));
        let order = _mm_add_epi16(order, _mm_set1_epi16(0x0100));
        let pack = |words| _mm_shuffle_epi8(words, order);
        let states = pack(states);
        let [starts, ends] = [at, at + 1].map(|at| pack(load(window(&bounds.offsets, at))));
        let spans = selection.spans.as_flattened_mut();
        store(spans, 2 * (count % TOKENS), _mm_unpacklo_epi16(starts, ends));
        store(spans, 2 * (count % TOKENS) + 8, _mm_unpackhi_epi16(starts, ends));
        store(&mut selection.actions, count % TOKENS, states);
        let hosts = from_state(states, tables.first_host) & !(u32::MAX << kept.count_ones()) as u8;
        let indices = _mm_add_epi16(load(&SET_BITS[hosts as usize]), _mm_set1_epi16(count as i16));
        store(&mut selection.hosts, host_count % TOKENS, indices);
        count += kept.count_ones() as usize;
        host_count += hosts.count_ones() as usize;
    }
    let actions = window::<STATES, _>(tables.actions, 0);
    for state in &mut selection.actions[..count] {
        *state = read_u16(&actions[*state as usize % STATES]);
    }
    (selection.count, selection.host_count) = (count, host_count);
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
