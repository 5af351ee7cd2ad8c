//! Lines and columns, worked out only when they are asked for.

use core::fmt;
use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use crate::engine::classes::BOM;

/// A place in the input. LF, CRLF and a lone CR each end a line.
///
/// ```
/// # use lexgen_runtime::{Lexer, Position};
/// # #[derive(Lexer)]
/// # #[lexer(skip r"\s+")]
/// # enum Token { #[regex(r"\w+")] Word }
/// let mut lex = Token::lexer("eins\r\nfünf sechs");
/// lex.nth(2);
/// assert_eq!(lex.position(), Position { line: 2, column: 6 });
/// assert_eq!(lex.position().to_string(), "2:6");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line, from 1.
    pub line: usize,
    /// The column, from 1, in characters. A byte order mark takes none.
    pub column: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// `position` for a lexer that is behind a shared reference. The derive brings it into the scope
/// of its enum; elsewhere, import it.
///
/// The lexers' own methods take `&mut self`. If they did not, a call through a `&mut`, as in a
/// callback, would find [`Iterator::position`].
///
/// ```
/// use lexgen_runtime::{Lex, Lexer, Locate};
///
/// fn line<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>) -> usize {
///     lexer.position().line
/// }
/// ```
pub trait Locate {
    /// The line and column at which the current token starts.
    fn position(&self) -> Position;
}

/// Remembers the last position that was asked for, so that the next costs only the way from there.
///
/// It changes behind a shared reference, and yet lexers are `Sync`. Threads that share one can only
/// ask for the same offset. Each reads the current anchor, writes the same answer to the other and
/// makes that the current one, so no anchor is written while it is read.
#[derive(Debug, Default)]
pub(crate) struct Locator {
    /// An offset, and the lines and columns before it.
    anchors: [[AtomicUsize; 3]; 2],
    current: AtomicUsize,
}

impl Locator {
    /// The position of `offset` in an input of which `bytes` are those from `base` on. They must
    /// reach from the last offset asked for to this one.
    pub fn locate(&self, bytes: &[u8], base: usize, offset: usize) -> Position {
        // In a stream an LF may yet follow a last CR, so the anchor must not count it as a line.
        if offset.wrapping_sub(base) == bytes.len() && bytes.ends_with(b"\r") {
            let Position { line, .. } = self.locate(bytes, base, offset.wrapping_sub(1));
            return Position { line: line + 1, column: 1 };
        }
        let current = self.current.load(Acquire);
        let [known, mut lines, mut columns] =
            self.anchors[current].each_ref().map(|cell| cell.load(Relaxed));
        if offset != known {
            let (from, to) = (known.wrapping_sub(base), offset.wrapping_sub(base));
            let passed = from.min(to)..from.max(to);
            let breaks = line_breaks(bytes, passed.clone());
            let width = |range| width(bytes, range, base);
            lines = if from < to { lines + breaks } else { lines - breaks };
            columns = match breaks {
                0 if from < to => columns + width(passed),
                0 => columns - width(passed),
                _ => width((0..to).rfind(|&at| ends_line(bytes, at)).map_or(0, |at| at + 1)..to),
            };
            for (cell, value) in self.anchors[1 - current].iter().zip([offset, lines, columns]) {
                cell.store(value, Relaxed);
            }
            self.current.store(1 - current, Release);
        }
        Position { line: lines + 1, column: columns + 1 }
    }
}

impl Clone for Locator {
    fn clone(&self) -> Self {
        let mut copy = Self::default();
        copy.anchors[0] = self.anchors[self.current.load(Acquire)]
            .each_ref()
            .map(|cell| cell.load(Relaxed).into());
        copy
    }
}

/// Whether a line ends with the byte at `at`.
pub(crate) fn ends_line(bytes: &[u8], at: usize) -> bool {
    bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
}

/// A stream counts every line, so this is written for the compiler to vectorise.
fn line_breaks(bytes: &[u8], range: core::ops::Range<usize>) -> usize {
    const GROUP: usize = 224;
    let (mut count, mut at) = (0, range.start);
    while let Some(group) = bytes[at..range.end].first_chunk::<{ GROUP + 1 }>() {
        let (feeds, returns) =
            group[..GROUP].iter().fold((0_u8, 0_u8), |(feeds, returns), &byte| {
                (
                    feeds.wrapping_add((byte == b'\n').into()),
                    returns.wrapping_add((byte == b'\r').into()),
                )
            });
        count += usize::from(feeds);
        if returns > 0 {
            let is_lone = |at: usize| (group[at] == b'\r') & (group[at + 1] != b'\n');
            count +=
                usize::from((0..GROUP).fold(0, |sum: u8, at| sum.wrapping_add(is_lone(at).into())));
        }
        at += GROUP;
    }
    count + (at..range.end).filter(|&at| ends_line(bytes, at)).count()
}

/// The characters that start in `range`.
fn width(bytes: &[u8], range: core::ops::Range<usize>, base: usize) -> usize {
    let has_mark = base == 0 && range.contains(&0) && bytes.starts_with(BOM);
    bytes[range].iter().filter(|&&byte| byte & 0xC0 != 0x80).count() - usize::from(has_mark)
}
