//! The messages for a closer that is written in the syntax of the other form of closer, or of another
//! regex dialect. The general helps for those constructs are about the pattern of a rule.

use crate::automata::syntax::{Error, ErrorKind, Subpatterns};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Literal, RuleId};

/// Returns the message for `error` in the pattern `close`, or `None` if the mistake belongs to a
/// subpattern. `groups` are the names of the opener's groups.
pub fn explain(
    error: &Error,
    close: &Literal,
    groups: &[String],
    subpatterns: &Subpatterns,
) -> Option<Diagnostic> {
    let general = super::syntax::explain(error, close, subpatterns)?;
    let example = groups.first().map_or("tag", String::as_str);
    let by_name = format!(
        r"a closer refers to a group by name, outside any class or subpattern: write `(?<{example}>...)` in the opener and `\k<{example}>` here"
    );
    let help = match &error.kind {
        ErrorKind::FlexDefinition(name) if groups.contains(name) => {
            format!(r"in `close = ...` the text of the opener's group is `\k<{name}>`")
        }
        ErrorKind::BackReference => by_name,
        ErrorKind::Octal(1..=7) => format!("{by_name}; for a character, {}", general.help),
        ErrorKind::LookAround => {
            r"a closer sees the text around it only through assertions, such as `(?m:^)`, `(?m:$)` and `\b`; match any other text too, and give it back with `unread` in a callback".to_owned()
        }
        _ => return Some(general),
    };
    Some(Diagnostic { help, ..general })
}

/// Returns a warning if `close`, the literal closer of the rule `id`, spells a back-reference to one of
/// the opener's `groups`. The token would end only at that very text, with its backslash.
pub fn literal_back_reference(
    grammar: &Grammar,
    id: RuleId,
    close: &Literal,
    groups: &[String],
) -> Option<Diagnostic> {
    let text = String::from_utf8_lossy(close.text.as_bytes());
    let name = groups.iter().find(|name| text.contains(&format!(r"\k<{name}>")))?;
    let problem = format!(
        r"the closer of {} is literal text, so `\k<{name}>` is not a back-reference",
        grammar.describe(id)
    );
    let help = format!(
        "put `close = ` before the closer to make it a pattern, or write `{{{name}}}` for the group"
    );
    Some(grammar.warning(id, problem, help))
}
