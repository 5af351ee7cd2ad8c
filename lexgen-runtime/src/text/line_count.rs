//! Counts lines and columns on demand.
//!
//! Lexing itself counts nothing. When a position is asked for, the bytes between the previous such
//! position and the new one are counted, so asking for every token's position is linear overall.

use core::sync::atomic::Ordering::{Acquire, Release};

use super::bytes::{BOM, steps};
use super::offset::{Offset, Span};
use super::position::{Position, ends_line};
use super::shared::SharedUsize;

/// How many whole lines come before `offset`, and how many characters of its own line.
#[derive(Clone, Copy, Debug)]
pub struct LineCount {
    offset: Offset,
    lines: usize,
    columns: usize,
}

/// Where a window of text lies in the whole input.
#[derive(Clone, Copy, Debug)]
pub struct Origin {
    /// The offset of the window's first byte.
    pub base: Offset,
    /// The count at some byte of the window. No position before that byte can be asked for.
    pub counted: LineCount,
}

impl Origin {
    /// The origin of a window that starts where the input does.
    pub const START: Self = Self::uncounted(Offset::ZERO);

    /// The origin of a window at `base` whose lines and columns count from there, as if no text came
    /// before it.
    pub const fn uncounted(base: Offset) -> Self {
        Self { base, counted: LineCount { offset: base, lines: 0, columns: 0 } }
    }
}

/// The bytes of a window together with its origin, which is all that counting needs.
#[derive(Clone, Copy)]
pub struct LocatedBytes<'a> {
    /// The bytes of the window.
    pub bytes: &'a [u8],
    /// Where they lie in the whole input.
    pub origin: &'a Origin,
}

impl LocatedBytes<'_> {
    /// The count at index `at`. It starts from `cached` if that lies before `at`, and otherwise from
    /// the origin.
    ///
    /// If the window ends with a CR and `at` is its end, an LF may yet arrive and make the two one
    /// line end. The count then stops before the CR.
    #[inline(never)]
    fn count(self, cached: Option<LineCount>, at: usize) -> LineCount {
        let (bytes, Origin { base, counted }) = (self.bytes, *self.origin);
        let end = at - usize::from(at == bytes.len() && bytes.ends_with(b"\r"));
        // A count inside a byte order mark may have been made before the rest of the mark arrived.
        let first_usable = counted.offset.index_from(base).max(BOM.len());
        let is_usable = |it: &LineCount| (first_usable..=end).contains(&it.offset.index_from(base));
        let from = cached.filter(is_usable).unwrap_or(counted);

        let passed = from.offset.index_from(base)..end;
        let line_ends = count_line_ends(bytes, passed.clone());
        let last_line_end = match line_ends {
            0 => None,
            _ => passed.clone().rfind(|&at| ends_line(bytes, at)),
        };
        let columns = match last_line_end {
            Some(last) => self.count_characters(last + 1..end),
            None => from.columns + self.count_characters(passed),
        };
        LineCount { offset: base.plus(end), lines: from.lines + line_ends, columns }
    }

    /// The characters that start in `range`, not counting a byte order mark.
    fn count_characters(self, range: Span) -> usize {
        let starts_input = self.origin.base == Offset::ZERO && range.contains(&0);
        let characters = self.bytes[range].iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
        characters - usize::from(starts_input && self.bytes.starts_with(BOM))
    }
}

/// The last [`LineCount`] that a lexer made, so that the next one can start from there.
///
/// Positions can be asked for through `&Lexer`, and lexers are `Sync`, so the cache is a seqlock over
/// three atomics. Threads that share a lexer all ask about the same token and so write the same
/// values, which is why writers need no lock. A reader that overlaps a write ignores the cache.
#[derive(Debug, Default)]
pub struct LineColumnCache {
    /// [`Self::WRITING`] while the other two fields are being changed.
    offset: SharedUsize,
    lines: SharedUsize,
    columns: SharedUsize,
}

