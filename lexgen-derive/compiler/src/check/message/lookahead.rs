//! The help for a lookahead inside a rule's pattern, which spells out an equivalent rule.

use super::spelling::pattern_literal;
use crate::automata::syntax::{self, Error, ErrorKind, Rewritten, Subpatterns, Text};
use crate::grammar::{Clause, Rule};

/// Returns the help for `error` in the main pattern of `rule`, if it is a lookahead that can be
/// rewritten exactly.
pub fn help(rule: &Rule, error: &Error, subpatterns: &Subpatterns) -> Option<String> {
    let opener = error.place.clone().filter(|_| error.kind == ErrorKind::LookAround)?;
    let text = &rule.pattern.text;
    // Clauses could change where the token ends, and the rewriting would no longer be exact.
    if text.pattern().get(opener.clone())?.contains('<') || !rule.clauses.is_empty() {
        return None;
    }
    let rewritten = syntax::rewrite_lookahead(text, opener, rule.case, subpatterns)?;
    Some(format!("in place of the pattern write `{}`", arguments(&rewritten, text)))
}

/// Spells `rule` as the arguments of an attribute, with literals of the same kind as `like`.
fn arguments(rule: &Rewritten, like: &Text) -> String {
    let clauses = [
        (Clause::Except, &rule.except),
        (Clause::FollowedBy, &rule.followed_by),
        (Clause::NotFollowedBy, &rule.not_followed_by),
        (Clause::Until, &rule.until),
    ];
    let clause = |(clause, pattern): (Clause, &Option<String>)| {
        Some(format!(", {} = {}", clause.name(), pattern_literal(pattern.as_ref()?, like)))
    };
    pattern_literal(&rule.pattern, like)
        + &clauses.into_iter().filter_map(clause).collect::<String>()
}
