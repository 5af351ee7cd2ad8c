//! Words for the mistakes in a pattern.

use std::ops::Range;

use lexgen_automata::limits;
use lexgen_automata::syntax::{Error, ErrorKind, Subpatterns};

use crate::diagnostic::{Diagnostic, suggestion};
use crate::grammar::Literal;

/// The characters of a long line that are shown on each side of the mistake.
const CONTEXT: usize = 40;

/// The message for `error` in `literal`, unless the mistake is reported elsewhere.
pub fn explain(error: &Error, literal: &Literal, subpatterns: &Subpatterns) -> Option<Diagnostic> {
    let pattern = literal.text.pattern();
    let place = error.place.clone().filter(|place| pattern.get(place.clone()).is_some());
    let culprit = place.clone().map_or("", |place| &pattern[place]);
    let (problem, help): (String, String) = match &error.kind {
        ErrorKind::BrokenSubpattern => return None,
        ErrorKind::CyclicSubpattern(cycle) if cycle.iter().min() != cycle.first() => return None,
        ErrorKind::TooDeep | ErrorKind::TooLarge if uses_broken(&pattern, subpatterns) => return None,
        ErrorKind::Syntax(reason) => (
            format!("invalid pattern: {reason}"),
            "the syntax is that of the regex crate; to match a special character, put `\\` before it or use `#[token]`".into(),
        ),
        ErrorKind::LookAround if culprit.contains('<') => (
            "look-behind is not supported".into(),
            "start the pattern with `^`, `(?m)^` or `\\b`, or let the token before switch to another mode".into(),
        ),
        ErrorKind::LookAround => {
            let (syntax, argument) = if culprit.contains('!') { ("(?!", "not_followed_by") } else { ("(?=", "followed_by") };
            (format!("`{syntax}` is not supported inside a pattern"), format!("move its contents to an argument: `{argument} = \"...\"`"))
        }
        ErrorKind::BackReference => (
            "back-references are not supported".into(),
            "write a branch for each case, or match the opening and let a callback `bump` to the text that closes it".into(),
        ),
        ErrorKind::UnknownSubpattern(name) => (
            format!("unknown subpattern `{name}`"),
            suggestion(name, &subpatterns.names().collect::<Vec<_>>())
                .unwrap_or_else(|| format!("define it on the enum with `#[lexer(subpattern {name} = \"...\")]`")),
        ),
        ErrorKind::CyclicSubpattern(cycle) => (
            format!("the subpattern `{}` refers to itself: {}", cycle[0], cycle.join(" -> ")),
            "use a repetition instead, or `nested` or modes for text that nests".into(),
        ),
        ErrorKind::NotAClass(name) => (
            format!("the subpattern `{name}` is not a class, so it cannot stand inside one"),
            format!("write an alternation instead: `(?&{name})|[...]`"),
        ),
        ErrorKind::InvalidUtf8 => (
            "this pattern can match invalid UTF-8, which text never holds".into(),
            "add `#[lexer(utf8 = false)]` to lex bytes, or match characters rather than bytes".into(),
        ),
        ErrorKind::UnicodeBoundaryInBytes => (
            "a Unicode word boundary is not supported with `utf8 = false`".into(),
            "write `(?-u:\\b)` for the ASCII one".into(),
        ),
        ErrorKind::TooDeep => (
            format!("this pattern is past the limit of {} levels of nesting", limits::NESTING),
            "flatten its groups and subpatterns".into(),
        ),
        ErrorKind::TooLarge => (
            format!("with its subpatterns put in, this pattern is past the limit of {} parts", limits::PATTERN_NODES),
            "match something simpler, and test the text in a callback".into(),
        ),
    };
    let picture = place.map_or(String::new(), |place| underline(&pattern, place));
    Some(Diagnostic::error(literal.span(), problem + &picture, help))
}

/// Whether `pattern` refers to a subpattern that is reported itself.
fn uses_broken(pattern: &str, subpatterns: &Subpatterns) -> bool {
    let mut used = subpatterns.names().filter(|name| pattern.contains(&format!("(?&{name})")));
    used.any(|name| subpatterns.check(name).is_err())
}

/// The line of `pattern` that holds `place`, and carets under that. A span cannot point inside a
/// literal on stable Rust.
fn underline(pattern: &str, place: Range<usize>) -> String {
    let visible = |c: char| if c.is_control() { c.escape_debug().collect() } else { vec![c] };
    let first_line = |text: &str| -> Vec<char> {
        text.chars().take_while(|&c| c != '\n').flat_map(visible).take(2 * CONTEXT).collect()
    };
    let before: Vec<char> = pattern[..place.start]
        .rsplit('\n')
        .next()
        .unwrap_or("")
        .chars()
        .flat_map(visible)
        .collect();
    let before = &before[before.len().saturating_sub(CONTEXT)..];
    let line: String = before.iter().chain(&first_line(&pattern[place.start..])).collect();
    let carets = "^".repeat(columns(&first_line(&pattern[place])).max(1));
    format!("\n    {line}\n    {}{carets}", " ".repeat(columns(before)))
}

/// Roughly how wide `text` is in a terminal: combining accents take no room, and East Asian
/// characters and emoji take double.
fn columns(text: &[char]) -> usize {
    let width = |&c: &char| match u32::from(c) {
        0x300..=0x36F => 0,
        0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xFF01..=0xFF60 | 0x1F300..=0x3FFFD => 2,
        _ => 1,
    };
    text.iter().map(width).sum()
}
