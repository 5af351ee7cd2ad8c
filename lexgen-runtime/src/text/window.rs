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

/// All the lexers over a part share one, so it hears of what a clone has looked at too.
pub struct Window {
    pub origin: Origin,
    pub extent: Extent,
    /// A [`Reach`]: 0, the offset, or the greatest number.
    reach: AtomicUsize,
}

/// The start of an input whose rest nobody will bring.
pub static PARTIAL: Window = Window::new(Origin::START, Extent::Partial);

impl Window {
    #[inline]
    pub const fn new(origin: Origin, extent: Extent) -> Self {
        Self { origin, extent, reach: AtomicUsize::new(0) }
    }

    /// Notes a look, if more input can come of that. The first that fell short is the one to
    /// satisfy: whatever followed it was misled.
    #[inline]
    pub fn note(&self, reach: Reach) {
        if self.extent == Extent::Arriving && matches!(self.reach.load(Relaxed), 0 | usize::MAX) {
            match reach {
                Reach::Within => {}
                Reach::UpTo(offset) => self.reach.store(offset.min(usize::MAX - 1), Relaxed),
                Reach::Rest => self.reach.store(usize::MAX, Relaxed),
            }
        }
    }

    /// What was noted since the last call.
    #[cfg(feature = "std")]
    #[inline]
    pub fn take(&self) -> Reach {
        let reach = self.reach.load(Relaxed);
        self.reach.store(0, Relaxed);
        match reach {
            0 => Reach::Within,
            usize::MAX => Reach::Rest,
            offset => Reach::UpTo(offset),
        }
    }
}
