//! The lowest floor: bytes, vectors of them, and the search for a string. It knows nothing of lexing.

pub mod input;
pub mod steps;
pub mod two_way;
pub mod vector;

/// A range of byte offsets.
pub type Span = core::ops::Range<usize>;

/// A byte order mark.
pub const BOM: &[u8] = "\u{FEFF}".as_bytes();

/// Tells the compiler to lay the code that calls this out of the way.
#[cold]
#[inline(always)]
pub fn rarely() {}

/// `u16::from_le_bytes`, which in a debug build is a call that waits for its argument to be stored.
#[inline(always)]
pub fn read_u16(bytes: &[u8; 2]) -> u16 {
    bytes[0] as u16 | (bytes[1] as u16) << 8
}
