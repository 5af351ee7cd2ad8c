//! What can be wrong with a pattern.

use std::ops::Range;

use regex_syntax::{ast, hir};

/// A mistake in a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// What is wrong.
    pub kind: ErrorKind,
    /// Where, as bytes of [`Text::pattern`](super::Text::pattern), unless the whole is at fault.
    pub place: Option<Range<usize>>,
}

/// The kinds of mistake.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    /// Invalid syntax, in the words of `regex-syntax`.
    Syntax(String),
    /// `(?=`, `(?!`, `(?<=` or `(?<!`.
    LookAround,
    /// `\1`.
    BackReference,
    /// A reference to a subpattern that is not defined.
    UnknownSubpattern(String),
    /// Subpatterns that refer to each other, in order, the first one again at the end.
    CyclicSubpattern(Vec<String>),
    /// A reference to a subpattern that has a mistake of its own.
    BrokenSubpattern,
    /// A reference, inside a class, to a subpattern that is no class.
    NotAClass(String),
    /// A pattern for text that can match invalid UTF-8.
    InvalidUtf8,
    /// A Unicode word boundary in a pattern for bytes.
    UnicodeBoundaryInBytes,
    /// Past [`limits::NESTING`](crate::limits::NESTING).
    TooDeep,
    /// Past [`limits::PATTERN_NODES`](crate::limits::PATTERN_NODES).
    TooLarge,
}

impl Error {
    pub(super) fn at(kind: ErrorKind, span: &ast::Span) -> Self {
        Self { kind, place: Some(span.start.offset..span.end.offset) }
    }
}

impl From<ErrorKind> for Error {
    fn from(kind: ErrorKind) -> Self {
        Self { kind, place: None }
    }
}

impl From<ast::Error> for Error {
    fn from(error: ast::Error) -> Self {
        let kind = match error.kind() {
            ast::ErrorKind::UnsupportedLookAround => ErrorKind::LookAround,
            ast::ErrorKind::UnsupportedBackreference => ErrorKind::BackReference,
            ast::ErrorKind::NestLimitExceeded(_) => return ErrorKind::TooDeep.into(),
            other => ErrorKind::Syntax(other.to_string()),
        };
        Self::at(kind, error.span())
    }
}

impl From<hir::Error> for Error {
    fn from(error: hir::Error) -> Self {
        Self::at(ErrorKind::Syntax(error.kind().to_string()), error.span())
    }
}
