//! An open file: its text in a rope, its lines and its tokens. An edit updates all three in a time that
//! hardly depends on the length of the file.

use lexgen_runtime::{Incremental, LineIndex, Replacement, Span};
use lexgen_servers::RopeText;
use lsp_types::{Diagnostic, DiagnosticSeverity, Position, Range};
use ropey::Rope;

use crate::rust::Token;

pub struct Document {
    pub text: Rope,
    lines: LineIndex,
    pub tokens: Incremental<Token>,
}

impl Document {
    pub fn new(text: &str) -> Self {
        let tokens = Incremental::new(text).with_trimming();
        Self { text: Rope::from_str(text), lines: LineIndex::new(text), tokens }
    }

    /// Replaces `range`, or the whole text, with `new`. Returns which tokens differ.
    pub fn edit(&mut self, range: Option<Range>, new: &str) -> Replacement {
        let Span { start, end } = range.map_or(0..self.text.len_bytes(), |range| {
            let (from, to) = (self.offset(range.start), self.offset(range.end));
            from.min(to)..from.max(to)
        });
        let characters = self.text.byte_to_char(start)..self.text.byte_to_char(end);
        self.text.remove(characters.clone());
        self.text.insert(characters.start, new);
        self.lines.edit(start..end, new);
        self.tokens.edit_chunks(&RopeText(&self.text), start..end, new.len())
    }

    /// A diagnostic for each lexical error.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let errors = self.tokens.iter().filter_map(|(item, span)| Some((item.err()?, span)));
        let diagnostics = errors.map(|(error, span)| Diagnostic {
            range: self.range(span),
            severity: Some(DiagnosticSeverity::Error),
            message: error.to_string().into(),
            ..Diagnostic::default()
        });
        diagnostics.collect()
    }

    /// The parts of `span` on each of its lines, without the line ends and without empty parts.
    pub fn split_lines(&self, span: Span) -> impl Iterator<Item = Range> {
        let Range { start, end } = self.range(span);
        let parts = (start.line..=end.line).map(move |line| {
            let line_end = self.position(self.offset(Position { line, character: u32::MAX }));
            Range { start: start.max(Position { line, character: 0 }), end: end.min(line_end) }
        });
        parts.filter(|part| part.start < part.end)
    }

    fn range(&self, span: Span) -> Range {
        Range { start: self.position(span.start), end: self.position(span.end) }
    }

    /// The protocol counts lines and UTF-16 code units from 0.
    fn position(&self, offset: usize) -> Position {
        let lexgen_runtime::Position { line, column } = self.lines.line_column_utf16(offset);
        let (line, character) = (line as u32 - 1, column as u32 - 1);
        Position { line, character: character + u32::from(offset > 0 && self.has_mark(line)) }
    }

    fn offset(&self, Position { line, character }: Position) -> usize {
        let Some(character) = character.checked_sub(self.has_mark(line).into()) else { return 0 };
        let [line, column] = [line, character].map(|it| (it as usize).saturating_add(1));
        self.lines.offset_utf16(lexgen_runtime::Position { line, column })
    }

    /// Whether `line` starts with a byte order mark that takes no column in a `LineIndex`. An editor that
    /// sends the mark counts it like any other character.
    fn has_mark(&self, line: u32) -> bool {
        line == 0 && self.text.get_char(0) == Some('\u{FEFF}')
    }
}
