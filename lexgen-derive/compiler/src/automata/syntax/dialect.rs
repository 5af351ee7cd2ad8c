//! Recognises the syntax of flex, PCRE and C in a pattern that failed to parse.
//!
//! `regex-syntax` reports `{DIGIT}` as a broken repetition and `[\33]` as a back-reference. Mending
//! them as such would give a lexer that the user did not mean, so they get errors of their own.

use regex_syntax::ast::{self, parse::Parser};

use super::error::{Error, ErrorKind, SyntaxFault};

/// Returns the error for what the author of `pattern` meant at the place of `error`, if that is a
/// construct of another dialect.
pub(super) fn recognise(pattern: &str, error: &ast::Error) -> Option<Error> {
    use ast::ErrorKind::*;
    let at = error.span().start.offset;
    match error.kind() {
        RepetitionMissing
        | RepetitionCountDecimalEmpty
        | SpecialWordBoundaryUnclosed
        | SpecialWordBoundaryUnrecognized => flex_definition(pattern, at),
        UnsupportedBackreference => digit_escape(pattern, at),
        EscapeUnrecognized if pattern[at..].starts_with(r"\k<") => {
            Some(Error { kind: ErrorKind::BackReference, place: Some(at..at + 2) })
        }
        FlagUnrecognized if pattern[at..].starts_with("P=") => {
            Some(Error { kind: ErrorKind::BackReference, place: Some(at..at + 2) })
        }
        _ => None,
    }
}

/// Recognises `{name}` round the offset `at`.
fn flex_definition(pattern: &str, at: usize) -> Option<Error> {
    let open = if pattern[at..].starts_with('{') { at } else { pattern[..at].rfind('{')? };
    let close = open + pattern[open..].find('}')?;
    let name = &pattern[open + 1..close];
    let is_name = name.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '-');
    let kind = ErrorKind::FlexDefinition(name.to_owned());
    (is_name && at <= close).then_some(Error { kind, place: Some(open..close + 1) })
}

/// Recognises the backslash and digits at `at` as an octal escape, unless they are a
/// back-reference: one digit other than 0, outside a class, with a group somewhere before it.
fn digit_escape(pattern: &str, at: usize) -> Option<Error> {
    let digits = pattern[at + 1..].bytes().take(3).take_while(|byte| (b'0'..=b'7').contains(byte));
    let end = at + 1 + digits.count();
    let could_refer = pattern[..at].contains('(') && !is_in_class(pattern, at);
    match u32::from_str_radix(&pattern[at + 1..end], 8) {
        Ok(value) if value == 0 || end > at + 2 || !could_refer => {
            Some(Error { kind: ErrorKind::Octal(value), place: Some(at..end) })
        }
        Err(_) if !could_refer => {
            let reason = ast::ErrorKind::EscapeUnrecognized.to_string();
            Some(Error {
                kind: ErrorKind::Syntax(SyntaxFault::Escape, reason),
                place: Some(at..at + 2),
            })
        }
        _ => None,
    }
}

/// Whether the offset `at` is inside brackets, given that the text before it has no mistake.
fn is_in_class(pattern: &str, at: usize) -> bool {
    let before = Parser::new().parse(&pattern[..at]);
    before.is_err_and(|error| *error.kind() == ast::ErrorKind::ClassUnclosed)
}
