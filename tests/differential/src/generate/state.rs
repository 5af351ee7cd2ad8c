//! Gives a grammar what depends on more than the text at hand: conditions, trivia, closers that look
//! at both sides, and callbacks that change the extras, ask where they are, or panic.

use fastrand::Rng;

use super::soup::Soup;
use super::{one_in, pick};
use crate::grammar::{Callback, Case, Clause, Grammar, Kind, Look, Pattern, Piece, Previous, Rule};

/// Adds copies of some rules that have a guard, so that only a condition tells two rules apart.
pub fn add_twins(rng: &mut Rng, grammar: &mut Grammar) {
    for _ in 0..rng.u8(1..3) {
        let twin = Rule { variant: Some(0), guard: Some(rng.u8(..2)), ..pick(rng, &grammar.rules) };
        grammar.rules.push(twin);
    }
    let toggle = Rule::regex(Pattern::text("@").plus());
    let modes = (0..grammar.modes).collect();
    grammar.rules.push(Rule {
        modes,
        priority: Some(70),
        callback: Some(Callback::Toggle),
        ..toggle
    });
}

/// Turns most closers into patterns.
pub fn add_closer_patterns(rng: &mut Rng, soup: &Soup, grammar: &mut Grammar) {
    use Look::{AsciiBoundary, End, LineEnd, LineStart};
    for rule in &mut grammar.rules {
        let (Kind::Delimited { close, sides, .. }, false) = (&mut rule.kind, one_in(rng, 4)) else {
            continue;
        };
        let mut side = |looks: &[Look], may_read: bool| match rng.u8(..if may_read { 6 } else { 3 })
        {
            0 | 1 => Pattern::Sequence(Vec::new()),
            2 => Pattern::Look(pick(rng, looks)),
            3 => soup.pattern(rng, 0, false).star(),
            4 => soup.pattern(rng, 0, false).star().then(Pattern::Look(pick(rng, looks))),
            _ => soup.pattern(rng, 2, false),
        };
        // Without a back-reference, the derive takes no more than assertions to come before the string.
        let has_group = close.iter().any(|piece| matches!(piece, Piece::Group(_)));
        let before = side(&[LineStart, AsciiBoundary], has_group);
        *sides = Some([before, side(&[LineEnd, End, AsciiBoundary], true)]);
        if rule.case == Case::Ignore {
            rule.case = Case::IgnoreAscii;
        }
    }
}

/// Gives some rules the callbacks that streams and edits have to be most careful with.
pub fn add_callbacks(rng: &mut Rng, grammar: &mut Grammar) {
    use Callback::{KeepFirst, PanicOnThree, SkipEvenColumn};
    let may_panic = one_in(rng, 3);
    for rule in grammar.rules.iter_mut().filter(|rule| rule.variant.is_some()) {
        let has_closer = matches!(rule.kind, Kind::Nested { .. } | Kind::Delimited { .. });
        let callback = pick(rng, &[KeepFirst, SkipEvenColumn, PanicOnThree]);
        if has_closer && rng.bool() {
            rule.callback = Some(KeepFirst);
        } else if rule.callback.is_none()
            && one_in(rng, 3)
            && (may_panic || callback != PanicOnThree)
        {
            rule.callback = Some(callback);
        }
    }
    grammar.recovers = rng.bool();
    grammar.keeps_blank_lines = grammar.line_end().is_some() && rng.bool();
}

/// Makes some variants trivia, and gives about a third of the rules a condition. The variants have to
/// be numbered already.
pub fn add_conditions(rng: &mut Rng, grammar: &mut Grammar) {
    let mut visible = Vec::new();
    for rules in grammar.rules.chunk_by_mut(|a, b| a.variant == b.variant) {
        let Some(variant) = rules[0].variant else { continue };
        let is_trivia =
            !visible.is_empty() && rules[0].callback != Some(Callback::LineEnd) && one_in(rng, 8);
        rules.iter_mut().for_each(|rule| rule.is_trivia = is_trivia);
        visible.extend((!is_trivia).then_some(variant));
    }
    let sets = [(); 3].map(|()| {
        let first = pick(rng, &visible);
        Vec::from_iter(visible.iter().copied().filter(|&it| it == first || one_in(rng, 3)))
    });
    // The oracle cannot tell how far an error reaches with `until`, so there every text keeps a rule.
    let has_until = grammar.rules.iter().any(|rule| rule.clauses(Clause::Until).count() > 0);
    for rule in &mut grammar.rules {
        if has_until && (matches!(rule.kind, Kind::Unmatched) || rule.priority == Some(0)) {
            continue;
        }
        if one_in(rng, 4) || (rule.guard.is_some() && rng.bool()) {
            let conditions: [fn(_) -> _; 2] = [Previous::After, Previous::NotAfter];
            rule.previous = Some(pick(rng, &conditions)(pick(rng, &sets)));
            rule.guard.take_if(|_| rng.bool());
        } else if one_in(rng, 10) {
            rule.guard = Some(rng.u8(..2));
        }
    }
}
