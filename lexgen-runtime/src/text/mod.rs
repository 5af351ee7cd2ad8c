//! Sources, characters and lines. It knows nothing of lexing.

pub mod bytes;
#[cfg(feature = "alloc")]
pub mod growable;
#[cfg(feature = "alloc")]
pub mod line_index;
pub mod position;
mod shared;
pub mod source;
pub mod window;

/// A range of byte offsets into the source.
pub type Span = core::ops::Range<usize>;

/// An offset into the whole input. One into the bytes at hand, which in a stream are only a part of
/// it, is a `usize`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Offset(pub usize);

impl Offset {
    /// The offset of byte `at` of those that start here. A stream may be longer than `usize::MAX`.
    #[inline(always)]
    pub fn plus(self, at: usize) -> Self {
        Self(self.0.wrapping_add(at))
    }

    /// Where this is in the bytes that start at `base`.
    #[inline(always)]
    pub fn after(self, base: Self) -> usize {
        self.0.wrapping_sub(base.0)
    }

    /// `range` of the bytes that start here, as a user is told it.
    #[inline(always)]
    pub fn span(self, range: Span) -> Span {
        self.plus(range.start).0..self.plus(range.end).0
    }

    /// The way back from [`Self::span`].
    #[inline(always)]
    pub fn range(self, span: &Span) -> Span {
        Self(span.start).after(self)..Self(span.end).after(self)
    }
}
