//! How far lexing has got. A lexer, a stream and the command each hold one beside their input.

use crate::scan::interpreter::backend::Backend;
use crate::scan::scanner::Scanner;

use super::modes::Modes;
use crate::text::position::{Anchor, Lines, Origin, Position};
use crate::text::source::Source;

/// The current token, and all that is carried from it to the next.
pub struct Progress<B, M> {
    /// Where the current token starts in the bytes at hand.
    pub start: usize,
    /// Where it ends, and lexing goes on.
    pub end: usize,
    /// What is known of the input.
    pub scanner: Scanner<B>,
    /// The modes.
    pub modes: M,
    /// The last position that was counted.
    pub anchor: Anchor,
}

impl<B: Backend, M: Modes> Default for Progress<B, M> {
    #[inline(always)]
    fn default() -> Self {
        Self {
            start: 0,
            end: 0,
            scanner: Scanner::NEW,
            modes: M::INITIAL,
            anchor: Anchor::default(),
        }
    }
}

impl<B: Backend, M: Modes> Progress<B, M> {
    /// Where the current token starts, if `bytes` are the whole input.
    pub fn position(&self, bytes: &[u8]) -> Position {
        self.anchor.locate(Lines { bytes, origin: &Origin::START }, self.start)
    }

    /// A copy, for the same `text`.
    #[inline(always)]
    pub(crate) fn fork(&self, text: Lines) -> Self {
        let anchor = self.anchor.fork(text, self.start);
        Self { scanner: self.scanner.clone(), modes: self.modes.clone(), anchor, ..*self }
    }

    /// Goes back to `earlier`, but keeps what has been learnt of the grammar since.
    #[inline]
    pub(crate) fn rewind(&mut self, earlier: Self) {
        let mut later = core::mem::replace(self, earlier);
        self.scanner.take_cache_from(&mut later.scanner);
    }

    /// Gives back the last `n` bytes of the current token of `source`.
    #[inline]
    #[track_caller]
    pub(crate) fn unread(&mut self, source: &(impl Source + ?Sized), n: usize) {
        let length = self.end - self.start;
        assert!(n <= length, "cannot unread {n} bytes: the current token has only {length}");
        assert!(
            source.is_boundary(self.end - n),
            "cannot unread {n} bytes: that would split a character"
        );
        self.end -= n;
    }
}
