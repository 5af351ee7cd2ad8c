//! A source that is only a part of the input: where it lies, and how far past it something looked.

use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::Relaxed;

use super::input::Extent;
use super::position::Origin;

/// How much of the input an outcome rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// Only what the source has.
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
    /// Who wants to know how far they look.
    pub watch: Option<&'a Watch>,
}

impl Window<'_> {
    pub const WHOLE: Self = Self { origin: Origin::START, extent: Extent::Whole, watch: None };
    pub const PARTIAL: Self = Self { extent: Extent::Partial, ..Self::WHOLE };
}

/// Holds a [`Reach`]: as 0, the offset, or the greatest number.
#[derive(Default)]
pub struct Watch(AtomicUsize);

impl Watch {
    /// Notes a look. The first that fell short is the one to satisfy: whatever followed it was misled.
    #[inline]
    pub fn note(&self, reach: Reach) {
        match (self.0.load(Relaxed), reach) {
            (0 | usize::MAX, Reach::UpTo(offset)) => {
                self.0.store(offset.min(usize::MAX - 1), Relaxed)
            }
            (0, Reach::Rest) => self.0.store(usize::MAX, Relaxed),
            _ => {}
        }
    }

    /// What was noted.
    #[cfg(feature = "std")]
    #[inline]
    pub fn into_reach(self) -> Reach {
        match self.0.into_inner() {
            0 => Reach::Within,
            usize::MAX => Reach::Rest,
            offset => Reach::UpTo(offset),
        }
    }
}
