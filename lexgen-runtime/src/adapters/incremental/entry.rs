//! What is stored for each item of an edited text.

use alloc::vec::Vec;

use super::tree::{Summarize, Summary};
use crate::sources::relex::Relexer;
use crate::sources::streamable::{SnapshotOf, Streamable};

/// The heap bytes that the snapshot of any item may take.
const FREE_SNAPSHOT_SIZE: usize = 64;
/// The further heap bytes that a snapshot may take for each byte of text since the last snapshot.
const SNAPSHOT_SIZE_PER_BYTE: usize = 16;

/// An item together with the skipped text before it.
pub struct Entry<T: Streamable> {
    pub item: Result<T, T::Failure>,
    /// The length of the item alone.
    pub length: usize,
    /// The length of the skipped text and the item.
    bytes: usize,
    /// How far lexing the item read, counted from the start of the skipped text. For an entry without a
    /// snapshot this covers the reach of the next entry, because lexing cannot start between the two.
    reach: usize,
    depends_on_offset: bool,
    /// The state after the item, unless it was too large to keep.
    pub snapshot: Option<SnapshotOf<T>>,
}

impl<T: Streamable> Summarize for Entry<T> {
    fn sum(&self) -> Summary {
        let offset_dependents = self.depends_on_offset.into();
        Summary { entries: 1, bytes: self.bytes, reach: self.reach, offset_dependents }
    }
}

impl<T: Streamable<State: Clone> + Clone> Clone for Entry<T> {
    fn clone(&self) -> Self {
        Self { item: self.item.clone(), snapshot: self.snapshot.clone(), ..*self }
    }
}

/// The entries that one edit has lexed so far.
pub struct NewEntries<T: Streamable> {
    entries: Vec<Entry<T>>,
    /// The offset at which the last of them ends.
    pub end: usize,
    /// The offset of the last snapshot that was kept.
    last_snapshot_at: usize,
}

impl<T: Streamable<State: Clone>> NewEntries<T> {
    /// No entries yet, for lexing that starts at offset `at`.
    pub fn new(at: usize) -> Self {
        Self { entries: Vec::new(), end: at, last_snapshot_at: at }
    }

    /// Adds `item`, which `relexer` has just given.
    pub fn push(&mut self, item: Result<T, T::Failure>, relexer: &Relexer<T>) {
        let (span, dependencies) = (relexer.span(), relexer.dependencies());
        let excess = relexer.snapshot_size().saturating_sub(FREE_SNAPSHOT_SIZE);
        let keeps_snapshot = excess / SNAPSHOT_SIZE_PER_BYTE <= span.end - self.last_snapshot_at;
        if keeps_snapshot {
            self.last_snapshot_at = span.end;
        }
        self.entries.push(Entry {
            item,
            length: span.len(),
            bytes: span.end - self.end,
            reach: dependencies.reach - self.end,
            depends_on_offset: dependencies.on_offset,
            snapshot: keeps_snapshot.then(|| relexer.snapshot()),
        });
        self.end = span.end;
    }

    /// The snapshot after the last entry, which is taken from `relexer` and kept if it was left out.
    pub fn last_snapshot(&mut self, relexer: &Relexer<T>) -> &SnapshotOf<T> {
        let last = self.entries.last_mut().expect("an item has been pushed");
        last.snapshot.get_or_insert_with(|| relexer.snapshot())
    }

    /// The entries, each one that lacks a snapshot with its reach extended over the next.
    pub fn finish(mut self, text_length: usize) -> Vec<Entry<T>> {
        // If the last entry lacks a snapshot, it is the last of the text, and the search after it has
        // read to the end.
        let mut next_reach = text_length + 1 - self.end;
        for entry in self.entries.iter_mut().rev() {
            if entry.snapshot.is_none() {
                entry.reach = entry.reach.max(entry.bytes + next_reach);
            }
            next_reach = entry.reach;
        }
        self.entries
    }
}
