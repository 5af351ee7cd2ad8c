//! A source that is only a part of the input: where it lies, and how far past it something looked.

use core::sync::atomic::Ordering::Relaxed;

use crate::text::bytes::input::Extent;

use super::position::Origin;
use super::shared::Shared;

/// How far past its token a callback that calls `remainder` is sure to see, unless that is set.
#[cfg(feature = "alloc")]
pub const LOOKAHEAD: usize = 1024;

/// How much of the input an outcome rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// Only what the source has.
    #[cfg(feature = "alloc")]
    Within,
    /// The bytes up to this offset, which is past the end of the source.
    UpTo(usize),
    /// Any of the rest.
    Rest,
}

/// Which part of the input a source is. All the lexers over it share one.
pub struct Window<'a> {
    pub origin: Origin,
    pub extent: Extent,
    /// Who wants to know how far they look. Without one, the source starts where the input does.
    pub watch: Option<&'a Watch>,
}

impl Window<'_> {
    pub const WHOLE: Self = Self { origin: Origin::START, extent: Extent::Whole, watch: None };
    pub const PARTIAL: Self = Self { extent: Extent::Partial, ..Self::WHOLE };
}

/// What some lexers have looked at.
#[derive(Default)]
pub struct Watch {
    /// A [`Reach`]: as 0, the offset, or the greatest number.
    reach: Shared,
    /// 1 after a look at a place.
    is_placed: Shared,
}

impl Watch {
    /// Notes a look. The first that fell short is the one to satisfy: whatever followed it was misled.
    #[inline]
    pub fn note(&self, reach: Reach) {
        match (self.reach.load(Relaxed), reach) {
            (0 | usize::MAX, Reach::UpTo(offset)) => {
                self.reach.store(offset.min(usize::MAX - 1), Relaxed)
            }
            (0, Reach::Rest) => self.reach.store(usize::MAX, Relaxed),
            _ => {}
        }
    }

    /// Notes a look at where a token is, which rests on all that comes before it.
    #[inline]
    pub fn note_place(&self) {
        self.is_placed.store(1, Relaxed);
    }

    /// Whether there was one.
    #[cfg(feature = "alloc")]
    pub fn is_placed(&self) -> bool {
        self.is_placed.load(Relaxed) == 1
    }

    /// How far ahead they have looked.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn into_reach(self) -> Reach {
        match self.reach.load(Relaxed) {
            0 => Reach::Within,
            usize::MAX => Reach::Rest,
            offset => Reach::UpTo(offset),
        }
    }
}
