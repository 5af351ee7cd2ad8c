//! The blocks that margins open and close, as in Python's tokenizer.
//!
//! Each open margin starts with the one before it, so the innermost is kept, with a mark where each
//! ends. The next is compared with that as it arrives, and a stream need not hold on to it.

use crate::scan::outcome::{END, INDENTED_TOO_DEEPLY, UNKNOWN_MARGIN};
use crate::text::bytes::input::Extent;
use crate::text::bytes::{BOM, steps};

use crate::text::Offset;

/// The most blocks that can be open.
const MOST_BLOCKS: u16 = 1000;

/// The most spaces and tabs in a margin.
const MOST_COLUMNS: usize = if cfg!(feature = "alloc") { 65_535 } else { 255 };

/// Set in the last column of an open margin.
const LAST: u8 = 0x80;

/// The actions of the tokens that indentation adds.
#[derive(Clone, Copy)]
pub struct Indentation {
    /// Ends a last line that has no line end.
    pub last_line: u16,
    /// Opens a block.
    pub indent: u16,
    /// Closes one.
    pub dedent: u16,
}

/// The open blocks, and what is known of the current line.
#[derive(Clone, PartialEq)]
pub struct Blocks {
    /// The innermost margin, and after it what the current line has more.
    #[cfg(feature = "alloc")]
    columns: alloc::vec::Vec<u8>,
    #[cfg(not(feature = "alloc"))]
    columns: [u8; MOST_COLUMNS],
    /// The length of that margin.
    width: usize,
    depth: u16,
    /// The blocks that are closed, and have yet to get their token.
    owed: u16,
    line: Line,
}

#[derive(Clone, Copy, PartialEq)]
enum Line {
    /// Lexing has not begun.
    Unseen,
    /// It has had no token.
    Blank(Margin),
    /// It has had one.
    Begun,
}

#[derive(Clone, Copy, PartialEq)]
struct Margin {
    start: Offset,
    /// The columns that have been seen.
    length: usize,
    /// Whether more may follow.
    is_open: bool,
    /// Whether one of them is not that of the innermost margin.
    differs: bool,
}

impl Margin {
    const fn at(start: Offset) -> Self {
        Self { start, length: 0, is_open: true, differs: false }
    }
}

impl Blocks {
    pub(super) const NEW: Self = Self {
        #[cfg(feature = "alloc")]
        columns: alloc::vec::Vec::new(),
        #[cfg(not(feature = "alloc"))]
        columns: [0; MOST_COLUMNS],
        width: 0,
        depth: 0,
        owed: 0,
        line: Line::Unseen,
    };

    #[cfg(feature = "alloc")]
    pub(super) fn shift(&mut self, from: Offset, to: Offset) {
        let mut columns = self.width;
        if let Line::Blank(margin) = &mut self.line {
            margin.start = to.plus(margin.start.after(from));
            columns = columns.max(margin.length);
        }
        self.columns.truncate(columns);
    }

    #[cfg(feature = "alloc")]
    pub(super) fn weight(&self) -> usize {
        self.columns.len()
    }

    /// Starts a line `at` an offset. Returns whether the one before had a token.
    #[inline]
    pub(super) fn start_line(&mut self, at: Offset) -> bool {
        matches!(core::mem::replace(&mut self.line, Line::Blank(Margin::at(at))), Line::Begun)
    }

    /// Whether a closed block is due its token, which then counts as given.
    #[inline]
    pub(super) fn pay_one(&mut self) -> bool {
        self.owed.checked_sub(1).inspect(|&left| self.owed = left).is_some()
    }

    /// Reads what `bytes`, which start at `base`, have of the margin. The last search was `from` there.
    #[inline]
    pub(super) fn measure(&mut self, bytes: &[u8], base: Offset, from: usize, is_text: bool) {
        if let Line::Unseen | Line::Blank(Margin { is_open: true, .. }) = self.line {
            self.read_margin(bytes, base, from, is_text);
        }
    }

    fn read_margin(&mut self, bytes: &[u8], base: Offset, from: usize, is_text: bool) {
        let mut margin = match self.line {
            Line::Blank(margin) => margin,
            _ if from > 0 => {
                // After a `morph` within a line, that line has no margin.
                Margin { is_open: bytes[from - 1] == b'\n', ..Margin::at(base.plus(from)) }
            }
            _ if bytes.is_empty() => return,
            _ => {
                Margin::at(base.plus(if is_text && bytes.starts_with(BOM) { BOM.len() } else { 0 }))
            }
        };
        let rest = bytes.get(margin.start.plus(margin.length).after(base)..).unwrap_or_default();
        for &byte in rest {
            steps::count();
            margin.is_open &= matches!(byte, b' ' | b'\t') && margin.length <= MOST_COLUMNS;
            if !margin.is_open {
                break;
            } else if margin.length < self.width {
                margin.differs |= self.columns[margin.length] & !LAST != byte;
            } else if margin.length < MOST_COLUMNS {
                #[cfg(feature = "alloc")]
                self.columns.resize(margin.length + 1, 0);
                self.columns[margin.length] = byte;
            }
            margin.length += 1;
        }
        self.line = Line::Blank(margin);
    }

    /// The action that comes before a token or an error with this `end`, if any does.
    #[inline]
    pub(super) fn before_token(
        &mut self,
        tokens: Indentation,
        end: Offset,
        extent: Extent,
    ) -> Option<u16> {
        let Line::Blank(Margin { start, length, differs, is_open }) = self.line else {
            return None;
        };
        let width = self.width;
        if end == start {
            // It is a byte order mark.
            return None;
        } else if is_open && extent != Extent::Whole {
            // The token is in the margin, of which there may be more.
            return Some(END);
        } else if differs || (1..width).contains(&length) && self.columns[length - 1] & LAST == 0 {
            return Some(UNKNOWN_MARGIN);
        } else if length > MOST_COLUMNS || (length > width && self.depth == MOST_BLOCKS) {
            return Some(INDENTED_TOO_DEEPLY);
        }
        self.pass_margin();
        if length <= width {
            return self.close_beyond(length).then_some(tokens.dedent);
        }
        self.columns[length - 1] |= LAST;
        (self.width, self.depth) = (length, self.depth + 1);
        Some(tokens.indent)
    }

    /// Goes on with the line in the current block, whatever its margin.
    #[inline]
    pub(super) fn pass_margin(&mut self) {
        self.line = Line::Begun;
    }

    /// The action that comes before the end of the input, if any does.
    pub(super) fn before_end(&mut self, tokens: Indentation) -> Option<u16> {
        if let Line::Begun = self.line {
            self.line = Line::Blank(Margin { is_open: false, ..Margin::at(Offset(0)) });
            return Some(tokens.last_line);
        }
        self.close_beyond(0).then_some(tokens.dedent)
    }

    /// Closes the blocks that are wider than `width`, and pays for the first if there is one.
    #[inline]
    fn close_beyond(&mut self, width: usize) -> bool {
        self.owed =
            self.columns[width..self.width].iter().filter(|&it| it & LAST != 0).count() as u16;
        (self.width, self.depth) = (width, self.depth - self.owed);
        self.pay_one()
    }
}
