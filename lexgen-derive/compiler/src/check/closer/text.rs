//! Parses a closer that is literal text, in which `{name}` stands for a group of
//! the opener.

use super::checked::{CheckedCloser, Piece};
use crate::automata::syntax::Case;
use crate::diagnostic::{Diagnostic, Fallible};
use crate::grammar::Literal;

/// Splits the closer `close` into pieces. `case` is that of its rule.
pub fn parse(close: &Literal, case: Case) -> Fallible<CheckedCloser<String>> {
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
        Piece::push_text(&mut pieces, &[*byte]);
    }
    let singles_out_nul = close.text.as_bytes().contains(&0);
    Ok(CheckedCloser { pieces, case, sides: None, singles_out_nul })
}

/// Returns whether `text` has only the characters that the name of a group may have.
fn is_name(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || "_.[]".contains(c))
}
