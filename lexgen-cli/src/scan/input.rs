//! The input as it is lexed, and the way back to places in the file.

use std::ops::Range;

use lexgen_automata::{Alphabet, Symbol};

use super::{Automaton, Kind, Program};
use crate::encoding::BOM;

/// Bytes to lex.
pub struct Input {
    pub bytes: Vec<u8>,
    /// The length of the byte order mark that was taken off.
    mark: usize,
    /// The offsets of the line feeds that lost a carriage return.
    line_feeds: Vec<usize>,
}

impl Input {
    pub fn raw(bytes: Vec<u8>) -> Self {
        Self { bytes, mark: 0, line_feeds: Vec::new() }
    }

    /// `text` without a byte order mark and with LF for CRLF, unless the grammar has its own use
    /// for them.
    pub fn clean(text: &str, program: &Program<impl Automaton>) -> Self {
        let alphabet = program.automaton.alphabet();
        let body = text.strip_prefix(BOM).filter(|_| !names_bom(alphabet)).unwrap_or(text);
        let mut input = Self { mark: text.len() - body.len(), ..Self::raw(Vec::new()) };
        if has_crlf_token(program) {
            return Self { bytes: body.into(), ..input };
        }
        for (index, line) in body.split("\r\n").enumerate() {
            if index > 0 {
                input.line_feeds.push(input.bytes.len());
                input.bytes.push(b'\n');
            }
            input.bytes.extend_from_slice(line.as_bytes());
        }
        input
    }

    /// Whether some CRLF is read as LF.
    pub fn lost_carriage_returns(&self) -> bool {
        !self.line_feeds.is_empty()
    }

    /// The offset in the text as it was given.
    pub fn original(&self, at: usize) -> usize {
        self.mark + at + self.line_feeds.partition_point(|&line_feed| line_feed < at)
    }
}

/// Whether a pattern singles out the byte order mark.
fn names_bom(alphabet: &Alphabet) -> bool {
    const MARK: Symbol = 0xFEFF;
    alphabet.intervals().any(|(first, last, _)| (first, last) == (MARK, MARK))
}

/// Whether CRLF is one item, and another than LF is.
fn has_crlf_token(program: &Program<impl Automaton>) -> bool {
    let kind = |text: &[u8]| {
        let item = program.scan(text).next(&mut |_| ())?;
        (item.span.len() == text.len()).then_some(item.kind)
    };
    kind(b"\r\n").is_some_and(|crlf| !matches!(crlf, Kind::Error(_)) && Some(crlf) != kind(b"\n"))
}

/// Whether `byte` is inside a character of UTF-8.
pub fn is_continuation(byte: u8) -> bool {
    byte.leading_ones() == 1
}

/// A line and a column, both from 1, as the runtime counts them.
#[derive(Clone, Copy)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub const START: Self = Self { line: 1, column: 1 };

    /// Passes `span` of `input`. A byte order mark at the start takes no column.
    pub fn advance(&mut self, input: &[u8], span: Range<usize>) {
        let mark = if input.starts_with(BOM.as_bytes()) { BOM.len() } else { 0 };
        for at in span.start.max(mark)..span.end {
            if input[at] == b'\n' || (input[at] == b'\r' && input.get(at + 1) != Some(&b'\n')) {
                *self = Self { line: self.line + 1, column: 1 };
            } else if !is_continuation(input[at]) {
                self.column += 1;
            }
        }
    }
}
