//! The help for a lookahead inside a rule's pattern, where another rule can do just the same.

use crate::automata::syntax::{self, Error, ErrorKind, Rewritten, Subpatterns, Text};
use crate::grammar::{Clause, Rule};

pub(super) fn help(rule: &Rule, error: &Error, subpatterns: &Subpatterns) -> Option<String> {
    let opener = error.place.clone().filter(|_| error.kind == ErrorKind::LookAround)?;
    let text = &rule.pattern.text;
    // Further patterns would change where the token ends, on which the rewriting relies.
    if text.pattern().get(opener.clone())?.contains('<') || !rule.clauses.is_empty() {
        return None;
    }
    let rewritten = syntax::rewrite_lookahead(text, opener, rule.case, subpatterns)?;
    Some(format!("in place of the pattern write `{}`", arguments(&rewritten, text)))
}

fn arguments(rule: &Rewritten, like: &Text) -> String {
    let clauses = [
        (Clause::Except, &rule.except),
        (Clause::FollowedBy, &rule.followed_by),
        (Clause::NotFollowedBy, &rule.not_followed_by),
        (Clause::Until, &rule.until),
    ];
    let clause = |(clause, pattern): (Clause, &Option<String>)| {
        Some(format!(", {} = {}", clause.name(), literal(pattern.as_ref()?, like)))
    };
    literal(&rule.pattern, like) + &clauses.into_iter().filter_map(clause).collect::<String>()
}

/// `pattern` as a literal of the same kind as `like`, raw if that saves escapes.
fn literal(pattern: &str, like: &Text) -> String {
    let kind = if matches!(like, Text::Bytes(_)) { "b" } else { "" };
    if pattern.contains(char::is_control) || !pattern.contains(['\\', '"']) {
        let spelt = match like {
            Text::Str(_) => proc_macro2::Literal::string(pattern),
            Text::Bytes(_) => proc_macro2::Literal::byte_string(pattern.as_bytes()),
        };
        return spelt.to_string();
    }
    let mut hashes = String::new();
    while pattern.contains(&format!("\"{hashes}")) {
        hashes.push('#');
    }
    format!("{kind}r{hashes}\"{pattern}\"{hashes}")
}
