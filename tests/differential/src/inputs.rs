//! Inputs for a grammar: strings of its own rules, near misses and noise.

use std::ops::Range;

use fastrand::Rng;

use crate::generate::{one_in, pick};
use crate::grammar::symbols::{BOM, character};
use crate::grammar::{Case, Clause, Encoding, Grammar, Kind, Pattern, Piece, Rule, Symbol};

/// Two blocks and a bit, so that cutting a text of this length meets every offset of a block.
const SWEEP: usize = 140;

/// Makes inputs for one grammar.
pub struct Inputs<'g> {
    grammar: &'g Grammar,
    universe: Vec<Symbol>,
    rng: Rng,
}

impl<'g> Inputs<'g> {
    pub fn new(grammar: &'g Grammar, seed: u64) -> Self {
        Self { grammar, universe: grammar.encoding.universe(), rng: Rng::with_seed(seed) }
    }

    /// Each rule alone and beside near misses, long texts, and one text cut at every offset from
    /// either end, which moves its tokens across vectors and blocks and up to the end.
    pub fn all(&mut self) -> Vec<Vec<Symbol>> {
        let mut inputs = vec![Vec::new()];
        for rule in &self.grammar.rules {
            let sample = self.sample(rule);
            let misses = [(); 4].map(|()| self.near_miss(sample.clone())).join(&0x20);
            inputs.push([&misses[..], &sample, &misses].join(&0x20));
            inputs.push(sample);
        }
        inputs.extend((0..30).map(|number| self.text(number * 10)));
        let sweep = self.text(SWEEP);
        inputs.extend((1..SWEEP).flat_map(|cut| [sweep[..cut].to_vec(), sweep[cut..].to_vec()]));
        inputs
    }

    /// Edits that start from no text: for each, the bytes that it replaces and the text that it gives.
    pub fn edits(&mut self, count: usize) -> Vec<(Range<usize>, Vec<u8>)> {
        let (mut text, encoding) = (Vec::new(), self.grammar.encoding);
        let edit = |number| {
            let start = if one_in(&mut self.rng, 8) { 0 } else { self.rng.usize(..=text.len()) };
            let end = text.len().min(start + pick(&mut self.rng, &[0, 0, 1, 1, 3, 20]));
            let length = if number == 0 { 300 } else { pick(&mut self.rng, &[0, 1, 1, 2, 20]) };
            let mut new = self.text(length);
            new.truncate(length);
            let [first, last] = [start, end].map(|at| encoding.encode(&text[..at]).len());
            text.splice(start..end, new);
            (first..last, encoding.encode(&text))
        };
        (0..count).map(edit).collect()
    }

    /// At least `length` symbols.
    pub fn text(&mut self, length: usize) -> Vec<Symbol> {
        let mut text = Vec::new();
        if self.grammar.encoding == Encoding::Text && one_in(&mut self.rng, 6) {
            text.push(BOM);
        }
        // Keywords would crowd out the other rules.
        let all: Vec<_> = self.grammar.rules.iter().collect();
        let wide = all.iter().copied().filter(|rule| !matches!(rule.kind, Kind::Token(_)));
        let rules: Vec<_> = wide.cycle().take(all.len()).chain(all.iter().copied()).collect();
        let spacing = pick(&mut self.rng, &[1, 2, 20]);
        while text.len() < length {
            let rule = pick(&mut self.rng, &rules);
            let sample = self.sample(rule);
            match self.rng.u8(..24) {
                0 => text.push(pick(&mut self.rng, &self.universe)),
                1 => text.extend(sample.iter().take(3).cycle().take(self.rng.usize(..100))),
                2..6 => text.extend(self.near_miss(sample)),
                _ => text.extend(sample),
            }
            if self.grammar.line_end().is_some() && self.rng.bool() {
                let margins =
                    ["\n", "\n", "\n ", "\n ", "\n  ", "\n \t", "\n   ", "\n\t", "\n \x0C "];
                text.extend(self.grammar.encoding.decode(pick(&mut self.rng, &margins)));
            } else if one_in(&mut self.rng, spacing) {
                text.push(pick(&mut self.rng, &[0x20, 0x20, 0x0A]));
            }
        }
        text
    }

