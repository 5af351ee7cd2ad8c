//! Turns a [`syntax::Error`] into a message with a help, and carets under the offending part of the
//! pattern.

use std::ops::Range;

use crate::automata::limits;
use crate::automata::syntax::{self, Error, ErrorKind, Subpatterns, SyntaxFault, Text};
use crate::diagnostic::{Diagnostic, suggestion};
use crate::grammar::Literal;

/// How many characters of a long line are shown before the mistake. Twice as many are shown from it
/// on.
const CONTEXT: usize = 40;

/// Returns the message for `error` in `literal`, or `None` if the mistake belongs to a subpattern
/// that is reported itself.
pub fn explain(error: &Error, literal: &Literal, subpatterns: &Subpatterns) -> Option<Diagnostic> {
    let pattern = literal.text.pattern();
    let place = error.place.clone().filter(|place| pattern.get(place.clone()).is_some());
    let culprit = place.clone().map_or("", |place| &pattern[place]);
    let (problem, help): (String, String) = match &error.kind {
        ErrorKind::BrokenSubpattern => return None,
        ErrorKind::CyclicSubpattern(cycle) if cycle.iter().min() != cycle.first() => return None,
        ErrorKind::TooDeep | ErrorKind::TooLarge if uses_broken(&pattern, subpatterns) => return None,
        ErrorKind::Syntax(fault, reason) => (format!("invalid pattern: {reason}"), syntax_help(*fault).into()),
        ErrorKind::LookAround if culprit.contains('<') => (
            "look-behind is not supported".into(),
            "name the tokens that may come before this rule with `after(...)`, or those that may not with `not_after(...)`; the start of a line and the edge of a word are `(?m:^)` and `\\b`".into(),
        ),
        ErrorKind::LookAround => (
            format!("`{}` is not supported inside a pattern", if culprit.contains('!') { "(?!" } else { "(?=" }),
            "`followed_by` and `not_followed_by` look ahead only from the end of a whole rule that is not lazy; give each branch that ends in a lookahead a rule with one of those; for text up to a delimiter use `until`, and spell any other out with classes, as in `([^*]|\\*+[^*/])*`".into(),
        ),
        ErrorKind::Octal(value) => ("octal escapes are not supported".into(), octal_help(*value, culprit, &literal.text)),
        ErrorKind::FlexDefinition(name) => (
            format!("`{culprit}` is neither a count nor a reference to a subpattern"),
            flex_definition_help(name, subpatterns),
        ),
        ErrorKind::BackReference => (
            "back-references are not supported".into(),
            "write a branch for each case, or, for a closer that repeats a part of its opener, use `delimited`, as in `#[delimited(\"<(?<tag>[a-z]+)>\", \"</{tag}>\")]`; only its `close = \"...\"` can hold `\\k<tag>`, outside any class or subpattern".into(),
        ),
        ErrorKind::UnknownSubpattern(name) if name.starts_with(|c: char| c.is_ascii_digit()) => (
            format!("unknown subpattern `{name}`"),
            r#"a subpattern has a name, not a number: define it on the enum, as in `#[lexer(subpattern part = "...")]`, and write `(?&part)`"#.into(),
        ),
        ErrorKind::UnknownSubpattern(name) => (
            format!("unknown subpattern `{name}`"),
            suggestion(name, &subpatterns.names().collect::<Vec<_>>()).map_or(String::new(), |it| it + " If not, ")
                + &format!("define it on the enum with `#[lexer(subpattern {name} = \"...\")]`"),
        ),
        ErrorKind::CyclicSubpattern(cycle) => (
            format!("the subpattern `{}` refers to itself: {}", cycle[0], cycle.join(" -> ")),
            "use a repetition instead, or `nested` or modes for text that nests".into(),
        ),
        ErrorKind::NotAClass(name) => (
            format!("the subpattern `{name}` is neither a class nor a list of characters, so it cannot stand inside a class"),
            "a class matches one character: put those that you mean in a subpattern of their own, in brackets and without flags, as in `[a-zA-Z_]`".into(),
        ),
        ErrorKind::MixedClass(name) => (
            format!("this class mixes the bytes of `{name}` with characters beyond ASCII"),
            "give the bytes and the characters a class each, or put this one in `(?-u:...)` to make all of it bytes".into(),
        ),
        ErrorKind::InvalidUtf8 => (
            "this pattern can match invalid UTF-8, which text never holds".into(),
            "add `#[lexer(utf8 = false)]` to lex bytes, or match characters rather than bytes".into(),
        ),
        ErrorKind::UnicodeBoundaryInBytes => (
            "a Unicode word boundary is not supported with `utf8 = false`".into(),
            "put it in `(?-u:...)` for the ASCII one, as in `(?-u:\\b)`".into(),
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

/// Returns the help for the octal escape `written`, which has this `value`, in the pattern `text`.
fn octal_help(value: u32, written: &str, text: &Text) -> String {
    let help = |escape| format!("write the number in hexadecimal: `{escape}` for `{written}`");
    match value {
        0x100.. => help(format!(r"\u{{{value:X}}}")),
        0x80.. if text.is_unicode() => {
            let as_byte = r#"; that is a character, so for a byte also make the pattern a byte string, `br"..."`, in an enum with `utf8 = false`"#;
            help(format!(r"\x{value:02X}")) + as_byte
        }
        _ => help(format!(r"\x{value:02X}")),
    }
}

/// Returns the help for `{name}`, with how to define the subpattern if there is none yet.
fn flex_definition_help(name: &str, subpatterns: &Subpatterns) -> String {
    // flex allows hyphens in a name, and a subpattern's name is an identifier.
    let name = name.replace('-', "_");
    let definition = match subpatterns.names().any(|known| known == name) {
        true => String::new(),
        false => {
            format!(", and define it on the enum with `#[lexer(subpattern {name} = \"...\")]`")
        }
    };
    format!(r"to refer to a subpattern write `(?&{name})`{definition}; a brace itself is `\{{`")
}

/// Returns the help for a kind of invalid syntax.
fn syntax_help(fault: SyntaxFault) -> &'static str {
    match fault {
        SyntaxFault::Stray => {
            r"complete what it starts or, to match the character itself, put `\` before it"
        }
        SyntaxFault::Escape => {
            r"the escapes are those of the regex crate, such as `\x1B`, `\u{E9}` and `\z`; a backslash itself is `\\`"
        }
        SyntaxFault::Backwards => r"put the lower end first; in a class, a hyphen itself is `\-`",
        SyntaxFault::RangeEnd => {
            r"a range runs between two characters; beside a class such as `\w`, write the hyphen as `\-`"
        }
        SyntaxFault::Count => {
            r"a count is written `{2}`, `{2,}` or `{0,3}`; a brace itself is `\{`"
        }
        SyntaxFault::GroupName => {
            "give each group a name of its own that starts with a letter, as in `(?<name>...)`; to use one name in two branches, make each branch a rule"
        }
        SyntaxFault::Flag => {
            r"the flags are `imsRUux`, as in `(?i)`, and a plain group is `(?:...)`; a question mark itself is `\?`"
        }
        SyntaxFault::Property => {
            r"name a category, script or property of Unicode, as in `\p{Greek}`"
        }
        SyntaxFault::UnicodeInBytes => {
            r"a byte string and `(?-u)` match bytes; write a byte as `\xE9`, or put this character or the whole of its class in `(?u:...)`"
        }
    }
}

/// Returns whether `pattern` refers to a subpattern that has a mistake of its own.
fn uses_broken(pattern: &str, subpatterns: &Subpatterns) -> bool {
    let mut used = subpatterns.names().filter(|name| pattern.contains(&format!("(?&{name})")));
    used.any(|name| syntax::check(name, subpatterns).is_err())
}

/// Returns the line of `pattern` that contains `place`, with carets under that range. The message
/// has to draw them itself, since a span cannot point inside a literal on stable Rust.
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

/// Estimates the width of `text` in a terminal. Combining accents take no column, and East Asian
/// characters and emoji take two.
fn columns(text: &[char]) -> usize {
    let width = |&c: &char| match u32::from(c) {
        0x300..=0x36F => 0,
        0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xFF01..=0xFF60 | 0x1F300..=0x3FFFD => 2,
        _ => 1,
    };
    text.iter().map(width).sum()
}
