//! Positions of offsets that were kept, asked for later and in any order.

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
/// assert_eq!(index.position(two), Position { line: 2, column: 3 });
/// assert_eq!(index.position_utf16(two), Position { line: 2, column: 4 });
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex {
    line_starts: Vec<usize>,
    /// The characters beyond ASCII, in order.
    wide: Vec<Wide>,
    length: usize,
}

#[derive(Clone, Copy, Debug)]
struct Wide {
    start: usize,
    end: usize,
    /// The characters and the UTF-16 units of the source up to `end`.
    counts: [usize; 2],
}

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
                index.wide.push(Wide { start, end: start + c.len_utf8(), counts });
            } else if ends_line(source.as_bytes(), start) {
                index.line_starts.push(start + 1);
            }
        }
        index
    }

    /// The position of `offset`, as [`Lexer::position`](crate::Lexer::position) would give it. An
    /// offset inside a character counts as its start, and one past the end as the end.
    pub fn position(&self, offset: usize) -> Position {
        self.locate(offset, Unit::Character)
    }

    /// As [`position`](Self::position), with the column in UTF-16 units. The Language Server
    /// Protocol wants these, less one each.
    pub fn position_utf16(&self, offset: usize) -> Position {
        self.locate(offset, Unit::Utf16)
    }

    fn locate(&self, offset: usize, unit: Unit) -> Position {
        let offset = offset.min(self.length);
        let line = self.line_starts.partition_point(|&start| start <= offset);
        Position {
            line,
            column: self.count(offset, unit) - self.count(self.line_starts[line - 1], unit) + 1,
        }
    }

    /// The units before `offset`.
    fn count(&self, offset: usize, unit: Unit) -> usize {
        let passed = self.wide.partition_point(|wide| wide.end <= offset);
        let offset = self.wide.get(passed).map_or(offset, |next| next.start.min(offset));
        self.wide[..passed]
            .last()
            .map_or(offset, |last| last.counts[unit as usize] + offset - last.end)
    }
}
