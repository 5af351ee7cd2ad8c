//! Gives a grammar what needs more than one search: groups, closers, `until`, unmatched text, the
//! end of the input and indentation.

use fastrand::Rng;

use super::soup::Soup;
use super::{one_in, pick};
use crate::grammar::{Callback, Change, Clause, Grammar, Kind, Look, Pattern, Piece, Rule};

/// Names parts of most patterns, and makes some of those openers.
pub fn add_groups(rng: &mut Rng, soup: &Soup, grammar: &mut Grammar) {
    for rule in &mut grammar.rules {
        let (Kind::Regex(pattern), false) = (&mut rule.kind, one_in(rng, 5)) else { continue };
        let mut groups = 0;
        name_parts(rng, pattern, &mut groups);
        if one_in(rng, 3) {
            let piece = |_| match rng.u32(..groups + 2).checked_sub(2) {
                Some(group) => Piece::Group(group),
                None => Piece::Text(soup.word(rng, 2)),
            };
            let mut close: Vec<_> = (0..3).map(piece).collect();
            close.truncate(rng.u8(1..=3).into());
            rule.kind = Kind::Delimited { open: pattern.clone(), close, sides: None };
        }
        if rule.variant.is_some() && !one_in(rng, 6) {
            rule.callback = Some(pick(rng, &[Callback::Fields, Callback::Parameters]));
        }
    }
}

fn name_parts(rng: &mut Rng, pattern: &mut Pattern, groups: &mut u32) {
    match pattern {
        Pattern::Sequence(parts) | Pattern::Choice(parts) => {
            parts.iter_mut().for_each(|part| name_parts(rng, part, groups));
        }
        Pattern::Repeat { body, .. } => name_parts(rng, body, groups),
        _ => {}
    }
    if one_in(rng, 3) && !matches!(pattern, Pattern::Look(_)) {
        *pattern = Pattern::Group(*groups, Box::new(pattern.clone()));
        *groups += 1;
    }
}

/// Adds `until`, and for every mode a rule that takes what is left, so that there are no errors whose
/// extent the oracle would have to work out.
pub fn add_text(rng: &mut Rng, soup: &Soup, grammar: &mut Grammar) {
    let text = Rule::regex(pick(rng, &[Pattern::anything().plus(), Pattern::set("^\n").plus()]));
    grammar.rules.push(Rule { priority: Some(1), ..text });
    let last = grammar.rules.len() - 1;
    for (number, rule) in grammar.rules.iter_mut().enumerate() {
        let fits =
            matches!(rule.kind, Kind::Regex(_)) && rule.clauses(Clause::Trailing).count() == 0;
        if fits && (number == last || one_in(rng, 3)) {
            let depth = rng.u8(..3);
            let mut delimiter = soup.pattern(rng, depth, false);
            match rng.u8(..6) {
                0 => {
                    delimiter =
                        delimiter.then(Pattern::Look(pick(rng, &[Look::Boundary, Look::LineEnd])))
                }
                1 => {
                    delimiter = Pattern::Look(pick(rng, &[Look::NoBoundary, Look::LineStart]))
                        .then(delimiter)
                }
                _ => {}
            }
            rule.clauses.push((Clause::Until, delimiter));
        }
    }
    for mode in 0..grammar.modes {
        let any = Rule { priority: Some(0), ..Rule::regex(Pattern::anything()) };
        let rule = if one_in(rng, 4) { any } else { unmatched(rng) };
        grammar.rules.push(Rule { modes: vec![mode], ..rule });
    }
}

fn unmatched(rng: &mut Rng) -> Rule {
    use Callback::{Bump, Length, RefuseEven};
    let callback = pick(rng, &[None, None, Some(Length), Some(RefuseEven), Some(Bump)]);
    Rule { callback, ..Rule::new(Kind::Unmatched) }
}

/// Adds `eof` rules that cannot go round in a circle, and the other ways to name and change modes.
pub fn add_ends(rng: &mut Rng, grammar: &mut Grammar) {
    let all: Vec<_> = (0..grammar.modes).collect();
    for rule in &mut grammar.rules {
        if let Some(Change::Push(mode)) = rule.change.filter(|_| rng.bool()) {
            rule.change = Some(Change::SwitchAndPush(pick(rng, &all), mode));
        }
    }
    grammar.default_modes.clone_from(&pick(rng, &grammar.rules).modes);
    for &mode in &all {
        let changes = [None, Some(Change::Pop), Some(Change::Pop), Some(Change::Switch(0))];
        let change = pick(rng, &changes).filter(|_| grammar.modes > 1);
        let callback = pick(rng, &[None, None, Some(Callback::Length), Some(Callback::SkipEven)]);
        let rule = Rule { modes: vec![mode], change, callback, ..Rule::new(Kind::Eof) };
        grammar.rules.extend((!one_in(rng, 4)).then_some(rule));
    }
}

/// Adds a line end to most modes, and now and then unmatched text or a skip for margins.
pub fn add_indentation(rng: &mut Rng, grammar: &mut Grammar) {
    let line_feed = Pattern::text("\n");
    let with_margin = line_feed.clone().then(Pattern::set(" \t").star());
    let modes: Vec<_> = (0..grammar.modes).filter(|&mode| mode == 0 || rng.bool()).collect();
    let line = Rule::regex(pick(rng, &[line_feed.clone(), line_feed, with_margin]));
    let margin = Rule {
        modes: modes.clone(),
        priority: Some(59),
        ..Rule::regex(Pattern::set(" \t\x0C").plus())
    };
    grammar.rules.extend((!one_in(rng, 3)).then_some(margin.skipped()));
    grammar.rules.push(Rule {
        modes,
        priority: Some(60),
        callback: Some(Callback::LineEnd),
        ..line
    });
    grammar.rules.extend(rng.bool().then(|| unmatched(rng)));
}
