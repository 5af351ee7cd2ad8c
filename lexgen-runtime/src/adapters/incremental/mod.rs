//! The tokens of a text that is being edited.
//!
//! Each item is stored with its *reach*, the offset up to which lexing it read the text, and with a
//! snapshot of the lexer's state after it. An edit lexes again from the first item whose reach covers
//! the edit. It stops at the first item beyond the edit that ends at the same place, and in the same
//! state, as an old one. The items are kept in a [`tree`] by their lengths, so later ones need no update.
//!
//! With a deep stack of modes or a wide margin, a snapshot for every item would take quadratic memory.
//! A large snapshot is therefore kept only once enough text has passed since the last one, and the
//! items between two snapshots are lexed again together.

mod entry;
mod tree;

use core::fmt::{self, Debug};
use core::mem::take;
use core::ops::Range;

use entry::{Entry, NewEntries};
use tree::{Summarize, Summary, Tree};

use crate::driver::state::{LexerState, Snapshot};
use crate::sources::relex::{RelexCache, Relexer};
use crate::sources::streamable::{SnapshotOf, Streamable};
use crate::text::Span;
use crate::text::bytes::BOM;
use crate::text::source::Source;

/// The items of a text that is being edited. They are always those that a fresh lexer would give, and
/// an edit lexes only the text around it. The text itself is not stored.
///
/// ```
/// use lexgen_runtime::{Incremental, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
///     #[regex("[0-9]+")]
///     Number,
/// }
///
/// let mut tokens = Incremental::<Token>::new("one two three");
/// let replaced = tokens.edit("one t2o three", 5..6, 1);
/// assert_eq!((replaced.old, replaced.new), (1..2, 1..4));
/// assert_eq!(tokens.at(5), Some((&Ok(Token::Number), 5..6)));
/// ```
///
/// # Callbacks and extras
///
/// - The extras are cloned after most items, and compared. Equal extras must make callbacks give equal
///   results, so whatever the clones share must not affect those.
/// - A callback that looks ahead is held to the contract of a `Stream`, and may run more than once.
///   After `remainder`, its result must depend on no more than 1,024 bytes past its token, unless it
///   refuses the match. The callback of `error(...)` has no match to refuse.
/// - An item whose callback calls `span`, `line_column` or `source`, or that has a `Span` for a group,
///   depends on all the text before it. Every edit before such an item lexes on up to it.
pub struct Incremental<T: Streamable> {
    entries: Tree<Entry<T>>,
    /// The state before the first item.
    initial: SnapshotOf<T>,
    /// The length of the text.
    length: usize,
    /// Whether a match after the last item was dropped by a callback that asked where it is.
    tail_depends_on_offset: bool,
    cache: RelexCache<T>,
}

/// What an edit did: the items with the indices `old` have given way to those with the indices `new`.
/// Both start at the same one, and all later items have only moved.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Replacement {
    /// The indices that the replaced items had.
    pub old: Range<usize>,
    /// Those that the new ones have.
    pub new: Range<usize>,
}

/// An item with its span.
type Spanned<'a, T> = (&'a Result<T, <T as Streamable>::Failure>, Span);

impl<T: Streamable<State: Clone + PartialEq>> Incremental<T> {
    /// The items of `text`.
    pub fn new(text: &T::Input) -> Self
    where
        T::State: Default,
    {
        Self::with_extras(text, T::State::default())
    }

    /// The items of `text`, from a lexer that starts out with `extras`.
    pub fn with_extras(text: &T::Input, extras: T::State) -> Self {
        let mut tokens = Self {
            entries: Tree::new(),
            initial: Snapshot { state: LexerState::INITIAL, extras },
            length: 0,
            tail_depends_on_offset: false,
            cache: RelexCache::default(),
        };
        tokens.edit(text, 0..0, text.len());
        tokens
    }

