//! Lexes again around an edit, until the new items fall into step with the old.

use alloc::vec::Vec;
use core::mem::replace;

use super::entry::{NewEntries, Totals};
use super::trim::trim;
use super::{Incremental, Replacement};
use crate::sources::lexer::info::KnownLocation;
use crate::sources::relex::{EditedText, Relexer};
use crate::sources::streamable::{SnapshotOf, Streamable};
use crate::text::Span;
use crate::text::bytes::BOM;
use crate::text::edit::TextEdit;
use crate::text::sum_tree::Summarize;

impl<T: Streamable<State: Clone + PartialEq>> Incremental<T> {
    /// Updates the items for an edit that replaced `old_range` with `new_length` bytes and left `text`.
    #[track_caller]
    pub(super) fn apply(
        &mut self,
        text: &EditedText<T::Input>,
        old_range: Span,
        new_length: usize,
    ) -> Replacement {
        let new_end = self.check_edit(text, &old_range, new_length);
        let edit = TextEdit { start: old_range.start, old_end: old_range.end, new_end };
        self.relex(text, edit)
            .or_else(|| self.relex(text, edit))
            .expect("the second try counts the lines")
    }

    /// Lexes the items that `edit` affects, and puts them in place of the old ones. Returns `None`, and
    /// changes no item, if a callback turns out to need lines that were not counted.
    fn relex(&mut self, text: &EditedText<T::Input>, edit: TextEdit) -> Option<Replacement> {
        let mut old_entries = self.entries.seek(|sum| sum.reach > edit.start);
        let Totals { entries: first, bytes: restart, .. } = old_entries.before;
        let (emptied, all) = (self.cache.emptied(), self.entries.sum());
        let cache = replace(&mut self.cache, emptied);
        let mut relexer = Relexer::new(text, restart, self.snapshot_before(first), cache);
        let mut old_entry = old_entries.next();
        let mut new = NewEntries::new(restart, &mut self.snapshots);

        let old_end = 'lexing: loop {
            let item = relexer.next();
            if relexer.has_miscounted_lines() {
                self.cache = relexer.into_cache();
                return None;
            }
            let Some(item) = item else {
                let location = relexer.dependencies().location;
                self.tail_depends_on_offset = location != KnownLocation::Nothing;
                break all.entries;
            };
            new.push(item, &relexer);
            // The next search looks at the character before it, so that has to be unedited too.
            if new.end <= edit.new_end {
                continue;
            }
            let end_in_old_text = edit.to_old(new.end);
            while let Some((entry, sum)) = old_entry.filter(|(_, sum)| sum.bytes <= end_in_old_text)
            {
                old_entry = old_entries.next();
                let rest_depends_on_offset =
                    self.tail_depends_on_offset || sum.offset_dependents < all.offset_dependents;
                // Right after a byte order mark, a search behaves as at the start of the input.
                if sum.bytes == end_in_old_text
                    && new.end.min(end_in_old_text) > BOM.len()
                    && !rest_depends_on_offset
                    && entry.snapshot.is_some_and(|old| new.ends_in_state(old, &relexer))
                {
                    break 'lexing sum.entries;
                }
            }
        };

        self.cache = relexer.into_cache();
        let entries = new.finish(text.len());
        let replaced = self.entries.seek(|sum| sum.entries > first).take(old_end - first);
        let replaced: Vec<_> =
            replaced.map(|(entry, sum)| (entry, entry.span(sum.bytes))).collect();
        let (leading, trailing) = match self.trimming {
            Some(is_equal) => trim(&replaced, &entries, restart, edit, is_equal),
            None => (0, 0),
        };
        let replacement = Replacement {
            old: first + leading..old_end - trailing,
            new: first + leading..first + entries.len() - trailing,
        };
        for id in replaced.iter().filter_map(|(entry, _)| entry.snapshot) {
            self.snapshots.release(id);
        }
        self.entries.splice(first..old_end, entries);
        self.length = text.len();
        Some(replacement)
    }

    /// The state in which the entry at `index` was lexed.
    fn snapshot_before(&self, index: usize) -> &SnapshotOf<T> {
        match self.entries.find(|sum| sum.entries >= index).1.filter(|_| index > 0) {
            Some(previous) => {
                &self.snapshots[previous.snapshot.expect("its reach would cover the edit")]
            }
            None => &self.initial,
        }
    }

    /// Panics unless the edit fits the old text and the new one. Returns where the new bytes end.
    #[track_caller]
    fn check_edit(&self, text: &EditedText<T::Input>, old: &Span, new_length: usize) -> usize {
        let (length, found) = (self.length, text.len());
        assert!(
            old.start <= old.end && old.end <= length,
            "cannot edit {old:?}: that is not a range of the old text, which has {length} bytes"
        );
        assert!(
            (length - old.len()).checked_add(new_length) == Some(found),
            "cannot edit {old:?}: {new_length} bytes in place of those do not turn a text of {length} bytes into one of {found}"
        );
        let new_end = old.start + new_length;
        assert!(
            [old.start, new_end].iter().all(|&at| text.find_boundary(at) == at),
            "cannot edit {old:?}: that would split a character"
        );
        new_end
    }
}
