//! Gives rules their arguments: case, clauses, assertions, callbacks and modes.

use fastrand::Rng;

use super::soup::Soup;
use super::{one_in, pick};
use crate::grammar::{Callback, Case, Change, Clause, Grammar, Kind, Look, Pattern, Rule};

const OPENING: [Look; 5] =
    [Look::Start, Look::LineStart, Look::Boundary, Look::NoBoundary, Look::AsciiBoundary];
const CLOSING: [Look; 5] =
    [Look::End, Look::LineEnd, Look::Boundary, Look::NoBoundary, Look::AsciiBoundary];

/// Each sort of argument goes to about one rule in `rarity`.
pub fn add(rng: &mut Rng, soup: &Soup, grammar: &mut Grammar, rarity: u32) {
    grammar.modes = pick(rng, &[1, 1, 2, 3]);
    if one_in(rng, 3) {
        let nested = Rule::new(Kind::Nested { open: soup.word(rng, 2), close: soup.word(rng, 2) });
        grammar.rules.push(if rng.bool() { nested.skipped() } else { nested });
    }
    for rule in &mut grammar.rules {
        if !matches!(rule.kind, Kind::Nested { .. }) {
            if one_in(rng, 2 * rarity) {
                rule.case = pick(rng, &[Case::Ignore, Case::IgnoreAscii]);
            }
            add_clauses(rng, soup, rule, rarity);
            add_assertions(rng, rule, rarity);
        }
        if rule.variant.is_some() && one_in(rng, rarity.min(3)) {
            use Callback::{Bump, Length, RefuseEven, SkipEven, Slice, Unread};
            rule.callback = Some(pick(rng, &[Slice, Length, RefuseEven, SkipEven, Bump, Unread]));
        }
    }
    if grammar.modes > 1 {
        add_modes(rng, grammar);
    }
}

fn add_clauses(rng: &mut Rng, soup: &Soup, rule: &mut Rule, rarity: u32) {
    use Clause::{And, Except, FollowedBy, NotFollowedBy, Trailing};
    for clause in [FollowedBy, NotFollowedBy, Trailing, Except, And] {
        let is_filter = matches!(clause, Except | And);
        // Filters often leave nothing to match, and such grammars are dropped.
        let odds = if is_filter { 2 * rarity } else { 3 * rarity };
        if !one_in(rng, odds) || (is_filter && matches!(rule.kind, Kind::Token(_))) {
            continue;
        }
        let depth = rng.u8(..3);
        let mut pattern = soup.pattern(rng, depth, false);
        if is_filter {
            let rest = Pattern::anything().star();
            pattern = match rng.u8(..3) {
                0 if clause == And => rest.clone().then(pattern).then(rest),
                0 => Pattern::anything().plus().then(pattern).then(rest),
                1 => rest.then(pattern),
                _ if clause == And => pattern.then(rest),
                _ => pattern,
            };
        } else if one_in(rng, 5) {
            pattern = pattern.or(Pattern::Look(pick(rng, &CLOSING)));
        } else if clause == Trailing && one_in(rng, 4) {
            pattern = pattern.star();
        }
        rule.clauses.push((clause, pattern));
    }
}

fn add_assertions(rng: &mut Rng, rule: &mut Rule, rarity: u32) {
    let Kind::Regex(pattern) = &mut rule.kind else { return };
    if one_in(rng, 3 * rarity) {
        *pattern = Pattern::Look(pick(rng, &OPENING)).then(pattern.clone());
    }
    if one_in(rng, 3 * rarity) {
        *pattern = pattern.clone().then(Pattern::Look(pick(rng, &CLOSING)));
    }
}

fn add_modes(rng: &mut Rng, grammar: &mut Grammar) {
    let all: Vec<_> = (0..grammar.modes).collect();
    for rule in &mut grammar.rules {
        let home = pick(rng, &all);
        rule.modes = all.iter().copied().filter(|&mode| mode == home || rng.bool()).collect();
        let target = pick(rng, &all);
        let change = pick(rng, &[Change::Push(target), Change::Switch(target), Change::Pop]);
        // Other changes that consume nothing could go round in a circle.
        let may_change = change == Change::Pop || rule.callback != Some(Callback::Unread);
        rule.change = (may_change && one_in(rng, 3)).then_some(change);
    }
    // Every mode has a rule, and a way to the next.
    for (mode, bracket) in all.into_iter().zip(['(', '[', '{']) {
        let change = Some(Change::Push((mode + 1) % grammar.modes));
        let rule = Rule::new(Kind::Token(vec![bracket.into()]));
        grammar.rules.push(Rule { modes: vec![mode], change, priority: Some(50), ..rule });
    }
}
