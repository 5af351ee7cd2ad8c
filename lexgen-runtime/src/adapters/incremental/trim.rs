//! Narrows the items that an edit has lexed again to those that differ from the old ones.

use alloc::vec::Vec;
use core::iter::zip;

use super::entry::Entry;
use crate::sources::streamable::Streamable;
use crate::text::Span;
use crate::text::edit::TextEdit;
use crate::text::sum_tree::Summarize;

type Item<T> = Result<T, <T as Streamable>::Failure>;

/// Compares two items. It is a pointer so that only those who trim need tokens that are `PartialEq`.
pub type ItemEquality<T> = fn(&Item<T>, &Item<T>) -> bool;

/// How many entries are unchanged at the start, and how many at the end, when `edit` replaces the `old`
/// ones with the `new`. Both lists cover the text from offset `start` on.
pub fn trim<T: Streamable>(
    old: &[(&Entry<T>, Span)],
    new: &[Entry<T>],
    start: usize,
    edit: TextEdit,
    is_equal: ItemEquality<T>,
) -> (usize, usize) {
    let mut end = start;
    let with_span = |entry| {
        end += Entry::sum(entry).bytes;
        (entry, entry.span(end))
    };
    let new: Vec<_> = new.iter().map(with_span).collect();
    let is_alike = |a: &Entry<T>, b: &Entry<T>| a.mode == b.mode && is_equal(&a.item, &b.item);

    let leading = zip(old, &new).take_while(|((old, old_span), (new, span))| {
        span.end <= edit.start && span == old_span && is_alike(old, new)
    });
    let leading = leading.count();
    let trailing = zip(old[leading..].iter().rev(), new[leading..].iter().rev());
    let trailing = trailing.take_while(|((old, old_span), (new, span))| {
        span.start >= edit.new_end
            && (edit.to_old(span.start)..edit.to_old(span.end)) == *old_span
            && is_alike(old, new)
    });
    (leading, trailing.count())
}
