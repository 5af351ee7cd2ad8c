//! Converts between offsets and positions after lexing, in any order, and follows edits of the text.
//!
//! The index is a [sum tree](super::sum_tree) over the text's [`runs`]. Every conversion looks for the
//! longest prefix of the text within some length in one unit, and reads off its length in another.

mod runs;

use core::fmt::{self, Debug};

use runs::{Kind, Run, RunBuilder, Totals};

use super::Span;
use super::position::Position;
use super::sum_tree::{Summarize, Summary, Tree};

/// Converts between byte offsets and positions in logarithmic time, however long the lines are. LF,
/// CRLF and a lone CR each end a line.
///
/// ```
/// use lexgen_runtime::{LineIndex, Position};
///
/// let source = "one\n🦀 two";
/// let index = LineIndex::new(source);
/// let two = source.find("two").unwrap();
/// assert_eq!(index.line_column(two), Position { line: 2, column: 3 });
/// assert_eq!(index.line_column_utf16(two), Position { line: 2, column: 4 });
/// assert_eq!(index.offset_utf16(Position { line: 2, column: 4 }), two);
/// ```
#[derive(Clone)]
pub struct LineIndex {
    runs: Tree<Run>,
}

impl LineIndex {
    /// Reads `source` once. The index does not borrow it.
    pub fn new(source: &str) -> Self {
        let mut index = Self { runs: Tree::new() };
        index.edit(0..0, source);
        index
    }

    /// The position of `offset`, as [`Lexer::line_column`](crate::Lexer::line_column) would give it.
    /// An offset inside a character counts as that character's start, and an offset past the end of
    /// the source as the end.
    pub fn line_column(&self, offset: usize) -> Position {
        self.position_in(offset, |totals| totals.characters)
    }

    /// As [`line_column`](Self::line_column), with the column in UTF-16 code units. Subtract one from
    /// the line and the column to get a position of the Language Server Protocol.
    pub fn line_column_utf16(&self, offset: usize) -> Position {
        self.position_in(offset, |totals| totals.utf16)
    }

    /// Another name for [`line_column`](Self::line_column).
    pub fn position(&self, offset: usize) -> Position {
        self.line_column(offset)
    }

    /// Another name for [`line_column_utf16`](Self::line_column_utf16).
    pub fn position_utf16(&self, offset: usize) -> Position {
        self.line_column_utf16(offset)
    }

    /// The offset of `position`: the inverse of [`line_column`](Self::line_column). It is always a
    /// character boundary of the source.
    ///
    /// A column past the end of its line means that end, before the LF, CRLF or CR. A line past the end
    /// of the source means the end of the source. A line or a column of 0 counts as 1. The first column
    /// of the first line comes after a byte order mark.
    ///
    /// ```
    /// # use lexgen_runtime::{LineIndex, Position};
    /// let index = LineIndex::new("one\r\ntwo");
    /// assert_eq!(index.offset(Position { line: 2, column: 2 }), 6);
    /// assert_eq!(index.offset(Position { line: 1, column: 99 }), 3);
    /// assert_eq!(index.offset(Position { line: 99, column: 1 }), 8);
    /// ```
    pub fn offset(&self, position: Position) -> usize {
        self.offset_in(position, |totals| totals.characters)
    }

    /// As [`offset`](Self::offset), with the column in UTF-16 code units. A column between the two
    /// units of one character means the start of that character.
    pub fn offset_utf16(&self, position: Position) -> usize {
        self.offset_in(position, |totals| totals.utf16)
    }

