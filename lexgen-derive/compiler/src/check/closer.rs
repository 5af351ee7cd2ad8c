//! Parses the closer of a `delimited` rule: literal text in which `{name}` stands for a group of
//! the opener.

use crate::automata::syntax::Case;
use crate::diagnostic::{Diagnostic, Fallible};
use crate::grammar::Literal;

/// One piece of a closer. `Name` identifies a group: first by its name, and once that is resolved
/// by its index in [`Groups::groups`](super::Groups::groups).
#[derive(Clone, Debug)]
pub enum Piece<Name> {
    /// Literal bytes.
    Text(Vec<u8>),
    /// The text that a group of the opener matched.
    Group(Name),
}

/// Splits the closer `close` into pieces. `case` is that of its rule.
pub(super) fn parse(close: &Literal, case: Case) -> Fallible<Vec<Piece<String>>> {
    let error = |problem: &str, help: &str| Err(Diagnostic::error(close.span(), problem, help));
    let mut rest = close.text.as_bytes();
    let mut pieces = Vec::new();
    let has_case = |c: char| !c.is_ascii() && (c.is_lowercase() || c.is_uppercase());
    if rest.is_empty() {
        return error(
            "the closer of `delimited` cannot be empty",
            "write the text that ends the token, or use `regex`",
        );
    } else if case == Case::Ignore && String::from_utf8_lossy(rest).contains(has_case) {
        return error(
            "a closer can ignore the case of ASCII letters only",
            "write `ignore(ascii_case)`",
        );
    }
    while let [byte, after @ ..] = rest {
        let name = after.split(|&it| it == b'}').next().filter(|name| name.len() < after.len());
        let name = name.and_then(|name| str::from_utf8(name).ok()).filter(|name| is_name(name));
        rest = match (byte, after, name) {
            (b'{', [b'{', after @ ..], _) | (b'}', [b'}', after @ ..], _) => after,
            (b'{', _, Some(name)) => {
                pieces.push(Piece::Group(name.to_owned()));
                rest = &after[name.len() + 1..];
                continue;
            }
            (b'{' | b'}', ..) => {
                let help = "write `{name}` for a group of the opener, and `{{` or `}}` for a brace";
                return error(
                    &format!("this closer has a `{}` on its own", char::from(*byte)),
                    help,
                );
            }
            _ => after,
        };
        match pieces.last_mut() {
            Some(Piece::Text(text)) => text.push(*byte),
            _ => pieces.push(Piece::Text(vec![*byte])),
        }
    }
    Ok(pieces)
}

/// Returns whether `text` has only the characters that the name of a group may have.
fn is_name(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || "_.[]".contains(c))
}