impl LineColumnCache {
    const WRITING: usize = usize::MAX;

    /// The most bytes by which the cache of a cloned lexer may lag behind its token.
    const MAX_LAG: usize = 1024;

    /// The position of index `at` of `text`.
    pub fn locate(&self, text: LocatedBytes, at: usize) -> Position {
        let LineCount { offset, lines, columns } = self.advance(text, at);
        if offset == text.origin.base.plus(at) {
            Position { line: lines + 1, column: columns + 1 }
        } else {
            // The count stopped before a CR at the end of the window, and `at` comes after that.
            Position { line: lines + 2, column: 1 }
        }
    }

    /// Counts up to index `at` of `text`, and caches the result.
    #[inline(always)]
    pub fn advance(&self, text: LocatedBytes, at: usize) -> LineCount {
        let count = text.count(self.load(), at);
        self.offset.store(Self::WRITING, Release);
        self.lines.store(count.lines, Release);
        self.columns.store(count.columns, Release);
        self.offset.store(count.offset.0, Release);
        count
    }

    /// The cache for a clone of a lexer whose token starts at index `at`.
    ///
    /// What a clone counts is lost when it is dropped. If the original never caught up, each clone
    /// that a parser makes to look ahead would count from the start of the input.
    #[inline(always)]
    pub fn fork(&self, text: LocatedBytes, at: usize) -> Self {
        let token = text.origin.base.plus(at);
        let is_near = |it: &LineCount| token.index_from(it.offset) <= Self::MAX_LAG;
        Self::holding(self.load().filter(is_near).unwrap_or_else(|| self.advance(text, at)))
    }

    /// Whether the cached count lies after index `at` of `text`.
    #[cfg(feature = "alloc")]
    pub fn is_past(&self, text: LocatedBytes, at: usize) -> bool {
        self.load().is_some_and(|count| count.offset.index_from(text.origin.base) > at)
    }

    /// A copy of the cache, however far it lags.
    #[cfg(feature = "alloc")]
    pub fn copy(&self) -> Self {
        self.load().map_or_else(Self::default, Self::holding)
    }

    #[inline(always)]
    fn holding(LineCount { offset, lines, columns }: LineCount) -> Self {
        Self {
            offset: SharedUsize::new(offset.0),
            lines: SharedUsize::new(lines),
            columns: SharedUsize::new(columns),
        }
    }

    /// The cached count, unless another thread is writing it.
    #[inline(always)]
    fn load(&self) -> Option<LineCount> {
        let offset = self.offset.load(Acquire);
        let (lines, columns) = (self.lines.load(Acquire), self.columns.load(Acquire));
        let is_stable = offset != Self::WRITING && offset == self.offset.load(Acquire);
        is_stable.then_some(LineCount { offset: Offset(offset), lines, columns })
    }
}

/// The lines that end in `range`. A stream counts every line of its input, so this sums groups of
/// bytes in 8-bit counters, which the compiler turns into vector code.
fn count_line_ends(bytes: &[u8], range: Span) -> usize {
    const GROUP: usize = 224;
    steps::add(range.len() / GROUP);
    let (mut count, mut at) = (0, range.start);
    while let Some(group) = bytes[at..range.end].first_chunk::<{ GROUP + 1 }>() {
        let (mut feeds, mut returns) = (0_u8, 0_u8);
        for &byte in &group[..GROUP] {
            feeds = feeds.wrapping_add((byte == b'\n').into());
            returns = returns.wrapping_add((byte == b'\r').into());
        }
        count += usize::from(feeds);
        if returns > 0 {
            let is_lone = |at: usize| (group[at] == b'\r') & (group[at + 1] != b'\n');
            let lone = (0..GROUP).fold(0, |sum: u8, at| sum.wrapping_add(is_lone(at).into()));
            count += usize::from(lone);
        }
        at += GROUP;
    }
    count + (at..range.end).filter(|&at| ends_line(bytes, at)).count()
}
