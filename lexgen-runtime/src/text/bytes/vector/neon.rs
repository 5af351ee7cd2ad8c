//! Lanes in a NEON register. A lane that passed a test is all ones.
//!
//! The intrinsics here are safe on any CPU that has NEON, and this file is compiled only for those.

#![allow(unsafe_code)]

use core::arch::aarch64::{
    uint8x16_t, vaddv_u8, vandq_u8, vceqq_u8, vcleq_u8, vget_high_u8, vget_low_u8, vorrq_u8,
    vsubq_u8,
};

pub type Lanes = uint8x16_t;

#[inline(always)]
pub const fn new(bytes: [u8; 16]) -> Lanes {
    // SAFETY: the sizes agree, and every bit pattern is a vector.
    unsafe { core::mem::transmute(bytes) }
}

#[inline(always)]
pub fn equal(a: Lanes, b: Lanes) -> Lanes {
    // SAFETY: the target has NEON.
    unsafe { vceqq_u8(a, b) }
}

#[inline(always)]
pub fn within<const FIRST: u8, const LAST: u8>(lanes: Lanes) -> Lanes {
    let (first, width) = const { (new([FIRST; 16]), new([LAST - FIRST; 16])) };
    // SAFETY: the target has NEON.
    unsafe { vcleq_u8(vsubq_u8(lanes, first), width) }
}

#[inline(always)]
pub fn or(a: Lanes, b: Lanes) -> Lanes {
    // SAFETY: the target has NEON.
    unsafe { vorrq_u8(a, b) }
}

/// NEON cannot gather a bit from each lane, so each half sums the weights of its set lanes.
#[inline(always)]
pub fn bits(lanes: Lanes) -> u16 {
    const WEIGHTS: Lanes = new([1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]);
    // SAFETY: the target has NEON.
    u16::from_le_bytes(unsafe {
        let weighted = vandq_u8(lanes, WEIGHTS);
        [vaddv_u8(vget_low_u8(weighted)), vaddv_u8(vget_high_u8(weighted))]
    })
}
