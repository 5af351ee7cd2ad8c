//! The tables of the two *shortcuts*, which recognise common tokens without running the DFA.
//!
//! Each mode of the code back end has one of them. A mode with identifiers speculates on where a
//! token ends, and checks that in a [`SpeculationTable`]. Any other mode has a [`FirstByteTable`].

use crate::action::GAVE_UP;
use crate::read_u16;

/// The most sets of bytes whose runs a mode speculates to be tokens.
pub const MAX_RUNS: usize = 3;

/// For each of the 256 bytes, what it is at the start of a token: the action of the token that it
/// is by itself, [`Self::SKIPPED`] or [`Self::LONGER`].
#[derive(Clone, Copy)]
pub struct FirstByteTable<'t>(pub &'t [[u8; 2]]);

impl FirstByteTable<'_> {
    /// The entry of a byte that is skipped wherever a token could start.
    pub const SKIPPED: u16 = 0xFFFF;
    /// The entry of a byte that does not decide its token. Every action is below this.
    pub const LONGER: u16 = GAVE_UP;

    /// The entry of `byte`.
    #[inline(always)]
    pub fn get(&self, byte: u8) -> u16 {
        read_u16(&self.0[byte as usize])
    }
}

/// Checks a speculated token by its first byte and the byte that follows it.
///
/// Each first byte has a set of following bytes before which the token may go on, or be another
/// token. The distinct sets are numbered, so the check is an AND of two loads.
#[derive(Clone, Copy)]
pub struct SpeculationTable<'t> {
    /// For each following byte, a bit for each set that holds it.
    pub sets_of_next: &'t [[u8; 4]],
    /// For each mode's row and each first byte, a record by [`Self::encode_entry`].
    pub entries: &'t [[u8; 8]],
}

impl<'t> SpeculationTable<'t> {
    /// Takes the two fields end to end, so that one register holds the address of both.
    pub const fn from_columns(columns: &'t [u8]) -> Self {
        let (sets_of_next, entries) = columns.split_at(256 * 4);
        Self { sets_of_next: sets_of_next.as_chunks().0, entries: entries.as_chunks().0 }
    }

    /// The record for a token with `action`, unless the following byte is in the set with `set_bit`.
    /// Both are in one word on purpose: if the action had a load of its own, LLVM would choose
    /// between it and a keyword's action with a branch.
    #[inline]
    pub fn encode_entry(set_bit: u32, action: u16) -> [u8; 8] {
        (u64::from(action) << 32 | u64::from(set_bit)).to_le_bytes()
    }

    /// For a speculated token that starts with `first` and is followed by `next`: whether the
    /// speculation may be wrong, and the token's action if it is not. `next` is a byte. It comes
    /// widened, because widening it here would cost each token an instruction.
    #[inline(always)]
    pub fn check(&self, row: usize, first: u8, next: usize) -> (bool, u16) {
        let entry = u64::from_le_bytes(self.entries[row * 256 + first as usize]);
        let sets = u32::from_le_bytes(self.sets_of_next[next]);
        (entry as u32 & sets != 0, (entry >> 32) as u16)
    }
}
