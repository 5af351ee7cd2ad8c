//! The shortcut of a mode in which guesses do not pay: a table by first byte finds gaps and the
//! tokens of one byte.

use super::block::Block;
use super::cursor::Cursor;
use super::path::FastPath;
use crate::scan::outcome::{GAVE_UP, Match};
use crate::text::bytes::input::Extent;
use crate::text::bytes::read_u16;

/// In the table, the mark of a gap. A byte that is no token by itself has [`GAVE_UP`].
const GAP: u16 = 0xFFFF;

/// The first token after `at` or, if that is longer than a byte, where it starts.
#[inline(always)]
pub fn find<P: FastPath>(
    block: &mut Block,
    bytes: &[u8],
    at: usize,
    table: &[[u8; 2]],
) -> Result<Match, usize> {
    let mut cursor = Cursor::new(bytes, Extent::Whole, at);
    macro_rules! next_action {
        () => {
            match cursor.peek() {
                byte @ ..=0xFF => read_u16(&table[byte as usize]),
                _ => return Ok(Match::end(bytes.len())),
            }
        };
    }
    let mut action = next_action!();
    // Most gaps are one byte long or none, and a vector scan of those would only add latency.
    if P::HAS_GAPS && action == GAP {
        cursor.bump(1);
        action = next_action!();
        if action == GAP {
            match block.after_gap::<P>(bytes, cursor.offset()) {
                Some(end) => cursor.bump(end - cursor.offset()),
                None => cursor.skip_until(|bytes| !P::gaps(bytes)),
            }
            action = next_action!();
        }
    }
    let start = cursor.offset();
    if action < GAVE_UP { Ok(Match { action, start, end: start + 1 }) } else { Err(start) }
}
