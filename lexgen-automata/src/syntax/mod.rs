//! Pattern text to [`Regex`].
//!
//! `regex-syntax` does the parsing. Subpatterns and ASCII-only case folding, which it does not
//! know, are rewritten in its syntax tree, so every error still has a place in the user's text.

mod ascii_case;
mod error;
mod lower;
mod subpattern;

use regex_syntax::ast::Ast;
use regex_syntax::hir::Hir;
use regex_syntax::hir::translate::TranslatorBuilder;

use crate::words::{self, Letter};
use crate::{Encoding, Regex, Symbol};

pub use error::{Error, ErrorKind};
pub(crate) use lower::symbols_of;
pub use subpattern::Subpatterns;

/// The value of a string literal in a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Text {
    /// From `"..."`. As a pattern, its classes are Unicode.
    Str(String),
    /// From `b"..."`. As a pattern, it starts out under `(?-u)`.
    Bytes(Vec<u8>),
}

impl Text {
    /// The bytes of the literal.
    pub fn as_bytes(&self) -> &[u8] {
        match self {
            Self::Str(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }

    /// The text that the pattern parser reads, and that errors point into.
    pub fn pattern(&self) -> String {
        let spell = |&byte: &u8| match byte {
            ..0x80 => char::from(byte).to_string(),
            _ => format!(r"\x{byte:02X}"),
        };
        match self {
            Self::Str(text) => text.clone(),
            Self::Bytes(bytes) => bytes.iter().map(spell).collect(),
        }
    }

    fn is_unicode(&self) -> bool {
        matches!(self, Self::Str(_))
    }
}

/// Whether letter case matters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Case {
    /// It does.
    #[default]
    Sensitive,
    /// Not for ASCII letters.
    IgnoreAscii,
    /// Not for any letter, by Unicode simple case folding.
    Ignore,
}

/// A parsed pattern.
#[derive(Clone, Debug)]
pub struct Parsed {
    /// What it matches.
    pub regex: Regex,
    /// The priority of a rule that has this pattern and sets none.
    pub priority: u64,
}

/// Parses a regular expression.
pub fn regex(
    text: &Text,
    case: Case,
    encoding: Encoding,
    subpatterns: &Subpatterns,
) -> Result<Parsed, Error> {
    let mut ast = subpatterns.expand(text)?;
    if case == Case::IgnoreAscii {
        ascii_case::fold(&mut ast);
    }
    let hir = translate(&ast, text, case)?;
    Ok(Parsed { regex: lower::lower(&hir, encoding)?, priority: lower::priority(&hir) })
}

/// The pattern that matches `text` and nothing else. All-ASCII text folds only to ASCII.
pub fn literal(text: &Text, case: Case, encoding: Encoding) -> Result<Parsed, Error> {
    let bytes = text.as_bytes();
    let regex = match (text, case) {
        (_, Case::Sensitive) => Regex::literal(lower::decode(bytes, encoding)?),
        (Text::Str(text), Case::Ignore) if !text.is_ascii() => {
            let escaped = Text::Str(regex_syntax::escape(text));
            regex(&escaped, case, encoding, &Subpatterns::default())?.regex
        }
        _ => {
            let symbols: Vec<Symbol> = lower::decode(bytes, encoding)?;
            words::regex_of(&symbols.into_iter().map(Letter::folding_ascii).collect::<Vec<_>>())
        }
    };
    Ok(Parsed { regex, priority: 2 * bytes.len() as u64 })
}

fn translate(ast: &Ast, text: &Text, case: Case) -> Result<Hir, Error> {
    let mut builder = TranslatorBuilder::new();
    builder.utf8(false).unicode(text.is_unicode()).case_insensitive(case == Case::Ignore);
    Ok(builder.build().translate("", ast)?)
}
