//! The kernel for AVX-512 with VBMI2. One shuffle looks 64 bytes up in a table of 128, so a register
//! holds 64 lanes, and one instruction packs the tokens that a mask selects.

#![allow(clippy::incompatible_msrv, reason = "the build script leaves this file out before 1.89")]

use core::arch::x86_64::*;
use core::array::from_fn;
use core::mem::transmute;

use lexgen_tables::lanes::{LaneTables, PackedLanes, STATES};

use super::portable::{self, WARM_UP};
use super::{BATCH, BLOCK, Bounds, Bytes, Kernel, Selection, TOKENS};
use super::{has_features, window, window_mut};

/// The kernel, if the processor can run it.
pub fn kernel() -> Option<Kernel> {
    has_features!("avx512bw", "avx512vbmi", "avx512vbmi2", "bmi2", "popcnt").then_some(Kernel {
        name: "avx512",
        costs: portable::WIDE_COSTS,
        // SAFETY: this value exists only if the processor has the features that the three enable.
        run: |tables, bytes, length, states| match &tables.packed {
            Some(packed) => unsafe { run(tables, packed, bytes, length, states) },
            None => portable::run(tables, bytes, length, states),
        },
        bounds: |states, at, end, out| unsafe { bounds(states, at, end, out) },
        select: |tables, _, bounds, out| unsafe { select(tables, bounds, out) },
    })
}

/// Takes 16 bytes from each lane, transposes them so that a register has one byte of every lane, steps
/// 16 times, and transposes the states back.
#[target_feature(enable = "avx512bw,avx512vbmi")]
fn run(
    tables: &LaneTables,
    packed: &PackedLanes,
    bytes: &Bytes,
    length: usize,
    states: &mut Bytes,
) -> usize {
    let lane = portable::wide_lane(length);
    let mut state = _mm512_set1_epi8(tables.between_tokens[0] as i8);
    for past in (0..=lane).step_by(WARM_UP) {
        // Row `n` has the lanes from `4 * n` on, one in each quarter.
        let mut rows = [state; 16];
        let mut at = past.wrapping_sub(WARM_UP);
        for row in &mut rows {
            let mut next = || {
                let part = *window::<16, _>(bytes, at % BATCH);
                at = at.wrapping_add(lane);
                // SAFETY: the sizes agree, and every bit pattern is a vector.
                unsafe { transmute::<[u8; 16], __m128i>(part) }
            };
            *row = _mm512_inserti32x4::<1>(_mm512_castsi128_si512(next()), next());
            *row = _mm512_inserti32x4::<3>(_mm512_inserti32x4::<2>(*row, next()), next());
        }
        transpose(&mut rows);
        for row in &mut rows {
            state = step(
                packed,
                state,
                look_up_in_bank(tables.classes, _mm512_movepi8_mask(*row), *row),
            );
            *row = state;
        }
        if let Some(mut at) = past.checked_sub(WARM_UP) {
            transpose(&mut rows);
            for row in rows {
                for part in to_bytes(row).as_chunks::<16>().0 {
                    *window_mut(states, at % BATCH) = *part;
                    at += lane;
                }
            }
        }
    }
    lane
}

/// [`PackedLanes::next`] in every lane. As little as possible waits for the state.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
fn step(packed: &PackedLanes, state: __m512i, class: __m512i) -> __m512i {
    let column = look_up(packed.columns, class);
    let (bank, cell) = (_mm512_movepi8_mask(column), _mm512_add_epi8(column, state));
    let is_owner = _mm512_cmpeq_epi8_mask(look_up_in_bank(packed.owners, bank, cell), class);
    let sets = look_up(packed.sets_of_class, class);
    let is_wide = _mm512_test_epi8_mask(look_up(packed.wide_sets, state), sets);
    let stays = _mm512_cmpeq_epi8_mask(class, _mm512_set1_epi8(packed.continuation as i8));
    let number = _mm512_and_si512(state, _mm512_set1_epi8((STATES - 1) as i8));
    let next = _mm512_mask_mov_epi8(look_up(packed.defaults, class), stays, number);
    let next = _mm512_mask_mov_epi8(next, is_wide, look_up(packed.wide_targets, state));
    _mm512_mask_mov_epi8(next, is_owner, look_up_in_bank(packed.targets, bank, cell))
}

/// Transposes the square of 16 by 16 bytes in each quarter of `rows`.
#[inline]
#[target_feature(enable = "avx512bw")]
fn transpose(rows: &mut [__m512i; 16]) {
    for _ in 0..4 {
        let old = *rows;
        for row in 0..8 {
            rows[2 * row] = _mm512_unpacklo_epi8(old[row], old[row + 8]);
            rows[2 * row + 1] = _mm512_unpackhi_epi8(old[row], old[row + 8]);
        }
    }
}

