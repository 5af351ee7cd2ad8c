//! Plans the table by first byte, which finds skipped bytes and tokens of one byte with one load and
//! one branch.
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
    /// The byte is skipped.
    Skipped,
    /// The byte is a token with this action, whatever comes before or after it.
    Token(ActionId),
    /// The byte does not decide its token, so the states have to run.
    Longer,
}

impl FirstByte {
    /// Its entry in a [`FirstByteTable`].
    pub fn encode(self) -> [u8; 2] {
        let entry = match self {
            Self::Skipped => FirstByteTable::SKIPPED,
            Self::Token(action) => action.index() as u16,
            Self::Longer => FirstByteTable::LONGER,
        };
        entry.to_le_bytes()
    }
}

/// What each of the 256 bytes is in the mode `entry`, which has these `skipped` bytes.
pub(super) fn table(view: &ByteView, entry: EntryId, skipped: ByteSet) -> Vec<FirstByte> {
    let starts = view.dfa.starts(entry);
    let first_byte = |byte: u8| {
        let action = |&start: &StateId| view.final_action(view.dfa.run(start, [byte.into()]));
        match starts.iter().map(action).reduce(|a, b| a.filter(|_| a == b)).flatten() {
            _ if skipped.contains(byte) => FirstByte::Skipped,
            Some(action) if view.narrow_bytes().contains(byte) => FirstByte::Token(action),
            _ => FirstByte::Longer,
        }
    };
    (0..=u8::MAX).map(first_byte).collect()
}
