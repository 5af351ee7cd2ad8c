//! The shortcut of a mode in which guesses do not pay: a table by first byte finds gaps and the
//! tokens of one byte.

use lexgen_tables::shortcut::FirstByteTable;

use super::block::Block;
use super::cursor::Cursor;
use super::path::FastPath;
use crate::scan::outcome::Match;
use crate::text::bytes::input::Extent;
/// The first token after `at` or, if that is longer than a byte, where it starts.
#[inline(always)]
pub fn find<P: FastPath>(
    block: &mut Block,
    bytes: &[u8],
    at: usize,
    table: FirstByteTable,
) -> Result<Match, usize> {
    let mut cursor = Cursor::new(bytes, Extent::Whole, at);
    macro_rules! next_action {
        () => {
            match cursor.peek() {
                byte @ ..=0xFF => table.get(byte as u8),
                _ => return Ok(Match::end(bytes.len())),
            }
        };
    }
    let mut action = next_action!();
    // Most gaps are one byte long or none, and a vector scan of those would only add latency.
    if P::HAS_GAPS && action == FirstByteTable::SKIPPED {
        cursor.bump(1);
        action = next_action!();
        if action == FirstByteTable::SKIPPED {
            match block.after_gap::<P>(bytes, cursor.offset()) {
                Some(end) => cursor.bump(end - cursor.offset()),
                None => cursor.skip_until(|bytes| !P::gaps(bytes)),
            }
            action = next_action!();
        }
    }
    let start = cursor.offset();
    if action < FirstByteTable::LONGER {
        Ok(Match { action, start, end: start + 1 })
    } else {
        Err(start)
    }
}
