//! Decides whether a grammar needs the carriage returns of CRLF line ends.
//!
//! The command normally reads CRLF as LF, so that a grammar written for LF works on any file. That
//! would be wrong for a grammar that gives CRLF a meaning of its own, as one for HTTP does. A grammar
//! does so if one of its patterns spells out a carriage return, and removing the carriage returns
//! from some match of that pattern changes the result:
//!
//! | Pattern | Needs CRLF |
//! | --- | --- |
//! | `\r\n`, `[a-z]+\r\n` | Yes, unless the text with LF gives the same token |
//! | `\r?\n`, `\r\n\|\r\|\n` | No, unless another rule wins the text with LF |
//! | `[ \t\r\n]+`, `[^\r\n]*`, `(?s).` | No: a class does not spell out its members |
//!
//! It also does so if CRLF alone is a token, or is skipped, and LF alone is something else.
//!
//! The rules of each mode are tested together, because they compete. A closer, or a clause such as
//! `followed_by` or `until`, is tested alone. The test runs the patterns' DFA on a text and on its
//! normalised form side by side, and searches all the pairs of states that this reaches.

use std::cmp::Reverse;
use std::collections::HashSet;

use lexgen_compiler::automata::syntax::{self, Parsed, Subpatterns};
use lexgen_compiler::automata::{Dfa, Encoding, Greed, Regex, StateId, Symbol, SymbolSet};
use lexgen_compiler::grammar::{
    CloserForm, Grammar, Literal, ModeChange, Rule, RuleKind, VariantId,
};

use crate::class;
use crate::language::{self, Subsets};

const CR: Symbol = b'\r' as Symbol;
const LF: Symbol = b'\n' as Symbol;

/// Whether reading CRLF as LF would hide something that `grammar` asks for.
pub fn is_significant(grammar: &Grammar) -> bool {
    let mut subpatterns = Subpatterns::default();
    for subpattern in &grammar.options.subpatterns {
        if let Some(literal) = &subpattern.pattern {
            subpatterns.define(subpattern.name.clone(), literal.text.clone());
        }
    }
    let regex = |rule: &Rule, literal: &Literal| {
        syntax::regex(&literal.text, rule.case, Encoding::Text, &subpatterns).ok()
    };
    let own_pattern = |rule: &Rule| {
        let parsed = match rule.kind {
            RuleKind::Regex | RuleKind::Delimited { .. } => regex(rule, &rule.pattern)?,
            RuleKind::Token | RuleKind::Nested { .. } => {
                syntax::literal(&rule.pattern.text, rule.case, Encoding::Text).ok()?
            }
            _ => return None,
        };
        Some(Competitor::of_rule(rule, parsed))
    };
    let in_closer = |rule: &Rule| match &rule.kind {
        RuleKind::Delimited { close, form: CloserForm::Pattern } => {
            let closer = syntax::closer(&close.text, rule.case, Encoding::Text, &subpatterns);
            closer.is_ok_and(|(parsed, _)| spells_out_crlf(&[Competitor::of_clause(parsed)]))
        }
        RuleKind::Nested { close } | RuleKind::Delimited { close, .. } => {
            close.text.as_bytes().contains(&b'\r')
        }
        _ => false,
    };
    let in_clause = |rule: &Rule| {
        let mut clauses = rule.clauses.iter().filter_map(|(_, literal)| regex(rule, literal));
        clauses.any(|parsed| spells_out_crlf(&[Competitor::of_clause(parsed)]))
    };
    let in_mode = |mode| {
        let rules = grammar.rules.iter().filter(|rule| rule.modes.contains(&mode));
        let mut competitors: Vec<_> = rules.filter_map(own_pattern).collect();
        competitors.sort_by_key(|it| Reverse(it.parsed.priority));
        spells_out_crlf(&competitors) || has_crlf_token(competitors)
    };
    grammar.rules.iter().any(|rule| in_closer(rule) || in_clause(rule))
        || grammar.modes().any(in_mode)
}

/// One of the patterns that compete for a text.
struct Competitor {
    parsed: Parsed,
    effect: Effect,
    /// Whether a clause can reject the match, and so let a lower priority win.
    is_conditional: bool,
}

/// What a match does. Two rules with the same effect are alternative spellings of one token.
#[derive(Clone, Copy, PartialEq)]
enum Effect {
    Token(VariantId, Option<ModeChange>),
    Skip(Option<ModeChange>),
    SatisfyClause,
}

impl Competitor {
    fn of_rule(rule: &Rule, mut parsed: Parsed) -> Self {
        parsed.priority = rule.priority.unwrap_or(parsed.priority);
        let effect = match rule.variant {
            Some(variant) if !rule.is_skip() => Effect::Token(variant, rule.change),
            _ => Effect::Skip(rule.change),
        };
        Self { parsed, effect, is_conditional: !rule.clauses.is_empty() }
    }

    fn of_clause(parsed: Parsed) -> Self {
        Self { parsed, effect: Effect::SatisfyClause, is_conditional: false }
    }
}

/// What a state of the DFA accepts.
#[derive(Clone, Default)]
struct Acceptance {
    /// The effects of the patterns that can win here, by falling priority.
    effects: Vec<Effect>,
    /// Whether some pattern matches with every carriage return spelled out.
    is_spelled_out: bool,
}

