//! The tokens of a text that is being edited.
//!
//! Each item is kept with how far it [read](crate::face::relex) and with the state after it, in a
//! [`tree`]. An edit lexes from the first item that read any of it, up to the first that ends beyond
//! it at the same place and in the same state as an old one.
//!
//! A deep stack of modes or a wide margin would make that quadratic. Such a state is kept only once the
//! text since the last has paid for it, and the items between two are lexed again together.

mod tree;

use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::ops::Range;

use crate::text::bytes::BOM;
use tree::{Sum, Summed, Tree};

use crate::face::owned::Streamable;
use crate::face::relex::{Relexer, Scanners, State};
use crate::text::Span;
use crate::text::source::Source;

/// The bytes of heap that any item may keep for its state, and those that a byte of text pays for.
const FREE_WEIGHT: usize = 64;
const WEIGHT_A_BYTE: usize = 16;

/// The items of a text, which an edit brings up to date at the cost of what it changes. They are
/// always those that a fresh lexer would give. It does not keep the text.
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
/// - The extras are cloned after most items, and compared. Equal extras must make callbacks do the
///   same, so what a clone shares must not change what they return.
/// - A callback that looks ahead is held to the contract of a `Stream`, and may run more than once.
///   After `remainder` its result must rest on no more than 1,024 bytes past its token, unless it
///   refuses the match.
/// - An item whose callback calls `span`, `position` or `source`, or that has a `Span` for a group,
///   rests on all the text before it. Every edit before it lexes on up to it.
pub struct Incremental<T: Streamable> {
    entries: Tree<Entry<T>>,
    /// The state before the first.
    initial: State<T>,
    /// That of the text.
    length: usize,
    scanners: Scanners<T>,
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

/// An item, and the skipped text before it.
struct Entry<T: Streamable> {
    item: Result<T, T::Failure>,
    /// The bytes of the item, and those of both.
    length: usize,
    bytes: usize,
    /// As in a [`Sum`].
    reach: usize,
    is_placed: bool,
    /// Without it, `reach` takes in that of the next entry.
    after: Option<State<T>>,
}

impl<T: Streamable> Summed for Entry<T> {
    fn sum(&self) -> Sum {
        Sum { entries: 1, bytes: self.bytes, reach: self.reach, placed: self.is_placed.into() }
    }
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

    /// The same, by a lexer that starts out with `extras`.
    pub fn with_extras(text: &T::Input, extras: T::State) -> Self {
        let (entries, initial) = (Tree::new(), State::new(extras));
        let mut tokens = Self { entries, initial, length: 0, scanners: Scanners::NEW };
        tokens.edit(text, 0..0, text.len());
        tokens
    }

    /// Takes in that the bytes in `old_range` were replaced by `new_length` others, which gave `text`.
    /// The rest of that must be as it was.
    ///
    /// # Panics
    ///
    /// If the range is not in the old text, if it or the new bytes start or end inside a character, or
    /// if `text` does not have the length that this gives. The items stay as they were.
    #[track_caller]
    pub fn edit(&mut self, text: &T::Input, old_range: Span, new_length: usize) -> Replacement {
        let new_end = self.check(text, &old_range, new_length);
        let mut old = self.entries.seek(|sum| sum.reach > old_range.start);
        let (first, mut position) = (old.before.entries, old.before.bytes);
        let last_kept = self.entries.seek(|sum| sum.entries >= first).next().filter(|_| first > 0);
        let state = last_kept.map_or(&self.initial, |(entry, _)| {
            entry.after.as_ref().expect("or else it would have read the edit")
        });
        let mut relexer = Relexer::new(text, position, state, &mut self.scanners);
        let (all, mut new, mut rival) = (self.entries.sum(), Vec::new(), old.next());
        let mut unpaid = position;
        let end = 'lexing: loop {
            let Some(found) = relexer.next() else { break all.entries };
            let (bytes, reach) = (found.span.end - position, found.reach - position);
            let (item, length, is_placed) = (found.item, found.span.len(), found.is_placed);
            position = found.span.end;
            let is_paid =
                relexer.weight().saturating_sub(FREE_WEIGHT) / WEIGHT_A_BYTE <= position - unpaid;
            let after = is_paid.then(|| relexer.state());
            unpaid = if is_paid { position } else { unpaid };
            new.push(Entry { item, length, bytes, reach, is_placed, after });
            // The next search looks at the character before it, and at whether that is a first mark.
            let Some(was) = position.checked_sub(new_end + 1).map(|it| old_range.end + it + 1)
            else {
                continue;
            };
            while let Some((entry, sum)) = rival.filter(|(_, sum)| sum.bytes <= was) {
                rival = old.next();
                let is_settled = was.min(position) > BOM.len() && sum.placed == all.placed;
                if let (Some(before), true) = (&entry.after, sum.bytes == was && is_settled) {
                    let last = new.len() - 1;
                    if before == new[last].after.get_or_insert_with(|| relexer.state()) {
                        break 'lexing sum.entries;
                    }
                }
            }
        };
        // What would follow the last item of all reads to the end.
        let mut next_reach = text.len() + 1 - position;
        for entry in new.iter_mut().rev() {
            if entry.after.is_none() {
                entry.reach = entry.reach.max(entry.bytes + next_reach);
            }
            next_reach = entry.reach;
        }
        relexer.finish();
        let replacement = Replacement { old: first..end, new: first..first + new.len() };
        self.entries.splice(first..end, new);
        self.length = text.len();
        replacement
    }

    /// Where the new bytes end.
    #[track_caller]
    fn check(&self, text: &T::Input, old: &Span, new_length: usize) -> usize {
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

    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Each item with its span.
    pub fn iter(&self) -> impl Iterator<Item = Spanned<'_, T>> {
        self.from(|_| true)
    }

    /// The item at `index`, if there are that many.
    pub fn get(&self, index: usize) -> Option<Spanned<'_, T>> {
        self.from(|sum| sum.entries > index).next()
    }

    /// The items that have a byte in `offsets`, and the empty ones that lie there.
    pub fn range(&self, offsets: Span) -> impl Iterator<Item = Spanned<'_, T>> {
        let Span { start, end } = offsets;
        let items = self.from(move |sum| sum.bytes >= start);
        let items = items.skip_while(move |(_, span)| span.start < start && span.end == start);
        items.take_while(move |(_, span)| span.start.max(start) < end)
    }

    /// The item that holds the byte at `offset`, if one does.
    pub fn at(&self, offset: usize) -> Option<Spanned<'_, T>> {
        self.from(|sum| sum.bytes > offset).next().filter(|(_, span)| span.start <= offset)
    }

    fn from<Test: Fn(Sum) -> bool>(
        &self,
        test: Test,
    ) -> impl Iterator<Item = Spanned<'_, T>> + use<'_, T, Test> {
        self.entries
            .seek(test)
            .map(|(entry, sum)| (&entry.item, sum.bytes - entry.length..sum.bytes))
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
