//! The shortcut of a mode in which speculation does not pay: a table by first byte finds skipped bytes
//! and the tokens of one byte. The generated states would take an indirect jump for each of those.

use lexgen_tables::shortcut::FirstByteTable;

use super::block::Block;
use super::cursor::Cursor;
use super::path::FastPath;
use crate::scan::outcome::Match;
use crate::text::bytes::input::Extent;

/// The next token from `at` on if its first byte decides it, or else the offset at which it starts.
#[inline(always)]
pub fn find<P: FastPath>(
    block: &mut Block,
    bytes: &[u8],
    at: usize,
    table: FirstByteTable,
) -> Result<Match, usize> {
    let mut cursor = Cursor::new(bytes, Extent::Whole, at);
    macro_rules! next_entry {
        () => {
            match cursor.peek() {
                byte @ ..=0xFF => table.get(byte as u8),
                _ => return Ok(Match::end(bytes.len())),
            }
        };
    }
    let mut entry = next_entry!();
    // Most tokens follow one skipped byte or none, and a vector scan of those would only add latency.
    if P::HAS_SKIPPED && entry == FirstByteTable::SKIPPED {
        cursor.bump(1);
        entry = next_entry!();
        if entry == FirstByteTable::SKIPPED {
            match block.after_skipped::<P>(bytes, cursor.offset()) {
                Some(end) => cursor.bump(end - cursor.offset()),
                None => cursor.skip_until(|bytes| P::skipped(bytes).inverted()),
            }
            entry = next_entry!();
        }
    }
    let start = cursor.offset();
    if entry < FirstByteTable::LONGER {
        Ok(Match { action: entry, start, end: start + 1 })
    } else {
        Err(start)
    }
}
