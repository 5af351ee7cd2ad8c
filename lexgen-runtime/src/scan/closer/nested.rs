//! The search for the end of a `nested` token, which counts its openers and closers.

use lexgen_tables::closer::Nested;

use crate::scan::fast::cursor::Cursor;
use crate::text::bytes::input::Input;
use crate::text::bytes::vector::{LANES, Vector};

/// How far the count of a `nested` token's delimiters has got.
#[derive(Clone, Copy)]
pub struct Nesting {
    /// The offset up to which delimiters are counted.
    at: usize,
    /// The number of openers before that offset which are not closed.
    depth: usize,
}

impl Nesting {
    /// The count after one opener that ends at `at`.
    #[inline(always)]
    pub fn new(at: usize) -> Self {
        Self { at, depth: 1 }
    }

    /// Counts on until every opener is closed and returns the end of the token, or returns `None`
    /// where `input` runs out.
    pub fn advance(&mut self, &Nested { open, close }: &Nested, input: Input) -> Option<usize> {
        let firsts = [open[0], close[0]].map(|byte| Vector::new([byte; LANES]));
        let may_grow = input.is_unknown(input.bytes.len());
        while self.depth > 0 {
            let mut cursor = Cursor::new(input.bytes, input.extent, self.at);
            cursor.skip_until(|bytes| bytes.equals(firsts[0]).or(bytes.equals(firsts[1])).passed());
            self.at = cursor.offset();
            let rest = &input.bytes[self.at..];
            let may_become = |delimiter: &[u8]| {
                may_grow && rest.len() < delimiter.len() && delimiter.starts_with(rest)
            };
            if rest.starts_with(close) {
                self.depth -= 1;
                self.at += close.len();
            } else if rest.is_empty() || may_become(close) || may_become(open) {
                return None;
            } else if rest.starts_with(open) {
                self.depth += 1;
                self.at += open.len();
            } else {
                self.at += 1;
            }
        }
        Some(self.at)
    }
}