/// Whether a text whose carriage returns one of `competitors` spells out has another effect once its
/// CRLF is LF. If their DFA is too large to tell, keeping the input as it is does the least harm.
fn spells_out_crlf(competitors: &[Competitor]) -> bool {
    let mut spelled_out = Vec::new();
    for competitor in competitors {
        let mut regex = competitor.parsed.regex.clone();
        let mut has_literal_cr = false;
        for_each_set(&mut regex, &mut |set| {
            if *set == SymbolSet::single(CR) {
                has_literal_cr = true;
            } else {
                let others = class::union(&set.complement(Encoding::Text), &SymbolSet::single(CR));
                *set = others.complement(Encoding::Text);
            }
        });
        spelled_out.extend(has_literal_cr.then_some(regex));
    }
    !spelled_out.is_empty() && automaton(competitors, spelled_out).is_none_or(|dfa| search(&dfa))
}

/// Whether CRLF alone is a match, even of a class, with another effect than LF alone.
fn has_crlf_token(mut competitors: Vec<Competitor>) -> bool {
    // No other symbol occurs in those two texts, and without the others the DFA is small.
    for competitor in &mut competitors {
        for_each_set(&mut competitor.parsed.regex, &mut |set| {
            let kept = [LF, CR].into_iter().filter(|&symbol| set.contains(symbol));
            *set = SymbolSet::new(kept.map(|symbol| (symbol, symbol)));
        });
    }
    automaton(&competitors, vec![Regex::literal([CR, LF])]).is_some_and(|dfa| search(&dfa))
}

/// Calls `visit` on each character and class of a regex that comes straight from the parser.
fn for_each_set(regex: &mut Regex, visit: &mut impl FnMut(&mut SymbolSet)) {
    match regex {
        Regex::Set(set) => visit(set),
        Regex::Concat(parts) | Regex::Alt(parts) => {
            parts.iter_mut().for_each(|part| for_each_set(part, visit));
        }
        Regex::Repeat { body, .. } => for_each_set(body, visit),
        // The parser produces no other node that consumes text.
        _ => {}
    }
}

/// The DFA of `competitors`, which are sorted by falling priority, and of `spelled_out`.
fn automaton(competitors: &[Competitor], spelled_out: Vec<Regex>) -> Option<Dfa<Acceptance>> {
    let regexes = competitors.iter().map(|Competitor { parsed, .. }| match parsed.greed {
        Greed::Greedy => parsed.regex.clone(),
        Greed::Lazy => Regex::First(Box::new(parsed.regex.clone())),
    });
    let nfa = language::nfa_of_regexes(regexes.chain(spelled_out).map(Ok)).ok()?;
    Some(Subsets::new(&nfa).ok()?.dfa.relabel(|matches| {
        let mut patterns: Vec<_> = matches.iter().map(|it| it.pattern.index()).collect();
        patterns.sort_unstable();
        let mut effects = Vec::new();
        for competitor in patterns.iter().filter_map(|&index| competitors.get(index)) {
            effects.push(competitor.effect);
            if !competitor.is_conditional {
                break;
            }
        }
        effects.dedup();
        Acceptance { effects, is_spelled_out: patterns.last() >= Some(&competitors.len()) }
    }))
}

/// The states of the DFA after some text, as it was saved and with LF for CRLF.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct StatePair {
    saved: StateId,
    normalised: StateId,
    /// Whether the text ends in a carriage return. `normalised` has not consumed it yet, because the
    /// next symbol decides whether it is dropped.
    ends_in_cr: bool,
}

/// Whether some text leads to a pair of states that [`differs`].
fn search(dfa: &Dfa<Acceptance>) -> bool {
    let alphabet = dfa.alphabet();
    let mut classes = HashSet::new();
    let firsts = alphabet.intervals().map(|(first, ..)| first);
    let samples = firsts.filter(|&symbol| classes.insert(alphabet.class_of(symbol)));
    let symbols: Vec<_> = samples.chain([CR, LF]).collect();

    let starts = dfa.starts(language::ENTRY);
    let start = |&state| StatePair { saved: state, normalised: state, ends_in_cr: false };
    let mut pending: Vec<_> = starts.iter().map(start).collect();
    let mut seen: HashSet<_> = pending.iter().copied().collect();
    while let Some(pair) = pending.pop() {
        if differs(dfa, pair) {
            return true;
        }
        for &symbol in &symbols {
            let kept_cr = (pair.ends_in_cr && symbol != LF).then_some(CR);
            let consumed = kept_cr.into_iter().chain((symbol != CR).then_some(symbol));
            let next = StatePair {
                saved: dfa.run(pair.saved, [symbol]),
                normalised: dfa.run(pair.normalised, consumed),
                ends_in_cr: symbol == CR,
            };
            if next.saved != StateId::DEAD && seen.insert(next) {
                pending.push(next);
            }
        }
    }
    false
}

/// Whether the saved text is a spelled-out match whose effect the normalised text does not have.
fn differs(dfa: &Dfa<Acceptance>, pair: StatePair) -> bool {
    let Acceptance { effects, is_spelled_out } = dfa.label(pair.saved);
    if !is_spelled_out || effects.is_empty() || *effects == dfa.label(pair.normalised).effects {
        return false;
    }
    if !pair.ends_in_cr {
        return true;
    }
    // The match ends in the middle of a CRLF. Nothing is lost if it is only skipped, if the longest
    // match goes on over the line feed, or if a line feed in its place does the same.
    let after_line_feed = |state| &dfa.label(dfa.run(state, [LF])).effects;
    *effects != [Effect::Skip(None)]
        && after_line_feed(pair.saved).is_empty()
        && after_line_feed(pair.normalised) != effects
}
