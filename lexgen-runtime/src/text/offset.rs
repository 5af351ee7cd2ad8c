//! Offsets into the whole input.
//!
//! A stream holds only a window of its input. An index into that window is a plain `usize`, and an
//! offset into the whole input is an [`Offset`], so the two cannot be mixed up.

/// A range of byte offsets into the source.
pub type Span = core::ops::Range<usize>;

/// A byte offset into the whole input. Its arithmetic wraps, because a stream on a 32-bit target may
/// be longer than `usize::MAX`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Offset(pub usize);

impl Offset {
    /// The start of the input.
    pub const ZERO: Self = Self(0);

    /// The offset of byte `index` of a window that starts at `self`.
    #[inline(always)]
    pub fn plus(self, index: usize) -> Self {
        Self(self.0.wrapping_add(index))
    }

    /// The index of this offset in a window that starts at `base`.
    #[inline]
    pub fn index_from(self, base: Self) -> usize {
        self.0.wrapping_sub(base.0)
    }

    /// Turns a `range` of a window that starts at `self` into a span of the whole input.
    #[inline]
    pub fn to_span(self, range: Span) -> Span {
        self.plus(range.start).0..self.plus(range.end).0
    }

    /// Turns a `span` of the whole input into a range of a window that starts at `self`.
    #[inline]
    pub fn to_range(self, span: &Span) -> Span {
        Self(span.start).index_from(self)..Self(span.end).index_from(self)
    }
}
