//! Arbitrary patterns over a handful of symbols.

use fastrand::Rng;

use super::{one_in, pick};
use crate::grammar::symbols::{NAMED, symbols};
use crate::grammar::{Encoding, Kind, Pattern, Rule, Set, Symbol};

/// The symbols that one grammar's patterns are made of.
pub struct Soup(Vec<Symbol>);

impl Soup {
    pub fn new(rng: &mut Rng, encoding: Encoding) -> Self {
        let wide = match encoding {
            Encoding::Text => symbols(NAMED),
            Encoding::Bytes => vec![0x80, 0xA9, 0xC9, 0xE9, 0xFF],
        };
        let narrow = symbols("ksAK0_ \n\0*/\x7F");
        let mut members = symbols("ab");
        members.extend((0..rng.u8(1..4)).map(|_| pick(rng, &narrow)));
        members.extend((0..rng.u8(0..3)).map(|_| pick(rng, &wide)));
        Self(members)
    }

    /// One to `longest` symbols.
    pub fn word(&self, rng: &mut Rng, longest: u8) -> Vec<Symbol> {
        (0..rng.u8(1..=longest)).map(|_| pick(rng, &self.0)).collect()
    }

    fn set(&self, rng: &mut Rng) -> Pattern {
        let range = |_| {
            let first = pick(rng, &self.0);
            let last = if one_in(rng, 4) { pick(rng, &self.0) } else { first };
            (first.min(last), first.max(last))
        };
        let mut ranges: Vec<_> = (0..3).map(range).collect();
        ranges.truncate(rng.u8(1..=3).into());
        Pattern::Set(Set { ranges, is_negated: one_in(rng, 4) })
    }

    /// A pattern that does not match the empty string.
    pub fn pattern(&self, rng: &mut Rng, depth: u8, may_be_lazy: bool) -> Pattern {
        let part = |rng: &mut Rng| self.pattern(rng, depth - 1, may_be_lazy);
        let repeat = |rng: &mut Rng, min| Pattern::Repeat {
            body: Box::new(part(rng)),
            min,
            max: pick(rng, &[None, None, Some(min + 1), Some(min + 2)]),
            is_lazy: may_be_lazy && rng.bool(),
        };
        match rng.u8(..if depth == 0 { 2 } else { 9 }) {
            0 => Pattern::word(&self.word(rng, 2)),
            1 => self.set(rng),
            2 => part(rng).then(part(rng)),
            3 | 4 => part(rng).or(part(rng)),
            5 => part(rng).then(repeat(rng, 0)),
            6 => repeat(rng, 0).then(part(rng)),
            7 => part(rng).then(repeat(rng, 0)).then(part(rng)),
            _ => {
                let min = rng.u32(1..3);
                repeat(rng, min)
            }
        }
    }

    pub fn rule(&self, rng: &mut Rng) -> Rule {
        let (depth, may_be_lazy) = (rng.u8(1..4), one_in(rng, 4));
        let mut rule = match rng.u8(..8) {
            0 | 1 => Rule::new(Kind::Token(self.word(rng, 4))),
            2 => Rule::regex(self.pattern(rng, depth, may_be_lazy)).skipped(),
            _ => Rule::regex(self.pattern(rng, depth, may_be_lazy)),
        };
        rule.priority = one_in(rng, 3).then(|| rng.u32(..12));
        rule
    }

    /// Short tokens, and rules that go round in them until a rare symbol comes.
    pub fn loops(&self, rng: &mut Rng) -> Vec<Rule> {
        let mut rules = Vec::new();
        for closer in ["!", "?", "%"].into_iter().take(rng.u8(1..=3).into()) {
            let unit = self.word(rng, 3);
            let [a, b] = [self.word(rng, 1), self.word(rng, 2)].map(|word| Pattern::word(&word));
            let round = match rng.u8(..4) {
                0 => Pattern::word(&unit).plus(),
                1 => Pattern::word(&unit).then(Pattern::set("^!?%").repeat(2, Some(2)).star()),
                2 => Pattern::word(&unit).or(self.pattern(rng, 1, false)).plus(),
                // The cycle can be entered at either of its halves.
                _ => {
                    Pattern::text("<").or(Pattern::text(">").then(a.clone())).then(b.then(a).star())
                }
            };
            rules.push(Rule::regex(round.then(Pattern::text(closer))));
            rules.push(Rule::new(Kind::Token(unit)));
        }
        rules.push(Rule::regex(if rng.bool() { Pattern::set("^!?%") } else { Pattern::set("<>") }));
        rules.extend(rng.bool().then(|| self.rule(rng)));
        rules
    }
}
