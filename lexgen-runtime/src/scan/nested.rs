//! Finds the end of a `nested` token by counting, in one pass.

use super::closer::Closer;
use super::fast::cursor::Cursor;
use crate::text::bytes::input::Input;
use crate::text::bytes::vector::{LANES, Vector};

/// The delimiters of a `nested` rule. Neither is empty.
pub struct Nested {
    /// What opens.
    pub open: &'static [u8],
    /// What closes.
    pub close: &'static [u8],
}

/// How far counting has got.
#[derive(Clone, Copy, Debug)]
pub struct Count {
    /// The bytes passed.
    pub at: usize,
    /// The openers that are not closed.
    pub depth: usize,
}

impl Nested {
    /// The offset after the `close` that balances the openers of `count`, or where the input ran out.
    pub fn end(&self, input: Input, count: Count) -> Result<usize, Count> {
        let (&Self { open, close }, Count { mut at, mut depth }) = (self, count);
        let firsts = [open[0], close[0]].map(|byte| Vector::new([byte; LANES]));
        let is_cut = input.is_unknown(input.bytes.len());
        while depth > 0 {
            let mut cursor = Cursor::new(input.bytes, input.extent, at);
            cursor.skip_until(|bytes| bytes.equals(firsts[0]).or(bytes.equals(firsts[1])).passed());
            at = cursor.offset();
            let rest = &input.bytes[at..];
            let may_become = |delimiter: &[u8]| {
                is_cut && rest.len() < delimiter.len() && delimiter.starts_with(rest)
            };
            if rest.starts_with(close) {
                (depth, at) = (depth - 1, at + close.len());
            } else if rest.is_empty() || may_become(close) || may_become(open) {
                return Err(Count { at, depth });
            } else if rest.starts_with(open) {
                (depth, at) = (depth + 1, at + open.len());
            } else {
                at += 1;
            }
        }
        Ok(at)
    }
}

impl Closer for Nested {
    fn overrun(&self) -> usize {
        self.open.len().max(self.close.len())
    }

    #[cfg(feature = "std")]
    #[inline]
    fn pursue(&'static self, _: &[u8], opener: crate::text::bytes::Span) -> super::closer::Pursuit {
        let mut count = Count { at: opener.len(), depth: 1 };
        std::boxed::Box::new(move |bytes| {
            let end = self
                .end(Input { bytes, extent: crate::text::bytes::input::Extent::Arriving }, count);
            end.map_err(|further| count = further).is_ok()
        })
    }
}
