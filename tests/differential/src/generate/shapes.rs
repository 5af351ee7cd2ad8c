//! Languages in other shapes than one mode with skipped white space.

use fastrand::Rng;

use super::{language, one_in, pick};
use crate::grammar::symbols::symbols;
use crate::grammar::{Change, Clause, Encoding, Kind, Look, Pattern, Rule};

/// The modes of [`modal`].
pub const MODES: usize = 4;

/// Three modes that have most rules of a language in common and switch among each other. The other
/// is for text, and may lie between them.
pub fn modal(rng: &mut Rng, encoding: Encoding) -> Vec<Rule> {
    let text = pick(rng, &[1, 3]);
    let code: Vec<_> = (0..MODES).filter(|&mode| mode != text).collect();
    let mut rules = language::rules(rng, encoding, 4..16);
    for rule in &mut rules {
        let is_common = !matches!(rule.kind, Kind::Token(_));
        let home = pick(rng, &code);
        rule.modes =
            code.iter().copied().filter(|&it| is_common || it == home || rng.bool()).collect();
        let may_switch = rule.variant.is_some() && !one_in(rng, 3);
        rule.change = may_switch.then(|| Change::Switch(pick(rng, &code)));
    }
    let token = |text| Rule::new(Kind::Token(symbols(text)));
    let not_a_digit = vec![(Clause::NotFollowedBy, Pattern::set("0-9"))];
    let first_line =
        Pattern::Look(Look::Start).then(Pattern::text("%!")).then(Pattern::set("^\n").star());
    rules.extend([
        Rule { modes: code.clone(), clauses: not_a_digit, ..token("?") },
        Rule { modes: code.clone(), change: Some(Change::Push(text)), ..token("{") },
        Rule { modes: vec![text], change: Some(Change::Pop), ..token("}") },
        Rule { modes: vec![text], ..Rule::regex(Pattern::set("^}").plus()) },
        Rule::regex(first_line).skipped(),
    ]);
    rules
}

/// Few rules, among them runs of white space and of digits. Now and then nothing is skipped.
pub fn runs(rng: &mut Rng) -> Vec<Rule> {
    let run = |set| Rule::regex(Pattern::set(set).plus());
    let mut rules = vec![run("a-zA-Z_"), run("0-9"), run("\n"), Rule::regex(Pattern::set("=,."))];
    rules.push(if rng.bool() { run(" \t") } else { run(" \t").skipped() });
    rules.extend(rng.bool().then(|| Rule::new(Kind::Token(symbols("is")))));
    rules.extend(rng.bool().then(|| language::string(rng, "'")));
    rules
}
