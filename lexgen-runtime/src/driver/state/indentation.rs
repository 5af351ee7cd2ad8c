//! The blocks that indentation opens and closes, as in Python's tokenizer.
//!
//! A line's *margin* is its leading spaces and tabs, and margins are compared as text. The margin of
//! each open block is a prefix of that of the next, so only the innermost is stored, with a flag on
//! each column at which a block's margin ends. The current line's margin is compared with the stored
//! one as its bytes arrive, so a stream need not keep them.

use super::part::StatePart;
use crate::scan::outcome::{END, INDENTED_TOO_DEEPLY, UNKNOWN_MARGIN};
use crate::text::bytes::input::Extent;
use crate::text::bytes::{BOM, steps};
use crate::text::{Offset, Span};

/// The most blocks that can be open.
const MAX_BLOCKS: u16 = 1000;

/// The most spaces and tabs in a margin.
const MAX_COLUMNS: usize = if cfg!(feature = "alloc") { 65_535 } else { 255 };

/// The flag on a stored column that is the last of an open block's margin.
const ENDS_BLOCK: u8 = 0x80;

const FORM_FEED: u8 = 0x0C;

/// The actions of the tokens that indentation adds.
#[derive(Clone, Copy)]
pub struct IndentationActions {
    /// The line end that is added to a last line which has none.
    pub last_line: u16,
    /// The token that opens a block.
    pub indent: u16,
    /// The token that closes a block.
    pub dedent: u16,
    /// The token for the line end of a blank line. A grammar that has one loses no text, so a byte order
    /// mark that no rule matches becomes such a token too.
    pub blank: Option<u16>,
}

/// The open blocks, and what is known about the current line.
#[derive(Clone, PartialEq, Hash)]
pub struct Indentation {
    /// The margin of the innermost block, followed by any further columns of the current line's margin.
    #[cfg(feature = "alloc")]
    columns: alloc::vec::Vec<u8>,
    #[cfg(not(feature = "alloc"))]
    columns: [u8; MAX_COLUMNS],
    /// The length of the innermost block's margin.
    width: usize,
    /// How many blocks are open.
    depth: u16,
    /// How many blocks have been closed without their dedent token having been given out.
    pending_dedents: u16,
    line: Line,
}

#[derive(Clone, Copy, PartialEq, Hash)]
enum Line {
    /// Lexing has not begun, so the start of the first line is not known.
    Unseen,
    /// The current line has had no token so far.
    Blank(Margin),
    /// The current line has had a token, and its margin has been dealt with.
    Begun,
}

/// The margin of the current line, as far as it has been read.
#[derive(Clone, Copy, PartialEq, Hash)]
struct Margin {
    start: Offset,
    length: usize,
    end: MarginEnd,
    /// Whether one of its columns differs from that column of the innermost block's margin.
    differs: bool,
}

#[derive(Clone, Copy, PartialEq, Hash)]
enum MarginEnd {
    /// The input read so far ends inside the margin.
    Open,
    /// A form feed follows. If that is skipped, the margin starts again after it, as in Python.
    FormFeed,
    Closed,
}

impl Margin {
    const fn new(start: Offset, end: MarginEnd) -> Self {
        Self { start, length: 0, end, differs: false }
    }

    /// The index after the last column that has been read, in a window that starts at `base`.
    fn end_index(&self, base: Offset) -> usize {
        self.start.plus(self.length).index_from(base)
    }
}

impl StatePart for Indentation {
    const AT_START: Self = Self {
        #[cfg(feature = "alloc")]
        columns: alloc::vec::Vec::new(),
        #[cfg(not(feature = "alloc"))]
        columns: [0; MAX_COLUMNS],
        width: 0,
        depth: 0,
        pending_dedents: 0,
        line: Line::Unseen,
    };
}

impl Indentation {
    /// Moves the lexer's offset from `from` to `to`, and drops stored columns that are no longer used.
    pub(super) fn rebase(&mut self, from: Offset, to: Offset) {
        let mut used_columns = self.width;
        if let Line::Blank(margin) = &mut self.line {
            margin.start = to.plus(margin.start.index_from(from));
            used_columns = used_columns.max(margin.length);
        }
        #[cfg(feature = "alloc")]
        self.columns.truncate(used_columns);
        #[cfg(not(feature = "alloc"))]
        self.columns[used_columns.min(MAX_COLUMNS)..].fill(0);
    }

    #[cfg(feature = "alloc")]
    pub(super) fn heap_size(&self) -> usize {
        self.columns.len()
    }

    /// Starts a new line at offset `at`. Returns whether the line before it was blank.
    #[inline]
    pub(crate) fn start_line(&mut self, at: Offset) -> bool {
        let line = Line::Blank(Margin::new(at, MarginEnd::Open));
        !matches!(core::mem::replace(&mut self.line, line), Line::Begun)
    }

    /// Takes one pending dedent, if there is one.
    #[inline]
    pub(crate) fn pop_dedent(&mut self) -> bool {
        let is_pending = self.pending_dedents > 0;
        self.pending_dedents -= u16::from(is_pending);
        is_pending
    }

