//! Lines and columns, worked out only when they are asked for.

use core::fmt;
use core::sync::atomic::Ordering::{Acquire, Release};

use crate::text::bytes::{BOM, steps};

use super::shared::Shared;
use super::{Offset, Span};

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

/// An offset, and the lines and the columns before it.
#[derive(Clone, Copy, Debug)]
pub struct Spot {
    offset: Offset,
    lines: usize,
    columns: usize,
}

/// Where some bytes lie in the whole input.
#[derive(Clone, Copy, Debug)]
pub struct Origin {
    /// The offset of the first.
    pub base: Offset,
    /// A spot among them. No position before it is asked for.
    pub mark: Spot,
}

impl Origin {
    pub const START: Self =
        Self { base: Offset(0), mark: Spot { offset: Offset(0), lines: 0, columns: 0 } };
}

/// Bytes in which positions can be found.
#[derive(Clone, Copy)]
pub struct Lines<'a> {
    pub bytes: &'a [u8],
    pub origin: &'a Origin,
}

impl Lines<'_> {
    /// The spot of `at`, counted on from `known` if that is on the way. In a stream an LF may yet
    /// follow a last CR, so the spot stays before that.
    #[inline(never)]
    fn count(self, known: Option<Spot>, at: usize) -> Spot {
        let (Self { bytes, origin: &Origin { base, mark } }, len) = (self, self.bytes.len());
        let to = at - usize::from(at == len && bytes.ends_with(b"\r"));
        // A spot inside a byte order mark may have been counted before the rest of that had come.
        let first = mark.offset.after(base).max(BOM.len());
        let is_on_the_way = |it: &Spot| (first..=to).contains(&it.offset.after(base));
        let Spot { offset, lines, columns } = known.filter(is_on_the_way).unwrap_or(mark);
        let passed = offset.after(base)..to;
        let breaks = line_breaks(bytes, passed.clone());
        let last_break = (breaks > 0).then(|| passed.clone().rfind(|&at| ends_line(bytes, at)));
        let columns = match last_break.flatten() {
            Some(last) => self.width(last + 1..to),
            None => columns + self.width(passed),
        };
        Spot { offset: base.plus(to), lines: lines + breaks, columns }
    }

    /// The characters that start in `range`.
    fn width(self, range: Span) -> usize {
        let is_first = self.origin.base == Offset(0) && range.contains(&0);
        let characters = self.bytes[range].iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
        characters - usize::from(is_first && self.bytes.starts_with(BOM))
    }
}

/// Remembers the last position that was asked for, so that the next costs only the way from there.
///
/// It changes behind a shared reference, and yet lexers are `Sync`. Threads that share one can only
/// ask for the same offset, so all write the same. The offset reads [`Self::BUSY`] meanwhile, and a
/// thread that sees it change counts from the origin.
#[derive(Debug, Default)]
pub struct Anchor([Shared; 3]);

impl Anchor {
    const BUSY: usize = usize::MAX;

    /// How far an anchor may lag behind when it is copied.
    const SLACK: usize = 1024;

    /// The position of `at`.
    pub fn locate(&self, text: Lines, at: usize) -> Position {
        match self.advance(text, at) {
            Spot { offset, lines, columns } if offset == text.origin.base.plus(at) => {
                Position { line: lines + 1, column: columns + 1 }
            }
            before_return => Position { line: before_return.lines + 2, column: 1 },
        }
    }

    /// Moves to `at`.
    #[inline(always)]
    pub fn advance(&self, text: Lines, at: usize) -> Spot {
        let (spot, [offset, lines, columns]) = (text.count(self.spot(), at), &self.0);
        offset.store(Self::BUSY, Release);
        lines.store(spot.lines, Release);
        columns.store(spot.columns, Release);
        offset.store(spot.offset.0, Release);
        spot
    }

    /// A copy for use from `at` on. What a copy counts is lost with it, so this one keeps up, or
    /// copies that are made to look ahead would each count from the start.
    #[inline(always)]
    pub fn fork(&self, text: Lines, at: usize) -> Self {
        let is_near = |it: &Spot| text.origin.base.plus(at).after(it.offset) <= Self::SLACK;
        Self::at(self.spot().filter(is_near).unwrap_or_else(|| self.advance(text, at)))
    }

    /// A copy as it is.
    #[cfg(feature = "alloc")]
    pub fn copy(&self) -> Self {
        self.spot().map_or_else(Self::default, Self::at)
    }

    #[inline(always)]
    fn at(spot: Spot) -> Self {
        Self([Shared::new(spot.offset.0), Shared::new(spot.lines), Shared::new(spot.columns)])
    }

    #[inline(always)]
    fn spot(&self) -> Option<Spot> {
        let [offset, lines, columns] = &self.0;
        let at = offset.load(Acquire);
        let spot =
            Spot { offset: Offset(at), lines: lines.load(Acquire), columns: columns.load(Acquire) };
        (at != Self::BUSY && at == offset.load(Acquire)).then_some(spot)
    }
}

/// Whether a line ends with the byte at `at`.
pub fn ends_line(bytes: &[u8], at: usize) -> bool {
    bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
}

/// A stream counts every line, so this is written for the compiler to vectorise.
fn line_breaks(bytes: &[u8], range: Span) -> usize {
    const GROUP: usize = 224;
    steps::add(range.len() / GROUP);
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
