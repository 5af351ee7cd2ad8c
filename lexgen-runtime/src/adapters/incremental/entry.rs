//! What is stored for each item of an edited text: 16 bytes besides the token or the error.

use alloc::vec::Vec;

use super::snapshots::{SnapshotId, Snapshots};
use crate::sources::lexer::info::KnownLocation;
use crate::sources::relex::Relexer;
use crate::sources::streamable::{SnapshotOf, Streamable};
use crate::text::Span;
use crate::text::sum_tree::{Summarize, Summary};

/// The heap bytes that the snapshot of any item may take.
const FREE_SNAPSHOT_SIZE: usize = 64;
/// The further heap bytes that a snapshot may take for each byte of text since the last snapshot.
const SNAPSHOT_SIZE_PER_BYTE: usize = 16;

/// The pool of the snapshots of a lexer of `T`.
pub type SnapshotsOf<T> = Snapshots<<T as Streamable>::__AnyParts, <T as Streamable>::State>;

/// An item together with the skipped text before it.
pub struct Entry<T: Streamable> {
    pub item: Result<T, T::Failure>,
    /// The mode in which the item was matched.
    pub mode: u8,
    /// The length of the item alone.
    length: u32,
    /// The length of the skipped text and the item.
    bytes: u32,
    /// How far past the item's end lexing it read. For an entry without a snapshot this covers the reach
    /// of the next entry, because lexing cannot start between the two.
    lookahead: Distance,
    depends_on_offset: bool,
    /// The state after the item, unless it was too large to keep.
    pub snapshot: Option<SnapshotId>,
}

impl<T: Streamable> Entry<T> {
    /// The span of the item, given the offset at which it ends.
    pub fn span(&self, end: usize) -> Span {
        end - self.length as usize..end
    }
}

impl<T: Streamable + Clone> Clone for Entry<T> {
    fn clone(&self) -> Self {
        Self { item: self.item.clone(), ..*self }
    }
}

/// An upper bound on a number of bytes. A number below [`Self::EXACT`] stands for itself, and
/// `EXACT + n` for 2ⁿ.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Distance(u16);

impl Distance {
    const EXACT: u16 = 65_000;

    #[inline]
    fn at_least(bytes: usize) -> Self {
        match u16::try_from(bytes) {
            Ok(exact) if exact < Self::EXACT => Self(exact),
            _ => Self(Self::EXACT + 1 + (bytes - 1).ilog2() as u16),
        }
    }

    #[inline]
    fn bytes(self) -> usize {
        match self.0.checked_sub(Self::EXACT) {
            None => self.0.into(),
            Some(exponent) => 1_usize.checked_shl(exponent.into()).unwrap_or(usize::MAX),
        }
    }
}

/// The totals of a run of consecutive entries.
#[derive(Clone, Copy, Default)]
pub struct Totals {
    /// The number of entries.
    pub entries: usize,
    /// The bytes of text that they cover.
    pub bytes: usize,
    /// The furthest that lexing any of them read, counted from the start of the first.
    pub reach: usize,
    /// How many of them depend on their offset, and so on all the text before them.
    pub offset_dependents: usize,
}

impl Summary for Totals {
    const LEAF_SIZE: usize = 96;

    #[inline]
    fn entries(self) -> usize {
        self.entries
    }

    #[inline]
    fn then(self, next: Self) -> Self {
        Self {
            entries: self.entries + next.entries,
            bytes: self.bytes + next.bytes,
            reach: self.reach.max(self.bytes.saturating_add(next.reach)),
            offset_dependents: self.offset_dependents + next.offset_dependents,
        }
    }
}

impl<T: Streamable> Summarize for Entry<T> {
    type Sum = Totals;

    fn sum(&self) -> Totals {
        let bytes = self.bytes as usize;
        let reach = bytes.saturating_add(self.lookahead.bytes());
        Totals { entries: 1, bytes, reach, offset_dependents: self.depends_on_offset.into() }
    }
}

/// The entries that one edit has lexed so far. Unless they are finished, their snapshots are released.
pub struct NewEntries<'a, T: Streamable> {
    entries: Vec<Entry<T>>,
    snapshots: &'a mut SnapshotsOf<T>,
    /// The offset at which the last of them ends.
    pub end: usize,
    /// The offset of the last snapshot that was kept.
    last_snapshot_at: usize,
}

impl<'a, T: Streamable<State: Clone + PartialEq>> NewEntries<'a, T> {
    /// No entries yet, for lexing that starts at offset `at`.
    pub fn new(at: usize, snapshots: &'a mut SnapshotsOf<T>) -> Self {
        Self { entries: Vec::new(), snapshots, end: at, last_snapshot_at: at }
    }

    /// Adds `item`, which `relexer` has just given.
    pub fn push(&mut self, item: Result<T, T::Failure>, relexer: &Relexer<T>) {
        let (span, dependencies) = (relexer.span(), relexer.dependencies());
        let bytes = u32::try_from(span.end - self.end)
            .expect("an item and the skipped text before it have to be shorter than 4 GiB");
        let excess = relexer.snapshot_size().saturating_sub(FREE_SNAPSHOT_SIZE);
        let keeps_snapshot = excess / SNAPSHOT_SIZE_PER_BYTE <= span.end - self.last_snapshot_at;
        if keeps_snapshot {
            self.last_snapshot_at = span.end;
        }
        self.entries.push(Entry {
            item,
            mode: dependencies.mode,
            length: span.len() as u32,
            bytes,
            lookahead: Distance::at_least(dependencies.reach.saturating_sub(span.end)),
            depends_on_offset: dependencies.location != KnownLocation::Nothing,
            snapshot: keeps_snapshot.then(|| self.snapshots.share(relexer.snapshot())),
        });
        self.end = span.end;
    }

    /// Whether the state after the last entry equals the snapshot `old`. If that entry's snapshot was
    /// left out, it is taken from `relexer` and kept.
    pub fn ends_in_state(&mut self, old: SnapshotId, relexer: &Relexer<T>) -> bool {
        let last = self.entries.last_mut().expect("an item has been pushed");
        let new = *last.snapshot.get_or_insert_with(|| self.snapshots.share(relexer.snapshot()));
        let [old, new]: [&SnapshotOf<T>; 2] = [&self.snapshots[old], &self.snapshots[new]];
        old == new
    }

    /// The entries, each one that lacks a snapshot with its reach extended over the next.
    pub fn finish(mut self, text_length: usize) -> Vec<Entry<T>> {
        // If the last entry lacks a snapshot, it is the last of the text, and the search after it has
        // read to the end.
        let mut next_reach = text_length + 1 - self.end;
        for entry in self.entries.iter_mut().rev() {
            if entry.snapshot.is_none() {
                entry.lookahead = entry.lookahead.max(Distance::at_least(next_reach));
            }
            next_reach = entry.sum().reach;
        }
        core::mem::take(&mut self.entries)
    }
}

impl<T: Streamable> Drop for NewEntries<'_, T> {
    fn drop(&mut self) {
        for id in self.entries.iter().filter_map(|entry| entry.snapshot) {
            self.snapshots.release(id);
        }
    }
}
