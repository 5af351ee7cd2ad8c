//! The kernel for every processor. It needs only ordinary registers and a [`Vector`].

use lexgen_tables::lanes::{LaneTables, STARTS, STATES};
use lexgen_tables::read_u16;

use super::{BATCH, BLOCK, Bounds, Bytes, Costs, Kernel, Selection, TOKENS, window, window_mut};
use crate::text::bytes::vector::{LANES, Vector};

pub const KERNEL: Kernel = Kernel {
    name: "portable",
    costs: Costs { per_byte: 13, per_token: 64, of_single: 64 },
    run,
    bounds,
    select,
};

/// The length of a lane. It is a constant so that one register addresses all eight.
const LANE: usize = 512;

/// For each set of eight bits, the numbers of those that are set, in ascending order.
pub static SET_BITS: [[u16; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut bits = 0;
    while bits < 256 {
        let (mut left, mut count) = (bits as u8, 0);
        while left != 0 {
            table[bits][count] = left.trailing_zeros() as u16;
            (left, count) = (left & (left - 1), count + 1);
        }
        bits += 1;
    }
    table
};

/// For each set of eight bits, how many are set. Not every processor has an instruction for that.
static BIT_COUNTS: [u8; 256] = {
    let mut table = [0; 256];
    let mut bits = 0;
    while bits < 256 {
        table[bits] = bits.count_ones() as u8;
        bits += 1;
    }
    table
};

/// Runs eight lanes at a time. Their loads do not depend on each other, so they overlap.
///
/// A lane's register holds its last eight states, the latest in the low byte, and they are stored
/// together. Storing each by itself takes a quarter longer, since no two stores in a row would go to the
/// same cache line.
pub fn run(tables: &LaneTables, bytes: &Bytes, length: usize, states: &mut Bytes) -> usize {
    let columns = tables.classes.map(|class| &tables.columns[class as usize]);
    let rounds = bytes.as_chunks::<{ 8 * LANE }>().0.iter();
    let rounds = rounds.zip(states.as_chunks_mut::<{ 8 * LANE }>().0);
    for (bytes, states) in rounds.take(length.div_ceil(8 * LANE)) {
        let mut lanes = [u64::from(tables.between_tokens[0]); 8];
        for first in (0..LANE).step_by(8) {
            for at in first..first + 8 {
                // Unoptimised, a loop over the lanes would take several calls for each byte.
                macro_rules! step {
                    ($($lane:literal)*) => {$(
                        let column = columns[bytes[$lane * LANE + at] as usize];
                        lanes[$lane] = lanes[$lane] << 8 | column[lanes[$lane] as usize % STATES] as u64;
                    )*};
                }
                step!(0 1 2 3 4 5 6 7);
            }
            for (lane, recent) in lanes.iter().enumerate() {
                *window_mut(states, lane * LANE + first) = recent.to_be_bytes();
            }
        }
    }
    LANE
}

/// Turns the start bits into offsets by table, eight at a time, so no branch depends on their number.
fn bounds(states: &Bytes, mut at: usize, end: usize, bounds: &mut Bounds) -> usize {
    let mut count = bounds.count;
    while at < end && count < TOKENS - BLOCK {
        let block = window::<BLOCK, _>(states, at % BATCH + 1).as_chunks::<LANES>().0;
        for &vector in block {
            let starts = Vector::new(vector).within::<STARTS, { u8::MAX }>().passed().0;
            for bits in [starts as u8, (starts >> 8) as u8] {
                let offsets = SET_BITS[bits as usize].map(|bit| bit.wrapping_add(at as u16 + 1));
                *window_mut(&mut bounds.offsets, count % TOKENS + 1) = offsets;
                count += BIT_COUNTS[bits as usize] as usize;
                at += 8;
            }
        }
    }
    bounds.count = count;
    at
}

/// Writes every token, and moves on past it only if it is no skip.
fn select(tables: &LaneTables, states: &Bytes, bounds: &Bounds, selection: &mut Selection) {
    let actions = window::<STATES, _>(tables.actions, 0);
    let (mut count, mut host_count) = (0, 0);
    let (first_token, first_host) = (tables.first_token as usize, tables.first_host as usize);
    for at in 0..bounds.count % TOKENS {
        let span = *window::<2, _>(&bounds.offsets, at);
        let state = states[(span[1] as usize).wrapping_sub(1) % BATCH] as usize % STATES;
        selection.spans[count % TOKENS] = span;
        selection.actions[count % TOKENS] = read_u16(&actions[state]);
        selection.hosts[host_count % TOKENS] = count as u16;
        count += (state >= first_token) as usize;
        host_count += (state >= first_host) as usize;
    }
    (selection.count, selection.host_count) = (count, host_count);
}

/// The lanes of the AVX-512 kernel.
#[allow(dead_code, reason = "a build may have neither that kernel nor its twin")]
pub const WIDE_LANES: usize = 64;
/// The bytes before its own that each of those lanes reads first, to improve on its guess.
#[allow(dead_code, reason = "a build may have neither that kernel nor its twin")]
pub const WARM_UP: usize = 16;

/// The costs of that kernel.
#[allow(dead_code, reason = "a build may have neither that kernel nor its twin")]
pub const WIDE_COSTS: Costs = Costs { per_byte: 4, per_token: 16, of_single: 30 };

/// The length of each of those lanes in a batch of this `length`.
#[allow(dead_code, reason = "a build may have neither that kernel nor its twin")]
pub fn wide_lane(length: usize) -> usize {
    length.div_ceil(WIDE_LANES).next_multiple_of(WARM_UP)
}

/// A slow kernel with the lanes, the tables and the costs of the one for AVX-512. With it, tests cover those on
/// any processor.
#[cfg(feature = "__lanes")]
pub const AVX512_TWIN: Kernel =
    Kernel { name: "avx512-twin", costs: WIDE_COSTS, run: run_packed, ..KERNEL };

#[cfg(feature = "__lanes")]
fn run_packed(tables: &LaneTables, bytes: &Bytes, length: usize, states: &mut Bytes) -> usize {
    let Some(packed) = tables.packed else { return run(tables, bytes, length, states) };
    let lane = wide_lane(length);
    let step = |state, &byte: &u8| packed.next(state, tables.classes[byte as usize]);
    for start in (0..WIDE_LANES).map(|number| number * lane) {
        let warm_up = window::<WARM_UP, _>(bytes, start.saturating_sub(WARM_UP));
        let mut state = warm_up.iter().fold(tables.between_tokens[0], step);
        for at in start..start + lane {
            state = step(state, &bytes[at]);
            states[at] = state;
        }
    }
    lane
}
