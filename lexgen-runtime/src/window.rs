//! Where a lexer's source lies in the whole input. Only in a stream are the two not the same.

use core::sync::atomic::AtomicBool;
use core::sync::atomic::Ordering::Relaxed;

use crate::engine::nested::Count;
use crate::position::Locator;
use crate::{Position, Span};

#[derive(Debug, Default)]
pub(crate) struct Window {
    /// The bytes of input before the source.
    pub offset: usize,
    pub locator: Locator,
    /// Whether a callback has looked past its match, where a stream may have more to show it.
    pub looked_ahead: AtomicBool,
    /// How far the count of an unfinished `nested` token has got, for a stream to go on from.
    pub nested: Option<Count>,
}

impl Window {
    /// `span` as offsets into the whole input.
    #[inline(always)]
    pub fn absolute(&self, span: Span) -> Span {
        self.offset.wrapping_add(span.start)..self.offset.wrapping_add(span.end)
    }

    /// The position of the offset `at` into `source`.
    pub fn position(&self, source: &[u8], at: usize) -> Position {
        self.locator.locate(source, self.offset, self.offset.wrapping_add(at))
    }

    #[inline(always)]
    pub fn note_lookahead(&self) {
        self.looked_ahead.store(true, Relaxed);
    }
}

/// A copy of a lexer can be run ahead without the original's knowing.
impl Clone for Window {
    fn clone(&self) -> Self {
        self.note_lookahead();
        Self {
            offset: self.offset,
            locator: self.locator.clone(),
            looked_ahead: true.into(),
            nested: None,
        }
    }
}
