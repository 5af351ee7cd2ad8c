//! The part of a text that is at hand.

use core::ops::Deref;

use crate::text::bytes::input::{Extent, Input};
use crate::text::growable::Growable;
use crate::text::line_count::{LocatedBytes, Origin};

/// What comes after a window.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum WindowEnd {
    /// More text may follow.
    Open,
    /// Bytes that the rules cannot read follow, such as invalid UTF-8. To a search this is an end of
    /// the input, but `eof` rules do not run, and a token that is cut short here is not an error of
    /// the grammar.
    Interrupted,
    /// The whole input ends here.
    Final,
}

/// A window of the input. `Text` owns or borrows its text.
pub struct Window<Text> {
    /// The text of the window.
    pub text: Text,
    /// Where the text lies in the whole input.
    pub origin: Origin,
    end: WindowEnd,
    /// `end` as a search understands it. It is stored because searches take it by reference.
    pub(super) extent: Extent,
}

/// As much of a window as one search or callback is allowed to see.
pub(super) struct View<'a, S: ?Sized> {
    pub text: &'a S,
    pub extent: Extent,
    /// Whether the view was cut to the length asked for. If not, it is the whole window.
    pub is_cut: bool,
}

impl<S: Growable + ?Sized, Text: Deref<Target = S>> Window<Text> {
    /// A window over `text` at the start of the input, after which more may follow.
    pub fn new(text: Text) -> Self {
        Self { text, origin: Origin::START, end: WindowEnd::Open, extent: Extent::Streaming }
    }

    #[inline]
    pub fn end(&self) -> WindowEnd {
        self.end
    }

    pub(super) fn set_end(&mut self, end: WindowEnd) {
        self.end = end;
        self.extent = if end == WindowEnd::Open { Extent::Streaming } else { Extent::Whole };
    }

    #[inline]
    pub fn source(&self) -> &S {
        &self.text
    }

    #[inline]
    pub fn bytes(&self) -> &[u8] {
        self.source().__bytes()
    }

    /// The window as lines are counted in it.
    pub fn located_bytes(&self) -> LocatedBytes<'_> {
        LocatedBytes { bytes: self.bytes(), origin: &self.origin }
    }

    /// The whole window as the scan reads it.
    pub fn input(&self) -> Input<'_> {
        Input { bytes: self.bytes(), extent: self.extent }
    }

    /// The window up to index `end`, extended to a whole character, or the whole window if it is
    /// shorter. What is decided within a cut view cannot depend on how much more the window holds.
    #[inline]
    pub(super) fn view(&self, end: usize) -> View<'_, S> {
        let source = self.source();
        if end > self.bytes().len() {
            return View { text: source, extent: self.extent, is_cut: false };
        }
        let text = source.prefix(source.find_boundary(end));
        View { text, extent: Extent::Streaming, is_cut: true }
    }

    /// The reach of something that has read the whole window. The end of the input counts as one more
    /// byte, because appending to the text changes what was read there.
    pub(super) fn full_reach(&self) -> usize {
        self.bytes().len() + usize::from(self.end != WindowEnd::Open)
    }
}

impl<'a, S: Growable + ?Sized> View<'a, S> {
    /// The view as the scan reads it.
    #[inline]
    pub fn input(&self) -> Input<'a> {
        Input { bytes: self.text.__bytes(), extent: self.extent }
    }
}
