//! The mistakes that a pattern can have, as data. The `check` stage puts them into words.

use std::ops::Range;

use regex_syntax::{ast, hir};

/// A mistake in a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// What is wrong.
    pub kind: ErrorKind,
    /// The offending bytes of [`Text::pattern`](super::Text::pattern), or `None` if the whole
    /// pattern is at fault.
    pub place: Option<Range<usize>>,
}

/// The kinds of mistake in a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    /// Invalid syntax, with the message of `regex-syntax`.
    Syntax(SyntaxFault, String),
    /// A lookahead or look-behind: `(?=`, `(?!`, `(?<=` or `(?<!`.
    LookAround,
    /// A back-reference such as `\1` or `\k<name>`.
    BackReference,
    /// An octal escape such as `\033`, with its value.
    Octal(u32),
    /// `{name}`, which is how flex refers to a definition.
    FlexDefinition(String),
    /// A reference to a subpattern that is not defined.
    UnknownSubpattern(String),
    /// A cycle of subpatterns. Each name refers to the next, and the first is repeated at the end.
    CyclicSubpattern(Vec<String>),
    /// A reference to a subpattern that has a mistake of its own.
    BrokenSubpattern,
    /// A reference inside a class to a subpattern that is not a set of characters.
    NotAClass(String),
    /// A class that mixes non-ASCII characters with the non-ASCII bytes of the named subpattern.
    MixedClass(String),
    /// A pattern that can match invalid UTF-8, in a lexer of text.
    InvalidUtf8,
    /// A Unicode word boundary, in a lexer of bytes.
    UnicodeBoundaryInBytes,
    /// The pattern is nested deeper than [`limits::NESTING`](crate::automata::limits::NESTING).
    TooDeep,
    /// The pattern has more nodes than
    /// [`limits::PATTERN_NODES`](crate::automata::limits::PATTERN_NODES).
    TooLarge,
}

/// The kinds of invalid syntax that need different advice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SyntaxFault {
    /// A special character that lacks its partner or its operand, as in `(a` or `+`.
    Stray,
    /// An escape that does not exist, or is not allowed where it stands.
    Escape,
    /// A range or a count whose lower bound is above its upper bound.
    Backwards,
    /// A class such as `\d` at one end of a range.
    RangeEnd,
    /// Braces that hold no valid count.
    Count,
    /// A group name that is invalid or is used twice.
    GroupName,
    /// Something after `(?` that is not a valid flag.
    Flag,
    /// An unknown Unicode property, as in `\p{Greak}`.
    Property,
    /// A Unicode class or escape under `(?-u)`.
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
            hir::ErrorKind::UnicodeNotAllowed => SyntaxFault::UnicodeInBytes,
            _ => SyntaxFault::Property,
        };
        Self::at(ErrorKind::Syntax(fault, error.kind().to_string()), error.span())
    }
}

fn fault(kind: &ast::ErrorKind) -> SyntaxFault {
    use ast::ErrorKind::*;
    match kind {
        ClassEscapeInvalid
        | EscapeHexEmpty
        | EscapeHexInvalid
        | EscapeHexInvalidDigit
        | EscapeUnexpectedEof
        | EscapeUnrecognized => SyntaxFault::Escape,
        ClassRangeInvalid | RepetitionCountInvalid => SyntaxFault::Backwards,
        FlagDanglingNegation
        | FlagDuplicate { .. }
        | FlagRepeatedNegation { .. }
        | FlagUnexpectedEof
        | FlagUnrecognized => SyntaxFault::Flag,
        ClassRangeLiteral => SyntaxFault::RangeEnd,
        DecimalEmpty | DecimalInvalid | RepetitionCountDecimalEmpty | RepetitionCountUnclosed => {
            SyntaxFault::Count
        }
        GroupNameDuplicate { .. } | GroupNameEmpty | GroupNameInvalid | GroupNameUnexpectedEof => {
            SyntaxFault::GroupName
        }
        _ => SyntaxFault::Stray,
    }
}
