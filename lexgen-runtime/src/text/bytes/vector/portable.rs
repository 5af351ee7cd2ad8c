//! Lanes in two 64-bit integers. A lane that passed a test is `0x80`.
//!
//! Sums leave each lane's top bit out, so that no carry crosses into the next lane.

pub type Lanes = [u64; 2];

const ONES: u64 = u64::MAX / 0xFF;
const TOP: u64 = ONES * 0x80;

#[inline(always)]
pub const fn new(bytes: [u8; 16]) -> Lanes {
    let both = u128::from_le_bytes(bytes);
    [both as u64, (both >> 64) as u64]
}

#[inline(always)]
pub fn equal(a: Lanes, b: Lanes) -> Lanes {
    [at_most(a[0] ^ b[0], 0), at_most(a[1] ^ b[1], 0)]
}

#[inline(always)]
pub fn within<const FIRST: u8, const LAST: u8>(lanes: Lanes) -> Lanes {
    [at_most(minus(lanes[0], FIRST), LAST - FIRST), at_most(minus(lanes[1], FIRST), LAST - FIRST)]
}

#[inline(always)]
pub fn or(a: Lanes, b: Lanes) -> Lanes {
    [a[0] | b[0], a[1] | b[1]]
}

/// The multiplication moves the eight top bits side by side into the highest byte.
#[inline(always)]
pub fn bits(lanes: Lanes) -> u16 {
    const GATHER: u64 = 0x0002_0408_1020_4081;
    (lanes[0].wrapping_mul(GATHER) >> 56 | lanes[1].wrapping_mul(GATHER) >> 56 << 8) as u16
}

/// Subtracts `byte` from each lane, wrapping.
#[inline(always)]
fn minus(lanes: u64, byte: u8) -> u64 {
    let bytes = ONES * byte as u64;
    ((lanes | TOP) - (bytes & !TOP)) ^ ((lanes ^ !bytes) & TOP)
}

#[inline(always)]
fn at_most(lanes: u64, limit: u8) -> u64 {
    let low_bits_exceed = (lanes & !TOP) + ONES * (!limit & 0x7F) as u64;
    let exceeds = if limit < 0x80 { low_bits_exceed | lanes } else { low_bits_exceed & lanes };
    !exceeds & TOP
}
