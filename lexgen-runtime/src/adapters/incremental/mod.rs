//! The tokens of a text that is being edited.
//!
//! Each item is stored with its *reach*, the offset up to which lexing it read the text, and with a
//! snapshot of the lexer's state after it. An edit lexes again from the first item whose reach covers
//! the edit. It stops at the first item beyond the edit that ends at the same place, and in the same
//! state, as an old one. The items are kept in a sum tree by their lengths, so later ones need no update.
//!
//! With a deep stack of modes or a wide margin, a snapshot for every item would take quadratic memory.
//! A large snapshot is therefore kept only once enough text has passed since the last one, and the
//! items between two snapshots are lexed again together.
//!
//! | Module | Job |
//! | --- | --- |
//! | `edit` | Lexes again around an edit |
//! | `trim` | Narrows a replacement to the items that differ |
//! | `entry` | What is stored for each item |
//! | `snapshots` | Lets equal snapshots share one copy |

mod edit;
mod entry;
mod snapshots;
mod trim;

use core::fmt::{self, Debug};
use core::ops::Range;

use entry::{Entry, SnapshotsOf, Totals};
use snapshots::Snapshots;
use trim::ItemEquality;

use crate::driver::state::{LexerState, Snapshot};
use crate::sources::lexer::modal::Modal;
use crate::sources::relex::{EditedText, RelexCache};
use crate::sources::streamable::{SnapshotOf, Streamable};
use crate::text::Span;
use crate::text::chunked::Chunked;
use crate::text::source::Source;
use crate::text::sum_tree::{Summarize, Tree};

/// The items of a text that is being edited. They are always those that a fresh lexer would give, and
/// an edit lexes only the text around it. The text itself is not stored. It may be contiguous, or
/// [`Chunked`] like a rope.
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
/// - In a chunked text a callback must not call `source`, which panics there as it does in a stream.
pub struct Incremental<T: Streamable> {
    entries: Tree<Entry<T>>,
    snapshots: SnapshotsOf<T>,
    /// The state before the first item.
    initial: SnapshotOf<T>,
    /// The length of the text.
    length: usize,
    /// Whether a match after the last item was dropped by a callback that asked where it is.
    tail_depends_on_offset: bool,
    cache: RelexCache<T>,
    /// How to compare items, if replacements are to be trimmed.
    trimming: Option<ItemEquality<T>>,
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
        let mut tokens = Self::before_lexing(extras);
        tokens.edit(text, 0..0, text.len());
        tokens
    }

    /// The items of a `text` that is stored in chunks. Only the part around the current token is
    /// copied at any time.
    pub fn from_chunks(text: &impl Chunked<T::Input>) -> Self
    where
        T::State: Default,
    {
        Self::from_chunks_with_extras(text, T::State::default())
    }

    /// As [`from_chunks`](Self::from_chunks), from a lexer that starts out with `extras`.
    pub fn from_chunks_with_extras(text: &impl Chunked<T::Input>, extras: T::State) -> Self {
        let mut tokens = Self::before_lexing(extras);
        tokens.edit_chunks(text, 0..0, text.byte_len());
        tokens
    }

    fn before_lexing(extras: T::State) -> Self {
        Self {
            entries: Tree::new(),
            snapshots: Snapshots::new(),
            initial: Snapshot { state: LexerState::INITIAL, extras },
            length: 0,
            tail_depends_on_offset: false,
            cache: RelexCache::default(),
            trimming: None,
        }
    }

    /// Updates the items for an edit that replaced the bytes in `old_range` with `new_length` others.
    /// `text` is the whole text after the edit, and must not differ from the old one anywhere else.
    ///
    /// # Panics
    ///
    /// If the range is not in the old text, if it or the new bytes start or end inside a character, or
    /// if `text` does not have the length that this gives. The items then stay as they were, as they
    /// do if a callback panics, or if an item with the skipped text before it has 4 GiB or more.
    #[track_caller]
    pub fn edit(&mut self, text: &T::Input, old_range: Span, new_length: usize) -> Replacement {
        self.apply(&EditedText::Contiguous(text), old_range, new_length)
    }

    /// As [`edit`](Self::edit), for a `text` that is stored in chunks. It reads only the chunks that it
    /// has to lex. But once a callback has called `line_column`, each edit counts the lines before it.
    ///
    /// # Panics
    ///
    /// As `edit` does, and if `text` gives a chunk that does not hold the byte that was asked for.
    #[track_caller]
    pub fn edit_chunks(
        &mut self,
        text: &impl Chunked<T::Input>,
        old_range: Span,
        new_length: usize,
    ) -> Replacement {
        self.apply(&EditedText::Chunked(text), old_range, new_length)
    }
}

impl<T: Streamable> Incremental<T> {
    /// Makes every later edit return a [`Replacement`] that is trimmed to the items that really differ.
    /// Without this it names all the items that were lexed again, which usually include an unchanged
    /// one on either side.
    ///
    /// An item at either end of the replacement is left out if its text is outside the edit, and the old
    /// item there had the same value, the same text and the same [mode](Self::mode).
    ///
    /// ```
    /// # use lexgen_runtime::{Incremental, Lexer};
    /// # #[derive(Lexer, Debug, PartialEq)]
    /// # #[lexer(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut tokens = Incremental::<Token>::new("one three").with_trimming();
    /// let replaced = tokens.edit("one two three", 3..3, 4);
    /// assert_eq!((replaced.old, replaced.new), (1..1, 1..2));
    /// ```
    #[must_use]
    pub fn with_trimming(self) -> Self
    where
        T: PartialEq,
        T::Failure: PartialEq,
    {
        Self { trimming: Some(PartialEq::eq), ..self }
    }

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

    /// The mode whose rules matched the item at `index`, if that is in bounds. For an item that changes
    /// the mode, this is the mode before the change.
    pub fn mode(&self, index: usize) -> Option<T::Mode>
    where
        T: Modal,
    {
        let entry = self.entries.find(|sum| sum.entries > index).1?;
        Some(T::__MODES[usize::from(entry.mode)])
    }

    /// The items from the first at which the summary passes `test`.
    fn items_from<Test: Fn(Totals) -> bool>(
        &self,
        test: Test,
    ) -> impl Iterator<Item = Spanned<'_, T>> + use<'_, T, Test> {
        self.entries.seek(test).map(|(entry, sum)| (&entry.item, entry.span(sum.bytes)))
    }
}

impl<T: Streamable<State: Clone> + Clone> Clone for Incremental<T> {
    fn clone(&self) -> Self {
        Self {
            entries: self.entries.clone(),
            snapshots: self.snapshots.clone(),
            initial: self.initial.clone(),
            cache: self.cache.emptied(),
            ..*self
        }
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
