//! The input as it is lexed, and the way back to places in the file.

use lexgen_runtime::__private::{Automaton, Backend};

use super::program::Program;
use super::{Kind, Run};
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
    pub fn clean(text: &str, program: &Program<impl Backend>) -> Self {
        let body = text.strip_prefix(BOM).filter(|_| !names_bom(program)).unwrap_or(text);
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
fn names_bom<B: Backend>(program: &Program<B>) -> bool {
    let mut backend = B::NEW;
    let classes = backend.automaton(program.automaton).classes();
    let [before, mark, after] =
        ["\u{FEFE}", BOM, "\u{FF00}"].map(|text| classes.at(text.as_bytes(), 0).0);
    mark != before && mark != after
}

/// Whether CRLF is one item, and another than LF is.
fn has_crlf_token(program: &Program<impl Backend>) -> bool {
    let kind = |text: &[u8]| {
        let item = Run::new(program, text).next()?;
        (item.span.len() == text.len()).then_some(item.kind)
    };
    kind(b"\r\n").is_some_and(|crlf| !matches!(crlf, Kind::Error(_)) && Some(crlf) != kind(b"\n"))
}
