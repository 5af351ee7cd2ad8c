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
    Syntax(Fault, String),
    /// `(?=`, `(?!`, `(?<=` or `(?<!`.
    LookAround,
    /// `\1`.
    BackReference,
    /// An octal escape such as `\033`, with its value.
    Octal(u32),
    /// `{name}`, which is how flex refers to a definition.
    FlexDefinition(String),
    /// A reference to a subpattern that is not defined.
    UnknownSubpattern(String),
    /// Subpatterns that refer to each other, in order, the first one again at the end.
    CyclicSubpattern(Vec<String>),
    /// A reference to a subpattern that has a mistake of its own.
    BrokenSubpattern,
    /// A reference, inside a class, to a subpattern that gives no members.
    NotAClass(String),
    /// A class with characters beyond ASCII, and bytes beyond it from this subpattern.
    MixedClass(String),
    /// A pattern for text that can match invalid UTF-8.
    InvalidUtf8,
    /// A Unicode word boundary in a pattern for bytes.
    UnicodeBoundaryInBytes,
    /// Past [`limits::NESTING`](crate::automata::limits::NESTING).
    TooDeep,
    /// Past [`limits::PATTERN_NODES`](crate::automata::limits::PATTERN_NODES).
    TooLarge,
}

/// The sorts of invalid syntax, as far as they are mended in different ways.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// A special character that lacks its partner or its operand.
    Stray,
    /// An escape that does not exist, or not in this place.
    Escape,
    /// A range or a count that runs backwards.
    Backwards,
    /// A class such as `\d` at one end of a range.
    RangeEnd,
    /// Braces that hold no valid count.
    Count,
    /// A group name that is invalid or is used twice.
    GroupName,
    /// Something after `(?` that is no flag.
    Flag,
    /// A name that Unicode does not have.
    Property,
    /// Unicode under `(?-u)`.
    UnicodeInBytes,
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
            other => ErrorKind::Syntax(fault(other), other.to_string()),
        };
        Self::at(kind, error.span())
    }
}

impl From<hir::Error> for Error {
    fn from(error: hir::Error) -> Self {
        let fault = match error.kind() {
            hir::ErrorKind::UnicodeNotAllowed => Fault::UnicodeInBytes,
            _ => Fault::Property,
        };
        Self::at(ErrorKind::Syntax(fault, error.kind().to_string()), error.span())
    }
}

fn fault(kind: &ast::ErrorKind) -> Fault {
    use ast::ErrorKind::*;
    match kind {
        ClassEscapeInvalid
        | EscapeHexEmpty
        | EscapeHexInvalid
        | EscapeHexInvalidDigit
        | EscapeUnexpectedEof
        | EscapeUnrecognized => Fault::Escape,
        ClassRangeInvalid | RepetitionCountInvalid => Fault::Backwards,
        FlagDanglingNegation
        | FlagDuplicate { .. }
        | FlagRepeatedNegation { .. }
        | FlagUnexpectedEof
        | FlagUnrecognized => Fault::Flag,
        ClassRangeLiteral => Fault::RangeEnd,
        DecimalEmpty | DecimalInvalid | RepetitionCountDecimalEmpty | RepetitionCountUnclosed => {
            Fault::Count
        }
        GroupNameDuplicate { .. } | GroupNameEmpty | GroupNameInvalid | GroupNameUnexpectedEof => {
            Fault::GroupName
        }
        _ => Fault::Stray,
    }
}
