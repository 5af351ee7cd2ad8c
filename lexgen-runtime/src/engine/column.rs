//! Little-endian numbers in a byte string.
//!
//! Tables that are read together are columns of one string, so that one register holds the address
//! of them all. The reads index byte by byte: that is a single load once optimised, and involves no
//! call before.

/// The numbers in the string from an offset on.
#[derive(Clone, Copy)]
pub struct Column<'a>(pub &'a [u8], pub usize);

impl Column<'_> {
    /// The number of two bytes in `row`.
    #[inline(always)]
    pub fn u16(self, row: usize) -> u16 {
        let (bytes, at) = (self.0, self.1 + 2 * row);
        u16::from_le_bytes([bytes[at], bytes[at + 1]])
    }

    #[inline(always)]
    pub(crate) fn u32(self, row: usize) -> u32 {
        let (bytes, at) = (self.0, self.1 + 4 * row);
        u32::from_le_bytes([bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]])
    }

    #[inline(always)]
    pub(crate) fn u64(self, row: usize) -> u64 {
        let (bytes, at) = (self.0, self.1 + 8 * row);
        u64::from_le_bytes([
            bytes[at],
            bytes[at + 1],
            bytes[at + 2],
            bytes[at + 3],
            bytes[at + 4],
            bytes[at + 5],
            bytes[at + 6],
            bytes[at + 7],
        ])
    }
}
