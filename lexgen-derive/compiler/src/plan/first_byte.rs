//! The first-byte table: tokens of one byte, and gaps, found with a load and one branch.
//!
//! The states would take an indirect jump to a different place for each such token.

use lexgen_tables::shortcut::FirstByteTable;

use crate::automata::{EntryId, StateId};

use super::byte_set::ByteSet;
use super::byte_view::ByteView;
use crate::grammar::action::ActionId;

/// What a byte is where a token could start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FirstByte {
    /// A gap.
    Gap,
    /// A token, whatever is round it.
    Token(ActionId),
    /// The start of something else.
    Longer,
}

impl FirstByte {
    /// Its entry in a [`FirstByteTable`].
    pub fn encode(self) -> [u8; 2] {
        let entry = match self {
            Self::Gap => FirstByteTable::SKIPPED,
            Self::Token(action) => action.index() as u16,
            Self::Longer => FirstByteTable::LONGER,
        };
        entry.to_le_bytes()
    }
}

/// What each of the 256 bytes is.
pub(super) fn table(view: &ByteView, entry: EntryId, gaps: ByteSet) -> Vec<FirstByte> {
    let starts = view.dfa.starts(entry);
    let first_byte = |byte: u8| {
        let action = |&start: &StateId| view.final_action(view.dfa.run(start, [byte.into()]));
        match starts.iter().map(action).reduce(|a, b| a.filter(|_| a == b)).flatten() {
            _ if gaps.contains(byte) => FirstByte::Gap,
            Some(action) if view.narrow_bytes().contains(byte) => FirstByte::Token(action),
            _ => FirstByte::Longer,
        }
    };
    (0..=u8::MAX).map(first_byte).collect::<Vec<_>>()
}