    /// Updates the items for an edit that replaced the bytes in `old_range` with `new_length` others.
    /// `text` is the whole text after the edit, and must not differ from the old one anywhere else.
    ///
    /// # Panics
    ///
    /// If the range is not in the old text, if it or the new bytes start or end inside a character, or
    /// if `text` does not have the length that this gives. The items then stay as they were, as they
    /// do if a callback panics.
    #[track_caller]
    pub fn edit(&mut self, text: &T::Input, old_range: Span, new_length: usize) -> Replacement {
        let new_end = self.check_edit(text, &old_range, new_length);
        let mut old_entries = self.entries.seek(|sum| sum.reach > old_range.start);
        let Summary { entries: first, bytes: restart, .. } = old_entries.before;
        let cache = take(&mut self.cache);
        let mut relexer = Relexer::new(text, restart, self.snapshot_before(first), cache);
        let mut old_entry = old_entries.next();
        let mut new = NewEntries::new(restart);

        let old_end = 'lexing: loop {
            let Some(item) = relexer.next() else {
                self.tail_depends_on_offset = relexer.dependencies().on_offset;
                break self.len();
            };
            new.push(item, &relexer);
            // The next search looks at the character before it, so that has to be unedited too.
            if new.end <= new_end {
                continue;
            }
            let end_in_old_text = new.end - new_end + old_range.end;
            while let Some((entry, sum)) = old_entry.filter(|(_, sum)| sum.bytes <= end_in_old_text)
            {
                old_entry = old_entries.next();
                // Right after a byte order mark, a search behaves as at the start of the input.
                if sum.bytes == end_in_old_text
                    && new.end.min(end_in_old_text) > BOM.len()
                    && !self.depends_on_offset_after(sum)
                    && entry.snapshot.as_ref().is_some_and(|old| old == new.last_snapshot(&relexer))
                {
                    break 'lexing sum.entries;
                }
            }
        };

        self.cache = relexer.into_cache();
        let entries = new.finish(text.len());
        let replacement = Replacement { old: first..old_end, new: first..first + entries.len() };
        self.entries.splice(first..old_end, entries);
        self.length = text.len();
        replacement
    }

    /// The state in which the entry at `index` was lexed.
    fn snapshot_before(&self, index: usize) -> &SnapshotOf<T> {
        match self.entries.seek(|sum| sum.entries >= index).next().filter(|_| index > 0) {
            Some((previous, _)) => {
                previous.snapshot.as_ref().expect("its reach would cover the edit")
            }
            None => &self.initial,
        }
    }

    /// Whether anything after the entries that `prefix` sums up depends on its offset.
    fn depends_on_offset_after(&self, prefix: Summary) -> bool {
        self.tail_depends_on_offset
            || prefix.offset_dependents < self.entries.sum().offset_dependents
    }

    /// Panics unless the edit fits the old text and the new one. Returns where the new bytes end.
    #[track_caller]
    fn check_edit(&self, text: &T::Input, old: &Span, new_length: usize) -> usize {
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
            text.is_boundary(old.start) && text.is_boundary(new_end),
            "cannot edit {old:?}: that would split a character"
        );
        new_end
    }
}

impl<T: Streamable> Incremental<T> {
    /// The number of items, errors included.
    pub fn len(&self) -> usize {
        self.entries.sum().entries
    }

    /// Whether there is no item.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Each item with its span.
    pub fn iter(&self) -> impl Iterator<Item = Spanned<'_, T>> {
        self.items_from(|_| true)
    }

    /// The item at `index`, if that is in bounds.
    pub fn get(&self, index: usize) -> Option<Spanned<'_, T>> {
        self.items_from(|sum| sum.entries > index).next()
    }

    /// The items that have a byte in `offsets`, and the empty ones that lie there.
    pub fn range(&self, offsets: Span) -> impl Iterator<Item = Spanned<'_, T>> {
        let Span { start, end } = offsets;
        let items = self.items_from(move |sum| sum.bytes >= start);
        let items = items.skip_while(move |(_, span)| span.start < start && span.end == start);
        items.take_while(move |(_, span)| span.start.max(start) < end)
    }

    /// The item that holds the byte at `offset`, if one does.
    pub fn at(&self, offset: usize) -> Option<Spanned<'_, T>> {
        self.items_from(|sum| sum.bytes > offset).next().filter(|(_, span)| span.start <= offset)
    }

    /// The items from the first at which the summary passes `test`.
    fn items_from<Test: Fn(Summary) -> bool>(
        &self,
        test: Test,
    ) -> impl Iterator<Item = Spanned<'_, T>> + use<'_, T, Test> {
        self.entries
            .seek(test)
            .map(|(entry, sum)| (&entry.item, sum.bytes - entry.length..sum.bytes))
    }
}

impl<T: Streamable<State: Clone> + Clone> Clone for Incremental<T> {
    fn clone(&self) -> Self {
        let (entries, initial) = (self.entries.clone(), self.initial.clone());
        Self { entries, initial, cache: RelexCache::default(), ..*self }
    }
}

impl<T: Streamable + Debug> Debug for Incremental<T>
where
    T::Failure: Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
