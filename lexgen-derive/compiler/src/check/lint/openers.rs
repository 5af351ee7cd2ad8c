//! The warning for a `nested` or `delimited` rule whose opener a longer match swallows.
//!
//! Only the opener of such a rule competes for the longest match. Beside `--.*`, the opener `--[[`
//! loses whenever anything follows it on its line, and the block comment silently becomes a line
//! comment. Other longer matches are intended: `/**` beside `/*`, or `beginning` beside `begin`.
//!
//! The two are told apart by how the other rule goes on after the opener. It swallows the opener if
//!
//! - it goes on with a letter and also with a space, so that it takes ordinary text, or
//! - it matches the opener itself and is an unbounded run, like `[-+*/]+`, unless the opener ends
//!   in a letter or digit and so is a keyword beside an identifier.
//!
//! The search starts from the states of the lexer's own DFA, so a grammar in which nothing can
//! follow an opener pays next to nothing for it.

use std::collections::{BTreeMap, BTreeSet};

use crate::automata::syntax::{Case, Text};
use crate::automata::witness::{self, Witnesses};
use crate::automata::{Encoding, EntryId, StateId, Symbol};
use crate::check::accept::Ranker;
use crate::check::keywords::ModeKeywords;
use crate::check::message::spelling::{pattern_literal, quoted};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{ModeId, RuleId, RuleKind};

/// A `delimited` opener can end in any number of states. Only this many, those with the shortest
/// openers, are searched from.
const MOST_OPENER_STATES: usize = 16;

/// Warns once for each pair of an opener and a rule that swallows it.
pub fn report(ranker: &Ranker, keywords: &[ModeKeywords], diagnostics: &mut Diagnostics) {
    let grammar = ranker.grammar;
    let mut reported = BTreeSet::new();
    for (opener, rule) in grammar.rules().filter(|(_, rule)| rule.has_closer()) {
        for &mode in &rule.modes {
            for (state, text) in opener_states(ranker, opener, mode, &keywords[mode.index()]) {
                for (longer, example) in swallowing_rules(ranker, state, &text) {
                    let can_meet = grammar.conditions.shared_class([opener, longer]).is_some();
                    if can_meet && reported.insert((opener, longer)) {
                        diagnostics.push(warning(ranker, opener, longer, mode, &example));
                    }
                }
            }
        }
    }
}

/// Returns the DFA states in which `opener` wins unless a longer match follows, each with a text of
/// the opener that leads there.
fn opener_states(
    ranker: &Ranker,
    opener: RuleId,
    mode: ModeId,
    keywords: &ModeKeywords,
) -> Vec<(StateId, Vec<Symbol>)> {
    let dfa = &ranker.automaton.dfa;
    let starts = dfa.starts(EntryId::new(mode.index()));
    // An opener that a wider rule also matches may have been extracted as a keyword.
    let mut states = Vec::new();
    for keyword in keywords.words.iter().filter(|keyword| keyword.rule == opener) {
        let text = dfa.alphabet().encoding().decode(&keyword.text).unwrap_or_default();
        states.extend(starts.iter().map(|&start| (dfa.run(start, text.clone()), text.clone())));
    }
    let matches_opener = |state: &StateId| {
        dfa.label(*state).iter().any(|found| ranker.automaton.rule(found.pattern) == Some(opener))
    };
    let contested: BTreeSet<_> = dfa
        .states()
        .filter(matches_opener)
        .filter(|&state| !dfa.successors(state).is_empty())
        .filter(|&state| winners(ranker, state).any(|rule| rule == opener))
        .collect();
    if !contested.is_empty() {
        let witnesses = Witnesses::new(dfa, &starts);
        let in_mode = witnesses.states().iter().filter(|state| contested.contains(state));
        states.extend(in_mode.map(|&state| (state, witnesses.string(state))));
    }
    states.truncate(MOST_OPENER_STATES);
    states
}

/// Returns the rules that swallow the text `opener`, which leads to `state`, each with an example
/// of a whole match.
fn swallowing_rules(
    ranker: &Ranker,
    state: StateId,
    opener: &[Symbol],
) -> BTreeMap<RuleId, Vec<Symbol>> {
    let dfa = &ranker.automaton.dfa;
    let any_way = longer_matches(ranker, &dfa.successors(state));
    if any_way.is_empty() {
        return BTreeMap::new();
    }
    let [after_letter, after_space] =
        ['a', ' '].map(|c| longer_matches(ranker, &[dfa.run(state, [c.into()])]));
    let is_keyword = opener
        .last()
        .and_then(|&last| char::from_u32(last))
        .is_some_and(|last| last.is_alphanumeric() || last == '_');
    let matches_opener = |rule| ranker.rank(dfa.label(state)).iter().any(|it| it.rule == rule);

    let mut swallowing = BTreeMap::new();
    for (rule, nearest) in any_way {
        let is_run = !is_keyword && matches_opener(rule) && ranker.patterns[&rule].token.has_loop();
        let rest = match after_letter.get(&rule) {
            Some(&end) if is_run || after_space.contains_key(&rule) => {
                let root = dfa.run(state, ['a'.into()]);
                [vec!['a'.into()], Witnesses::new(dfa, &[root]).string(end)].concat()
            }
            _ if is_run => witness::nonempty_string(dfa, state, nearest),
            _ => continue,
        };
        swallowing.insert(rule, [opener, &rest].concat());
    }
    swallowing
}

