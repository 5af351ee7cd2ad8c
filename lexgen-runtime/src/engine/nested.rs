//! Finds the end of a `nested` token by counting, in one pass.

use super::cursor::Cursor;
use super::input::Input;
use super::vector::{LANES, Vector};

/// How far counting has got.
#[derive(Clone, Copy, Debug)]
pub struct Count {
    /// The bytes passed since the first opener.
    pub passed: usize,
    /// The openers that are not closed.
    pub depth: usize,
}

impl Count {
    pub const OPENED: Self = Self { passed: 0, depth: 1 };
}

/// The offset after the `close` that balances an `open` which ended at `start`, or where the input
/// ran out. Neither delimiter is empty.
pub fn end(
    input: &Input,
    start: usize,
    count: Count,
    open: &[u8],
    close: &[u8],
) -> Result<usize, Count> {
    let firsts = [open[0], close[0]].map(|byte| Vector::new([byte; LANES]));
    let is_cut = input.is_unknown(input.bytes().len());
    let (mut at, mut depth) = (start + count.passed, count.depth);
    while depth > 0 {
        let mut cursor = Cursor::new(input.bytes(), input.extent, at);
        cursor.skip_until(|bytes| bytes.equals(firsts[0]).or(bytes.equals(firsts[1])).passed());
        at = cursor.offset();
        let rest = &input.bytes()[at..];
        let may_become = |delimiter: &[u8]| {
            is_cut && rest.len() < delimiter.len() && delimiter.starts_with(rest)
        };
        if rest.starts_with(close) {
            (depth, at) = (depth - 1, at + close.len());
        } else if rest.is_empty() || may_become(close) || may_become(open) {
            return Err(Count { passed: at - start, depth });
        } else if rest.starts_with(open) {
            (depth, at) = (depth + 1, at + open.len());
        } else {
            at += 1;
        }
    }
    Ok(at)
}
