//! Tells a lexer which part of the input its source is, and records what its callbacks read.
//!
//! A stream or an edit runs each callback on a temporary lexer over a part of the input. Afterwards it
//! has to know whether the callback tried to look past that part, because the result is then void.

use core::sync::atomic::Ordering::Relaxed;

use crate::text::bytes::input::Extent;
use crate::text::line_count::Origin;
use crate::text::shared::SharedUsize;

/// Which part of the input a lexer's source is. A lexer and its clones share one.
pub struct SourceInfo<'a> {
    /// Where the source starts.
    pub origin: Origin,
    /// Whether more input may follow the source.
    pub extent: Extent,
    /// The record of what callbacks read. Only a temporary lexer has one. Without it, the source
    /// starts where the input does.
    pub tracker: Option<&'a ReadTracker>,
}

impl SourceInfo<'_> {
    /// The source is the whole input.
    pub const WHOLE: Self = Self { origin: Origin::START, extent: Extent::Whole, tracker: None };
    /// The source is the first part of the input.
    pub const PARTIAL: Self = Self { extent: Extent::Partial, ..Self::WHOLE };

    /// Whether a callback has asked for more input than this source has, and will be run again. Its
    /// token may then be shorter than the callback has made it.
    pub fn awaits_retry(&self) -> bool {
        let fell_short = |tracker: &ReadTracker| {
            !matches!(
                tracker.lookahead.load(Relaxed),
                ReadTracker::WITHIN_SOURCE | ReadTracker::UNBOUNDED
            )
        };
        self.extent == Extent::Streaming && self.tracker.is_some_and(fell_short)
    }
}

/// How far a callback has tried to look.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lookahead {
    /// No further than the end of its source.
    #[cfg(feature = "alloc")]
    WithinSource,
    /// Up to this index, which is past the end of its source.
    UpTo(usize),
    /// It took `remainder` or `source`, and may have read any amount of that.
    Unbounded,
}

/// What a callback has learnt about where its token is. Each variant takes more to answer than the last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum KnownLocation {
    /// It has not asked.
    #[cfg(feature = "alloc")]
    Nothing = 0,
    /// It has asked for a span or for the source.
    Offset = 1,
    /// It has asked for a line and a column, which have to be counted from the start of the input.
    Line = 2,
}

/// What a callback has read through a temporary lexer and any clones of it.
#[derive(Default)]
pub struct ReadTracker {
    /// A [`Lookahead`], encoded as [`Self::WITHIN_SOURCE`], an index, or [`Self::UNBOUNDED`].
    lookahead: SharedUsize,
    /// The greatest [`KnownLocation`] so far.
    location: SharedUsize,
}

impl ReadTracker {
    const WITHIN_SOURCE: usize = 0;
    const UNBOUNDED: usize = usize::MAX;

    /// Records a look ahead. The first look of known length that fell short is kept, because whatever
    /// the callback did after it was based on a wrong answer.
    #[inline]
    pub fn note_lookahead(&self, lookahead: Lookahead) {
        match (self.lookahead.load(Relaxed), lookahead) {
            (Self::WITHIN_SOURCE | Self::UNBOUNDED, Lookahead::UpTo(index)) => {
                self.lookahead.store(index.min(Self::UNBOUNDED - 1), Relaxed);
            }
            (Self::WITHIN_SOURCE, Lookahead::Unbounded) => {
                self.lookahead.store(Self::UNBOUNDED, Relaxed);
            }
            _ => {}
        }
    }

    /// Records that the callback has learnt where its token is. Any edit before the token may then
    /// change the callback's result.
    #[inline]
    pub fn note_location(&self, location: KnownLocation) {
        self.location.store(self.location.load(Relaxed).max(location as usize), Relaxed);
    }
}

#[cfg(feature = "alloc")]
impl ReadTracker {
    /// How far the callback has tried to look.
    #[inline]
    pub fn lookahead(&self) -> Lookahead {
        match self.lookahead.load(Relaxed) {
            Self::WITHIN_SOURCE => Lookahead::WithinSource,
            Self::UNBOUNDED => Lookahead::Unbounded,
            index => Lookahead::UpTo(index),
        }
    }

    /// What the callback has learnt about where its token is.
    #[inline]
    pub fn location(&self) -> KnownLocation {
        match self.location.load(Relaxed) {
            0 => KnownLocation::Nothing,
            1 => KnownLocation::Offset,
            _ => KnownLocation::Line,
        }
    }
}