#[target_feature(enable = "avx512bw,avx512vbmi,avx512vbmi2,popcnt")]
fn bounds(states: &Bytes, mut at: usize, end: usize, bounds: &mut Bounds) -> usize {
    let numbers = load(&from_fn(|number| number as u8));
    let mut count = bounds.count;
    while at < end && count < TOKENS - BLOCK {
        let ends = _mm512_movepi8_mask(load(window(states, at % BATCH + 1)));
        let places = _mm512_maskz_compress_epi8(ends, numbers);
        let last_states = _mm512_permutexvar_epi8(places, load(window(states, at % BATCH)));
        *window_mut(&mut bounds.states, count) = to_bytes(last_states);
        let mut store = |first: usize, places| {
            let offsets =
                _mm512_add_epi16(_mm512_cvtepu8_epi16(places), _mm512_set1_epi16(at as i16 + 1));
            store_words(&mut bounds.offsets, first + 1, offsets);
        };
        store(count, _mm512_castsi512_si256(places));
        if ends.count_ones() > 32 {
            store(count + 32, _mm512_extracti64x4_epi64::<1>(places));
        }
        count += ends.count_ones() as usize;
        at += BLOCK;
    }
    bounds.count = count;
    at
}

#[target_feature(enable = "avx512bw,avx512vbmi2,bmi2,popcnt")]
fn select(tables: &LaneTables, bounds: &Bounds, selection: &mut Selection) {
    let numbers = load_words(&from_fn(|number| number as u16));
    let interleavings =
        [0, 16].map(|first| load_words(&from_fn(|it| (first + it / 2 + it % 2 * 32) as u16)));
    let actions: [_; 4] = from_fn(|it| load(window(tables.actions.as_flattened(), 64 * it)));
    let from_state =
        |states, first: u8| _mm512_cmpge_epu16_mask(states, _mm512_set1_epi16(first.into()));
    let (mut count, mut host_count) = (0, 0);
    for at in (0..bounds.count % TOKENS).step_by(32) {
        let states = _mm512_cvtepu8_epi16(_mm512_castsi512_si256(load(window(&bounds.states, at))));
        let states = _mm512_and_si512(states, _mm512_set1_epi16(STATES as i16 - 1));
        let kept =
            _bzhi_u32(from_state(states, tables.first_token), (bounds.count - at).min(32) as u32);
        let pack = |words| _mm512_maskz_compress_epi16(kept, words);
        let low = _mm512_permutex2var_epi16(actions[0], states, actions[1]);
        let high = _mm512_permutex2var_epi16(actions[2], states, actions[3]);
        let action = _mm512_mask_mov_epi16(low, from_state(states, 64), high);
        let [starts, ends] = [at, at + 1].map(|at| pack(load_words(window(&bounds.offsets, at))));
        for (half, &order) in interleavings.iter().enumerate() {
            let spans = _mm512_permutex2var_epi16(starts, order, ends);
            store_words(
                selection.spans.as_flattened_mut(),
                2 * (count % TOKENS) + 32 * half,
                spans,
            );
        }
        store_words(&mut selection.actions, count % TOKENS, pack(action));
        let hosts = _pext_u32(from_state(states, tables.first_host), kept);
        let indices = _mm512_maskz_compress_epi16(hosts, numbers);
        let indices = _mm512_add_epi16(indices, _mm512_set1_epi16(count as i16));
        store_words(&mut selection.hosts, host_count % TOKENS, indices);
        count += kept.count_ones() as usize;
        host_count += hosts.count_ones() as usize;
    }
    (selection.count, selection.host_count) = (count, host_count);
}

/// For each lane, the entry of `table` at the low seven bits of its index.
#[inline]
#[target_feature(enable = "avx512vbmi")]
fn look_up(table: &[u8; 128], indices: __m512i) -> __m512i {
    _mm512_permutex2var_epi8(load(window(table, 0)), indices, load(window(table, 64)))
}

/// For each lane, the entry of `table` at the low seven bits of its index. The lanes in `bank`
/// look in the second half.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
fn look_up_in_bank(table: &[u8; 256], bank: __mmask64, indices: __m512i) -> __m512i {
    let (low, high) = (look_up(window(table, 0), indices), look_up(window(table, 128), indices));
    _mm512_mask_mov_epi8(low, bank, high)
}

#[inline(always)]
fn load(bytes: &[u8; 64]) -> __m512i {
    // SAFETY: the sizes agree, and every bit pattern is a vector.
    unsafe { transmute(*bytes) }
}

#[inline(always)]
fn load_words(words: &[u16; 32]) -> __m512i {
    // SAFETY: the sizes agree, and every bit pattern is a vector.
    unsafe { transmute(*words) }
}

#[inline(always)]
fn to_bytes(vector: __m512i) -> [u8; 64] {
    // SAFETY: the sizes agree, and every bit pattern is an array of numbers.
    unsafe { transmute(vector) }
}

#[inline(always)]
fn store_words(words: &mut [u16], at: usize, vector: __m512i) {
    // SAFETY: the sizes agree, and every bit pattern is an array of numbers.
    *window_mut(words, at) = unsafe { transmute::<__m512i, [u16; 32]>(vector) };
}
