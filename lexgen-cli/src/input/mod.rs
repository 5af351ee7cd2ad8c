//! The bytes that `lexgen tokens` lexes, and the mapping from their offsets back to the file's.

mod crlf;

use std::ops::Range;
use std::path::PathBuf;

use lexgen_compiler::automata::Encoding;

use crate::file::{BOM, FileContents};
use crate::grammar::LoadedGrammar;
use crate::outcome::Failure;
use crate::run::program::Chosen;

/// Which file to lex, and how to prepare it.
pub struct InputRequest {
    /// `None` stands for standard input.
    pub path: Option<PathBuf>,
    pub preparation: Preparation,
}

/// What is done to a file before it is lexed. A grammar with `utf8 = false` always gets it raw.
#[derive(Clone, Copy)]
pub enum Preparation {
    /// Decode UTF-16, drop a byte order mark and read CRLF as LF, so that the way in which a text was
    /// saved makes no difference. A grammar that has a use for the mark or for CRLF keeps it.
    Normalise,
    /// Lex the bytes of the file unchanged, as a derived lexer would.
    Raw,
}

/// The bytes to lex.
pub struct PreparedInput {
    /// The name of the file, for messages and titles.
    pub name: String,
    pub bytes: Vec<u8>,
    /// The length of the byte order mark that was removed, or zero.
    removed_bom: usize,
    /// The offsets in `bytes` of the line feeds whose carriage return was removed, in order.
    shortened_line_ends: Vec<usize>,
}

impl PreparedInput {
    /// Reads the file of `request` for `grammar`, of which `program` is the runnable form.
    pub fn read(
        request: &InputRequest,
        grammar: &LoadedGrammar,
        program: &Chosen,
    ) -> Result<Self, Failure> {
        let contents = FileContents::read(request.path.as_deref(), grammar.host())?;
        let name = contents.name.clone();
        Ok(match (grammar.encoding(), request.preparation) {
            (Encoding::Bytes, _) => Self::raw(name, contents.bytes),
            (Encoding::Text, Preparation::Raw) => Self::raw(name, contents.utf8()?.into()),
            (Encoding::Text, Preparation::Normalise) => {
                Self::normalised(name, &contents.decode()?, grammar, program)
            }
        })
    }

    /// Prepares `text` as [`Preparation::Normalise`] does a file that is known to be UTF-8.
    pub fn of_text(name: String, text: &str, grammar: &LoadedGrammar, program: &Chosen) -> Self {
        match grammar.encoding() {
            Encoding::Bytes => Self::raw(name, text.into()),
            Encoding::Text => Self::normalised(name, text, grammar, program),
        }
    }

    fn raw(name: String, bytes: Vec<u8>) -> Self {
        Self { name, bytes, removed_bom: 0, shortened_line_ends: Vec::new() }
    }

    fn normalised(name: String, text: &str, grammar: &LoadedGrammar, program: &Chosen) -> Self {
        let body = text.strip_prefix(BOM).filter(|_| !names_bom(program)).unwrap_or(text);
        let removed_bom = text.len() - body.len();
        if !body.contains("\r\n") || crlf::is_significant(&grammar.compiled.grammar) {
            return Self { removed_bom, ..Self::raw(name, body.into()) };
        }
        let mut input = Self { removed_bom, ..Self::raw(name, Vec::new()) };
        for (index, line) in body.split("\r\n").enumerate() {
            if index > 0 {
                input.shortened_line_ends.push(input.bytes.len());
                input.bytes.push(b'\n');
            }
            input.bytes.extend_from_slice(line.as_bytes());
        }
        input
    }

    /// Whether any CRLF was replaced by LF.
    pub fn lost_carriage_returns(&self) -> bool {
        !self.shortened_line_ends.is_empty()
    }

    /// Whether `span` holds a carriage return that no line feed follows.
    pub fn has_lone_cr(&self, mut span: Range<usize>) -> bool {
        span.any(|at| self.bytes[at] == b'\r' && self.bytes.get(at + 1) != Some(&b'\n'))
    }

    /// Maps an offset in `bytes` to one in the decoded file, counting the bytes that were removed.
    pub fn original_offset(&self, at: usize) -> usize {
        self.removed_bom + at + self.shortened_line_ends.partition_point(|&end| end < at)
    }
}

/// Whether a pattern singles out the byte order mark, which then has another character class than
/// the code points on either side of it.
fn names_bom(program: &Chosen) -> bool {
    let [before, mark, after] = ["\u{FEFE}", BOM, "\u{FF00}"].map(|text| program.class(text));
    mark != before && mark != after
}