    /// A string that `rule` is likely to match, with its context.
    fn sample(&mut self, rule: &Rule) -> Vec<Symbol> {
        let mut text = Vec::new();
        self.write(&rule.pattern(), rule.case, &mut text);
        if let Kind::Nested { open, close } = &rule.kind {
            let mut depth = 1;
            while depth > 0 && text.len() < 100 {
                match self.rng.u8(..6) {
                    0 => (depth, ()) = (depth + 1, text.extend(open)),
                    1 | 2 => (depth, ()) = (depth - 1, text.extend(close)),
                    3 => text.push(pick(&mut self.rng, &[open[0], close[0]])),
                    _ => self.write(&Pattern::anything().star(), rule.case, &mut text),
                }
            }
        }
        if let Kind::Delimited { close, sides, .. } = &rule.kind {
            let opener = text.clone();
            for _ in 0..self.rng.u8(..4) {
                self.write(&Pattern::anything().repeat(0, Some(9)), rule.case, &mut text);
                sides.iter().for_each(|[before, _]| self.write(before, rule.case, &mut text));
                // Which part of the opener a group took is for the oracle to say, so this guesses.
                for piece in close {
                    let [first, last] = [(); 2].map(|()| self.rng.usize(..=opener.len()));
                    match piece {
                        Piece::Text(word) => text.extend(word),
                        Piece::Group(_) => text.extend(&opener[first.min(last)..first.max(last)]),
                    }
                }
                sides.iter().for_each(|[_, after]| self.write(after, rule.case, &mut text));
            }
        }
        for clause in [Clause::Trailing, Clause::FollowedBy, Clause::NotFollowedBy, Clause::Until] {
            for context in rule.clauses(clause) {
                if !one_in(&mut self.rng, 4) {
                    self.write(context, rule.case, &mut text);
                }
            }
        }
        text
    }

    fn write(&mut self, pattern: &Pattern, case: Case, text: &mut Vec<Symbol>) {
        let encoding = self.grammar.encoding;
        match pattern {
            Pattern::Set(set) => {
                // Symbols that are in the text already are the likeliest to end or restart a match.
                let listed = (!set.is_negated).then(|| pick(&mut self.rng, &set.ranges));
                let mut tries = (0..20).map(|_| match (self.rng.u8(..4), listed) {
                    (0, _) if !text.is_empty() => pick(&mut self.rng, text),
                    (1 | 2, Some((first, last))) => {
                        let symbol = self.rng.u32(first..=last.min(first + 25));
                        pick(&mut self.rng, &encoding.spellings(symbol, case))
                    }
                    _ => pick(&mut self.rng, &self.universe),
                });
                let found = tries.find(|&symbol| {
                    set.contains(symbol, case, encoding) && self.universe.contains(&symbol)
                });
                text.extend(found);
            }
            Pattern::Look(_) => {}
            Pattern::Choice(branches) if branches.is_empty() => {}
            Pattern::Class(_, meaning) | Pattern::Group(_, meaning) => {
                self.write(meaning, case, text)
            }
            Pattern::Sequence(parts) => parts.iter().for_each(|part| self.write(part, case, text)),
            Pattern::Choice(branches) => {
                let branch = &branches[self.rng.usize(..branches.len())];
                self.write(branch, case, text);
            }
            Pattern::Repeat { body, min, max, .. } => {
                let spread = if text.len() > 80 { 0 } else { pick(&mut self.rng, &[2, 4, 4, 70]) };
                for round in 0..self.rng.u32(*min..=max.unwrap_or(min + spread)) {
                    if round < *min || text.len() < 150 {
                        self.write(body, case, text);
                    }
                }
            }
        }
    }

    /// `text` with one small change.
    fn near_miss(&mut self, mut text: Vec<Symbol>) -> Vec<Symbol> {
        let Some(last) = text.len().checked_sub(1) else { return text };
        let at = if self.rng.bool() { last } else { self.rng.usize(..=last) };
        match self.rng.u8(..6) {
            0 => text.truncate(at),
            1 => text.push(pick(&mut self.rng, &[0, 0x61, text[at]])),
            2 => text[at] = pick(&mut self.rng, &self.universe),
            3 => text[at] = text[0],
            _ if character(text[at]).is_ascii() => text[at] ^= 0x20,
            _ => text[at] = pick(&mut self.rng, &self.universe[0x80..]),
        }
        text
    }
}
