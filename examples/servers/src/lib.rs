//! Lets lexgen read a rope of the `ropey` crate.

use lexgen_runtime::Chunked;
use ropey::Rope;

/// A rope as a text in chunks. Rust needs the wrapper because both the trait and the rope are foreign.
pub struct RopeText<'a>(pub &'a Rope);

impl Chunked for RopeText<'_> {
    fn byte_len(&self) -> usize {
        self.0.len_bytes()
    }

    fn chunk_at(&self, offset: usize) -> (&str, usize) {
        let (chunk, start, ..) = self.0.chunk_at_byte(offset);
        (chunk, start)
    }
}
