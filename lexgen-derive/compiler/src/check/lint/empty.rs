//! Finds the rules that match the empty string, and chooses the advice for each.

use std::collections::BTreeSet;

use crate::automata::Regex;
use crate::check::accept::Ranker;
use crate::grammar::RuleId;

/// Returns the rules whose token can be empty. With trailing context, that is judged by the token
/// alone.
pub(super) fn rules(ranker: &Ranker) -> BTreeSet<RuleId> {
    let dfa = &ranker.automaton.dfa;
    let at_start = |entry| dfa.starts(entry).into_iter().flat_map(|state| dfa.label(state));
    let tokens =
        dfa.entries().flat_map(at_start).filter_map(|found| ranker.automaton.rule(found.pattern));
    let heads = ranker
        .automaton
        .trailing
        .iter()
        .filter(|(_, trailing)| at_start(trailing.head).next().is_some());
    tokens.chain(heads.map(|&(rule, _)| rule)).collect()
}

/// Returns the smallest change that keeps `rule` from matching the empty string.
pub(super) fn help(ranker: &Ranker, rule: RuleId) -> &'static str {
    let token = &ranker.patterns[&rule].token;
    match token {
        _ if token.has_lazy() => {
            "a token must have at least one character, and a lazy quantifier takes as few as it can; end the pattern with the delimiter to stop at, as in `.*?;`"
        }
        _ if !token.has_symbol() => {
            "a token must have at least one character, and this has none; for a token at the end of the input write `#[eof]` in place of the rule, or else join an assertion to the text beside it"
        }
        Regex::Repeat { body, min: 0, max: None, .. }
            if is_plain(body)
                && ranker.grammar.rule(rule).pattern.text.as_bytes().ends_with(b"*") =>
        {
            "a token must have at least one character; write `+` for the last `*`"
        }
        _ if token.has_look() => {
            "a token must have at least one character; make a part required in each branch"
        }
        _ => {
            r#"a token must have at least one character; add `except = ""` to keep all else that it matches"#
        }
    }
}

/// Returns whether `regex` is a nonempty sequence of characters and classes.
fn is_plain(regex: &Regex) -> bool {
    match regex {
        Regex::Concat(parts) => !parts.is_empty() && parts.iter().all(is_plain),
        _ => matches!(regex, Regex::Set(_)),
    }
}
