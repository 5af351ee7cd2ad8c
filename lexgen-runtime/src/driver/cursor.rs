//! Where a lexer is in its input.

use super::state::{LexerState, StateParts};
use crate::scan::fast::block::Block;
use crate::scan::interpreter::backend::Backend;
use crate::scan::scanner::Scanner;
use crate::text::Span;
use crate::text::line_count::{LineColumnCache, LocatedBytes, Origin};
use crate::text::position::Position;
use crate::text::source::Source;

/// The current token, the lexer's state after it, and two caches. Every token source holds one beside
/// its input. `B` is the back end, and `P` says which parts the state has.
pub struct LexerCursor<B, P: StateParts> {
    /// The index at which the current token starts.
    pub start: usize,
    /// The index at which the current token ends, and the next search starts.
    pub end: usize,
    /// Everything besides the text and the extras that the next item depends on.
    pub state: LexerState<P>,
    /// What earlier searches have learnt about the input. It affects speed, never results.
    pub scanner: Scanner<B>,
    /// The last line and column that were counted.
    pub line_columns: LineColumnCache,
}

impl<B: Backend, P: StateParts> Default for LexerCursor<B, P> {
    #[inline(always)]
    fn default() -> Self {
        Self {
            start: 0,
            end: 0,
            state: LexerState::INITIAL,
            scanner: Scanner::NEW,
            line_columns: LineColumnCache::default(),
        }
    }
}

impl<B: Backend, P: StateParts> LexerCursor<B, P> {
    /// The indices of the current token.
    #[inline(always)]
    pub fn range(&self) -> Span {
        self.start..self.end
    }

    /// The line and column of the current token, for a token source whose `bytes` are the whole input.
    pub fn line_column(&self, bytes: &[u8]) -> Position {
        self.line_columns.locate(LocatedBytes { bytes, origin: &Origin::START }, self.start)
    }

    /// Records that `part` of the current token is at fault, in offsets from the token's start.
    ///
    /// That has to last only until the next search. It is kept in the place of the scanner's bitmaps,
    /// which are only a cache, so that a lexer which never blames has no bytes for it.
    #[inline]
    pub(crate) fn blame(&mut self, part: Span) {
        self.scanner.block = Block::keeping(self.start, [part.start as u64, part.end as u64]);
    }

    /// The part of the current token that is at fault, if one was named and is still in the token.
    #[inline(always)]
    pub(crate) fn blamed(&self) -> Option<Span> {
        let [start, end] = self.scanner.block.kept(self.start)?.map(|offset| offset as usize);
        (end <= self.end - self.start).then_some(start..end)
    }

    /// The cursor for a clone of a lexer over `text`.
    #[inline(always)]
    pub(crate) fn fork(&self, text: LocatedBytes) -> Self {
        Self {
            line_columns: self.line_columns.fork(text, self.start),
            scanner: self.scanner.clone(),
            state: self.state.clone(),
            ..*self
        }
    }

    /// A cursor at the same token for another grammar, in that grammar's initial state.
    #[inline(always)]
    pub(crate) fn morph<C: Backend, Q: StateParts>(self) -> LexerCursor<C, Q> {
        let Self { start, end, line_columns, .. } = self;
        let scanner = Scanner::taking_over(end);
        LexerCursor { start, end, state: LexerState::INITIAL, scanner, line_columns }
    }

    /// Goes back to `earlier`, but keeps the states that a lazy back end has built since.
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

/// Runs `work` on `owner` in a cold function that is not inlined. `cursor` gives the owner's cursor.
///
/// The function also returns the cursor's indices, which are stored again here. That tells the compiler
/// their values on this path too, so it can keep them in registers from token to token.
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn out_of_line<Owner, B, P: StateParts, U>(
    owner: &mut Owner,
    cursor: impl Fn(&mut Owner) -> &mut LexerCursor<B, P>,
    work: impl FnOnce(&mut Owner) -> U,
) -> U {
    #[cold]
    #[inline(never)]
    fn call<U>(work: impl FnOnce() -> U) -> U {
        work()
    }
    let (result, start, end) = call(|| (work(owner), cursor(owner).start, cursor(owner).end));
    (cursor(owner).start, cursor(owner).end) = (start, end);
    result
}
