//! Lanes in a WebAssembly vector. A lane that passed a test is all ones.

use core::arch::wasm32::{i8x16_eq, u8x16_bitmask, u8x16_le, u8x16_sub, u64x2, v128, v128_or};

pub type Lanes = v128;

#[inline(always)]
pub const fn new(bytes: [u8; 16]) -> Lanes {
    let both = u128::from_le_bytes(bytes);
    u64x2(both as u64, (both >> 64) as u64)
}

#[inline(always)]
pub fn equal(a: Lanes, b: Lanes) -> Lanes {
    i8x16_eq(a, b)
}

#[inline(always)]
pub fn within<const FIRST: u8, const LAST: u8>(lanes: Lanes) -> Lanes {
    let (first, width) = const { (new([FIRST; 16]), new([LAST - FIRST; 16])) };
    u8x16_le(u8x16_sub(lanes, first), width)
}

#[inline(always)]
pub fn or(a: Lanes, b: Lanes) -> Lanes {
    v128_or(a, b)
}

#[inline(always)]
pub fn bits(lanes: Lanes) -> u16 {
    u8x16_bitmask(lanes)
}
