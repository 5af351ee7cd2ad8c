//! Lines and columns for offsets that are looked up after lexing, in any order.

use alloc::vec::Vec;

use super::position::{Position, ends_line};

/// Maps byte offsets to positions in logarithmic time, however long the lines are.
///
/// ```
/// use lexgen_runtime::{LineIndex, Position};
///
/// let source = "one\n🦀 two";
/// let index = LineIndex::new(source);
/// let two = source.find("two").unwrap();
/// assert_eq!(index.line_column(two), Position { line: 2, column: 3 });
/// assert_eq!(index.line_column_utf16(two), Position { line: 2, column: 4 });
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex {
    line_starts: Vec<usize>,
    /// The non-ASCII characters, in order. Between them, each byte is one column.
    wide: Vec<WideCharacter>,
    length: usize,
}

#[derive(Clone, Copy, Debug)]
struct WideCharacter {
    start: usize,
    end: usize,
    /// The length of the source up to `end`, in each [`Unit`].
    counts: [usize; 2],
}

/// What a column counts.
#[derive(Clone, Copy)]
enum Unit {
    Character,
    Utf16,
}

impl LineIndex {
    /// Reads `source` once. The index does not borrow it.
    pub fn new(source: &str) -> Self {
        let mut index = Self { line_starts: [0].into(), wide: Vec::new(), length: source.len() };
        let mut counts = [0; 2];
        for (start, c) in source.char_indices() {
            if (start, c) != (0, '\u{FEFF}') {
                counts = [counts[0] + 1, counts[1] + c.len_utf16()];
            }
            if !c.is_ascii() {
                index.wide.push(WideCharacter { start, end: start + c.len_utf8(), counts });
            } else if ends_line(source.as_bytes(), start) {
                index.line_starts.push(start + 1);
            }
        }
        index
    }

    /// The position of `offset`, as [`Lexer::line_column`](crate::Lexer::line_column) would give it.
    /// An offset inside a character counts as that character's start, and an offset past the end of
    /// the source as the end.
    pub fn line_column(&self, offset: usize) -> Position {
        self.locate(offset, Unit::Character)
    }

    /// As [`line_column`](Self::line_column), with the column in UTF-16 code units. Subtract one from
    /// the line and the column to get a position of the Language Server Protocol.
    pub fn line_column_utf16(&self, offset: usize) -> Position {
        self.locate(offset, Unit::Utf16)
    }

    /// Another name for [`line_column`](Self::line_column).
    pub fn position(&self, offset: usize) -> Position {
        self.line_column(offset)
    }

    /// Another name for [`line_column_utf16`](Self::line_column_utf16).
    pub fn position_utf16(&self, offset: usize) -> Position {
        self.line_column_utf16(offset)
    }

    fn locate(&self, offset: usize, unit: Unit) -> Position {
        let offset = offset.min(self.length);
        let line = self.line_starts.partition_point(|&start| start <= offset);
        Position {
            line,
            column: self.count(offset, unit) - self.count(self.line_starts[line - 1], unit) + 1,
        }
    }

    /// The length of the source up to `offset`, in `unit`.
    fn count(&self, offset: usize, unit: Unit) -> usize {
        let passed = self.wide.partition_point(|wide| wide.end <= offset);
        let offset = self.wide.get(passed).map_or(offset, |next| next.start.min(offset));
        self.wide[..passed]
            .last()
            .map_or(offset, |last| last.counts[unit as usize] + offset - last.end)
    }
}
