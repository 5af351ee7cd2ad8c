//! Lanes in an SSE2 register. A lane that passed a test is all ones.
//!
//! The intrinsics here are safe on any CPU that has SSE2, and this file is compiled only for those.

#![allow(unsafe_code)]

use core::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_movemask_epi8, _mm_or_si128,
};

pub type Lanes = __m128i;

#[inline(always)]
pub const fn new(bytes: [u8; 16]) -> Lanes {
    // SAFETY: the sizes agree, and every bit pattern is a vector.
    unsafe { core::mem::transmute(bytes) }
}

#[inline(always)]
pub fn equal(a: Lanes, b: Lanes) -> Lanes {
    // SAFETY: the target has SSE2.
    unsafe { _mm_cmpeq_epi8(a, b) }
}

/// SSE2 compares only signed bytes, so the range is moved to end at `i8::MAX`.
#[inline(always)]
pub fn within<const FIRST: u8, const LAST: u8>(lanes: Lanes) -> Lanes {
    let shift = const { new([0x7F_u8.wrapping_sub(LAST); 16]) };
    let below = const { new([0x7E_u8.wrapping_sub(LAST - FIRST); 16]) };
    // SAFETY: the target has SSE2.
    unsafe { _mm_cmpgt_epi8(_mm_add_epi8(lanes, shift), below) }
}

#[inline(always)]
pub fn or(a: Lanes, b: Lanes) -> Lanes {
    // SAFETY: the target has SSE2.
    unsafe { _mm_or_si128(a, b) }
}

#[inline(always)]
pub fn bits(lanes: Lanes) -> u16 {
    // SAFETY: the target has SSE2.
    unsafe { _mm_movemask_epi8(lanes) as u16 }
}