    /// Updates the index for an edit that replaced the bytes in `old_range` with `new_text`. It needs
    /// none of the other text, and its time is logarithmic in the length of that.
    ///
    /// ```
    /// # use lexgen_runtime::{LineIndex, Position};
    /// let mut index = LineIndex::new("one two");
    /// index.edit(3..4, "\r\n");
    /// assert_eq!(index.line_column(5), Position { line: 2, column: 1 });
    /// ```
    ///
    /// # Panics
    ///
    /// If the range is not in the old text, or starts or ends inside a character. The index then stays
    /// as it was.
    #[track_caller]
    pub fn edit(&mut self, old_range: Span, new_text: &str) {
        let length = self.runs.sum().bytes;
        assert!(
            old_range.start <= old_range.end && old_range.end <= length,
            "cannot edit {old_range:?}: that is not a range of the old text, which has {length} bytes"
        );
        let [start, end] =
            [old_range.start, old_range.end].map(|at| self.prefix(at, |totals| totals.bytes));
        assert!(
            (start.bytes..end.bytes) == old_range,
            "cannot edit {old_range:?}: that would split a character"
        );

        // The runs of the characters on both sides of the edit are rebuilt too. The edit may cut them
        // short or continue them, and it may join or part a CR and an LF.
        let (before_first, first) = self.runs.find(|totals| totals.bytes >= start.bytes);
        let (before_last, last) = self.runs.find(|totals| totals.bytes > end.bytes);
        let mut runs = RunBuilder::default();
        if let Some(&Run { kind, .. }) = first {
            let kind = if kind == Kind::PairedReturn { Kind::LoneReturn } else { kind };
            runs.push(kind, start.characters - before_first.characters);
        }
        runs.push_text(new_text);
        if let Some(last) = last {
            runs.push(last.kind, before_last.then(last.sum()).characters - end.characters);
        }
        self.runs.splice(before_first.runs..before_last.runs + usize::from(last.is_some()), runs.0);
    }

    /// The position of `offset`, with the column in `unit`.
    fn position_in(&self, offset: usize, unit: impl Fn(Totals) -> usize) -> Position {
        let prefix = self.prefix(offset, |totals| totals.bytes);
        let columns = unit(prefix).saturating_sub(unit(self.line_start(prefix.line_ends)));
        Position { line: prefix.line_ends + 1, column: columns + 1 }
    }

    /// The offset of a position whose column is in `unit`.
    fn offset_in(&self, position: Position, unit: impl Fn(Totals) -> usize) -> usize {
        let [line, column] = [position.line, position.column].map(|it| it.saturating_sub(1));
        let line_start = unit(self.line_start(line));
        self.prefix(line_start.saturating_add(column), unit).bytes.min(self.line_end(line))
    }

    /// The totals of the text before the first column of `line`, which counts from 0. If there is no
    /// such line, they are those of the whole text.
    fn line_start(&self, line: usize) -> Totals {
        match self.runs.find(|totals| totals.line_ends >= line) {
            (before, Some(run)) if line > 0 || run.kind == Kind::ByteOrderMark => {
                before.then(run.sum())
            }
            (before, _) => before,
        }
    }

    /// The offset of the LF, CRLF or CR that ends `line`, which counts from 0, or the end of the text.
    fn line_end(&self, line: usize) -> usize {
        let end = self.runs.find(|totals| totals.line_ends > line).0.bytes;
        let previous = self.runs.find(|totals| totals.bytes >= end).1;
        end - usize::from(end > 0 && previous.is_some_and(|run| run.kind == Kind::PairedReturn))
    }

    /// The totals of the longest prefix of whole characters whose length in `unit` is at most `length`.
    fn prefix(&self, length: usize, unit: impl Fn(Totals) -> usize) -> Totals {
        let (before, run) = self.runs.find(|totals| unit(totals) > length);
        let Some(Run { kind, .. }) = run else { return before };
        before.then(kind.times((length - unit(before)) / unit(kind.times(1))))
    }
}

impl Debug for LineIndex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Totals { bytes, line_ends, .. } = self.runs.sum();
        f.debug_struct("LineIndex")
            .field("bytes", &bytes)
            .field("lines", &(line_ends + 1))
            .finish_non_exhaustive()
    }
}
