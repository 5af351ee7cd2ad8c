//! The spans of a token buffer, which are stored as pairs of 32-bit indices into its source.

use alloc::borrow::Cow;
use core::ops::Range;

use crate::text::{Offset, Span};

/// The stored `span` in a source that starts at `base`, as a span of the whole input.
#[inline]
pub fn widen(base: Offset, [start, end]: [u32; 2]) -> Span {
    base.to_span(start as usize..end as usize)
}

/// The spans of the tokens of a [`TokenBuffer`](crate::TokenBuffer). Iterating over a buffer zips its
/// tokens with this.
#[derive(Clone, Debug)]
pub struct Spans<'a> {
    stored: Cow<'a, [[u32; 2]]>,
    /// The indices of the spans that have yet to be given.
    left: Range<usize>,
    base: Offset,
}

impl<'a> Spans<'a> {
    pub(super) fn new(stored: Cow<'a, [[u32; 2]]>, base: Offset) -> Self {
        Self { left: 0..stored.len(), stored, base }
    }
}

impl Iterator for Spans<'_> {
    type Item = Span;

    #[inline]
    fn next(&mut self) -> Option<Span> {
        self.left.next().map(|index| widen(self.base, self.stored[index]))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.left.size_hint()
    }
}

impl DoubleEndedIterator for Spans<'_> {
    #[inline]
    fn next_back(&mut self) -> Option<Span> {
        self.left.next_back().map(|index| widen(self.base, self.stored[index]))
    }
}

impl ExactSizeIterator for Spans<'_> {}
