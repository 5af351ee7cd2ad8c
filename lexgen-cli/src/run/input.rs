//! The input as it is lexed, and the way back to places in the file.

use std::path::PathBuf;

use lexgen_compiler::automata::Encoding;

use super::Kind;
use super::program::Chosen;
use crate::encoding::{BOM, Contents};
use crate::outcome::Failure;

/// Which input, and how to read it.
pub struct Request {
    /// Without one, it is standard input.
    pub path: Option<PathBuf>,
    pub reading: Reading,
}

/// What becomes of the ways in which text is saved.
#[derive(Clone, Copy)]
pub enum Reading {
    /// They make no difference.
    Clean,
    /// The lexer gets the very bytes.
    Raw,
}

/// Bytes to lex.
pub struct Input {
    /// What messages call them.
    pub name: String,
    pub bytes: Vec<u8>,
    /// The length of the byte order mark that was taken off.
    mark: usize,
    /// The offsets of the line feeds that lost a carriage return.
    line_feeds: Vec<usize>,
}

impl Input {
    pub fn read(request: &Request, encoding: Encoding, program: &Chosen) -> Result<Self, Failure> {
        let contents = Contents::read(request.path.as_deref())?;
        let name = contents.name.clone();
        Ok(match (encoding, request.reading) {
            (Encoding::Bytes, _) => Self::raw(name, contents.bytes),
            (Encoding::Text, Reading::Raw) => Self::raw(name, contents.utf8()?.into()),
            (Encoding::Text, Reading::Clean) => Self::clean(name, &contents.decode()?, program),
        })
    }

    fn raw(name: String, bytes: Vec<u8>) -> Self {
        Self { name, bytes, mark: 0, line_feeds: Vec::new() }
    }

    /// `text` without a byte order mark and with LF for CRLF, unless the grammar has its own use
    /// for them.
    fn clean(name: String, text: &str, program: &Chosen) -> Self {
        let body = text.strip_prefix(BOM).filter(|_| !names_bom(program)).unwrap_or(text);
        let mut input = Self { mark: text.len() - body.len(), ..Self::raw(name, Vec::new()) };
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
fn names_bom(program: &Chosen) -> bool {
    let [before, mark, after] = ["\u{FEFE}", BOM, "\u{FF00}"].map(|text| program.class(text));
    mark != before && mark != after
}

/// Whether CRLF is one item, and another than LF is.
fn has_crlf_token(program: &Chosen) -> bool {
    let kind = |text: &[u8]| {
        let item = program.lex(text).next()?;
        let kind = if let Kind::Skip(_) = item.kind { Kind::Skip(None) } else { item.kind };
        (item.span.len() == text.len()).then_some(kind)
    };
    kind(b"\r\n").is_some_and(|crlf| !matches!(crlf, Kind::Error(_)) && Some(crlf) != kind(b"\n"))
}