    /// Reads as much of the current line's margin as is in `bytes`, a window that starts at `base`.
    /// `skipped` runs from the end of the last token over the text that is known to give no token.
    ///
    /// Returns the index up to which the outcome depends on the input.
    #[inline]
    pub(crate) fn read_margin(
        &mut self,
        bytes: &[u8],
        base: Offset,
        skipped: Span,
        is_text: bool,
    ) -> usize {
        let margin = match self.line {
            Line::Begun | Line::Blank(Margin { end: MarginEnd::Closed, .. }) => return 0,
            Line::Blank(margin) => margin,
            Line::Unseen if bytes.is_empty() => return 0,
            Line::Unseen => first_margin(bytes, base, skipped.start, is_text),
        };
        self.continue_margin(margin, bytes, base, skipped)
    }

    fn continue_margin(
        &mut self,
        mut margin: Margin,
        bytes: &[u8],
        base: Offset,
        skipped: Span,
    ) -> usize {
        let mut read_end = 0;
        loop {
            let at = margin.end_index(base);
            match margin.end {
                MarginEnd::Open => {
                    steps::count();
                    read_end = at.saturating_add(1);
                    let Some(&byte) = bytes.get(at) else { break };
                    self.add_column(&mut margin, byte);
                }
                MarginEnd::FormFeed if skipped.contains(&at) => {
                    margin = Margin::new(base.plus(at + 1), MarginEnd::Open);
                }
                MarginEnd::FormFeed | MarginEnd::Closed => break,
            }
        }
        self.line = Line::Blank(margin);
        read_end
    }

    /// Adds `byte` to `margin`, or ends the margin there.
    #[inline]
    fn add_column(&mut self, margin: &mut Margin, byte: u8) {
        if !matches!(byte, b' ' | b'\t') || margin.length > MAX_COLUMNS {
            margin.end = if byte == FORM_FEED { MarginEnd::FormFeed } else { MarginEnd::Closed };
            return;
        }
        if margin.length < self.width {
            margin.differs |= self.columns[margin.length] & !ENDS_BLOCK != byte;
        } else if margin.length < MAX_COLUMNS {
            #[cfg(feature = "alloc")]
            self.columns.resize(margin.length + 1, 0);
            self.columns[margin.length] = byte;
        }
        margin.length += 1;
    }

    /// The action that has to come before a token or an error which ends at `token_end`: an indent, the
    /// first of some dedents, an error in the margin, or `END` if more input is needed to tell.
    #[inline]
    pub(crate) fn before_token(
        &mut self,
        actions: IndentationActions,
        token_end: Offset,
        extent: Extent,
    ) -> Option<u16> {
        let Line::Blank(Margin { start, length, end, differs }) = self.line else { return None };
        let width = self.width;
        if token_end == start {
            // The token is a byte order mark, which comes before the first line's margin.
            return None;
        }
        if end == MarginEnd::Open && extent != Extent::Whole {
            // The token lies inside the margin, which may go on in input that has yet to arrive.
            return Some(END);
        }
        if differs || (1..width).contains(&length) && self.columns[length - 1] & ENDS_BLOCK == 0 {
            return Some(UNKNOWN_MARGIN);
        }
        if length > MAX_COLUMNS || (length > width && self.depth == MAX_BLOCKS) {
            return Some(INDENTED_TOO_DEEPLY);
        }
        self.accept_margin();
        if length <= width {
            return self.close_blocks_wider_than(length).then_some(actions.dedent);
        }
        self.columns[length - 1] |= ENDS_BLOCK;
        self.width = length;
        self.depth += 1;
        Some(actions.indent)
    }

    /// Marks the current line's margin as dealt with, so that the line's tokens follow without a check.
    #[inline]
    pub(crate) fn accept_margin(&mut self) {
        self.line = Line::Begun;
    }

    /// The action that has to come before the end of the input: a missing line end, or a dedent.
    pub(crate) fn before_end(&mut self, actions: IndentationActions) -> Option<u16> {
        if let Line::Begun = self.line {
            self.line = Line::Blank(Margin::new(Offset::ZERO, MarginEnd::Closed));
            return Some(actions.last_line);
        }
        self.close_blocks_wider_than(0).then_some(actions.dedent)
    }

    /// Closes the blocks whose margins are longer than `width`. Returns whether there were any. The
    /// caller then gives out the first dedent, and the others are left pending.
    #[inline]
    fn close_blocks_wider_than(&mut self, width: usize) -> bool {
        let closed = self.columns[width..self.width].iter().filter(|&it| it & ENDS_BLOCK != 0);
        self.pending_dedents = closed.count() as u16;
        self.width = width;
        self.depth -= self.pending_dedents;
        self.pop_dedent()
    }
}

/// The margin of the line in which a lexer starts, at index `at` of `bytes`.
fn first_margin(bytes: &[u8], base: Offset, at: usize, is_text: bool) -> Margin {
    match bytes[..at].last() {
        None if is_text && bytes.starts_with(BOM) => {
            Margin::new(base.plus(BOM.len()), MarginEnd::Open)
        }
        None | Some(b'\n') => Margin::new(base.plus(at), MarginEnd::Open),
        // The lexer was made by `morph` in the middle of a line, so its first line has no margin.
        Some(_) => Margin::new(base.plus(at), MarginEnd::Closed),
    }
}
