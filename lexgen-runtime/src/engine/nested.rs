//! Finds the end of a `nested` token by counting, in one pass.

use super::cursor::Cursor;
use super::input::Input;
use super::vector::{LANES, Vector};

/// The offset after the `close` that balances an `open` which ended at `at`. Neither is empty.
pub fn end(input: &Input, mut at: usize, open: &[u8], close: &[u8]) -> Option<usize> {
    let firsts = [open[0], close[0]].map(|byte| Vector::new([byte; LANES]));
    let mut depth = 1_usize;
    while depth > 0 {
        let mut cursor = Cursor::new(input, at);
        cursor.skip_until(|bytes| bytes.equals(firsts[0]).or(bytes.equals(firsts[1])).passed());
        at = cursor.offset();
        match &input.bytes()[at..] {
            [] => return None,
            rest if rest.starts_with(close) => (depth, at) = (depth - 1, at + close.len()),
            rest if rest.starts_with(open) => (depth, at) = (depth + 1, at + open.len()),
            _ => at += 1,
        }
    }
    Some(at)
}