/// Returns the rules without a closer that win in some state reachable from `roots`, each with the
/// nearest such state.
fn longer_matches(ranker: &Ranker, roots: &[StateId]) -> BTreeMap<RuleId, StateId> {
    let mut nearest = BTreeMap::new();
    for state in ranker.automaton.dfa.reachable(roots.iter().copied()) {
        for rule in winners(ranker, state).filter(|&rule| !ranker.grammar.rule(rule).has_closer()) {
            nearest.entry(rule).or_insert(state);
        }
    }
    nearest
}

/// Returns the rules that win in `state` before some following text.
fn winners(ranker: &Ranker, state: StateId) -> impl Iterator<Item = RuleId> {
    let ranking = ranker.rank(ranker.automaton.dfa.label(state));
    ranking.into_iter().filter(|it| it.can_win()).map(|it| it.rule)
}

fn warning(
    ranker: &Ranker,
    opener: RuleId,
    longer: RuleId,
    mode: ModeId,
    example: &[Symbol],
) -> Diagnostic {
    let grammar = ranker.grammar;
    let longer_name = grammar.describe(longer);
    let problem = format!(
        "{longer_name} swallows the opener of {}{}: only the opener competes for the longest match, so it loses in {}",
        grammar.describe(opener),
        grammar.in_mode(mode),
        quoted(example, grammar.options.encoding),
    );
    let cure = match except_argument(ranker, opener, longer) {
        Some(except) if grammar.rule(longer).variant.is_none() => {
            format!("add `{except}` to {longer_name}, as in `skip(\"...\", except = ...)`")
        }
        Some(except) => format!("add `{except}` to {longer_name}"),
        None => {
            format!("narrow {longer_name} so that it matches no text that starts with the opener")
        }
    };
    let help = format!(
        "{cure}, or keep this with `#[allow(deprecated)]` on the opener's variant or the enum"
    );
    grammar.warning(opener, problem, help)
}

/// Returns the argument that keeps `longer` from matching any text that starts with the opener.
/// There is none if the opener is more than a set of strings, since `except` takes nothing else, or
/// if `longer` is a lazy rule with an assertion, which can have no `except`.
fn except_argument(ranker: &Ranker, opener: RuleId, longer: RuleId) -> Option<String> {
    let rule = ranker.grammar.rule(opener);
    let token = &ranker.patterns[&opener].token;
    if token.has_look() || token.has_lazy() || !rule.clauses.is_empty() {
        return None;
    }
    let longer_token = &ranker.patterns[&longer].token;
    if longer_token.has_lazy() && longer_token.has_look() {
        return None;
    }
    let text = &rule.pattern.text;
    let is_literal = matches!(rule.kind, RuleKind::Nested { .. });
    let mut pattern = match text {
        _ if !is_literal => text.pattern(),
        Text::Str(text) => escape(text),
        Text::Bytes(bytes) => bytes.iter().map(|byte| format!(r"\x{byte:02X}")).collect(),
    };
    // A clause is read with the case of its own rule, which may not be the opener's.
    let flags = match (rule.case, ranker.grammar.rule(longer).case) {
        (Case::Sensitive, Case::Sensitive) if text.is_unicode() => "",
        (Case::Sensitive, Case::Sensitive) => "-u",
        (Case::Sensitive, _) if text.is_unicode() => "-i",
        (Case::Sensitive, _) => "-iu",
        _ if text.is_unicode() => "i",
        _ => "i-u",
    };
    if !is_literal || !flags.is_empty() {
        pattern = format!("(?{flags}:{pattern})");
    }
    pattern += match ranker.grammar.options.encoding {
        Encoding::Text => "(?s:.*)",
        Encoding::Bytes => "(?s-u:.*)",
    };
    Some(format!("except = {}", pattern_literal(&pattern, &Text::Str(String::new()))))
}

/// Escapes `text` for a pattern. `regex_syntax::escape` would also escape `-` and `#`, with which
/// many comments start, though they are special only inside a class or under `(?x)`.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        if r"\.+*?()|[]{}^$".contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}
