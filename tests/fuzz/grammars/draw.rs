//! Grammars and inputs from the fuzzer's bytes.
//!
//! A seed cannot be steered, so a seeded grammar is at most the base. The other rules are drawn
//! piece by piece, and have shapes that it lacks: assertions anywhere, and parts that match nothing.

use std::mem::discriminant;

use lexgen_differential::generate::{self, Family, Recipe};
use lexgen_differential::grammar::symbols::symbols;
use lexgen_differential::grammar::{
    Callback, Case, Change, Clause, Encoding, Grammar, Kind, Look, Pattern, Piece, Previous, Rule,
    Set, Symbol,
};
use lexgen_differential::inputs::Inputs;
use lexgen_runtime::Span;

use crate::choices::Choices;

pub fn grammar(choices: &mut Choices) -> Grammar {
    use Family::{
        Contextual, Everything, Groups, Indented, Language, Loops, Soup, SpicedLanguage,
        SpicedSoup, Text,
    };
    let encoding = choices.pick(&[Encoding::Text, Encoding::Text, Encoding::Bytes]);
    let mut grammar = if choices.one_in(6) {
        let family = choices.pick(&[
            Soup,
            SpicedSoup,
            Loops,
            Language,
            SpicedLanguage,
            Groups,
            Text,
            Indented,
            Contextual,
            Everything,
        ]);
        generate::grammar(Recipe { family, encoding, seed: seed(choices) })
    } else {
        let (first_wins, modes) = (!choices.one_in(4), choices.pick(&[1, 1, 1, 2]));
        Grammar { modes, ..Grammar::new(encoding, first_wins, Vec::new()) }
    };
    // To the fuzzer, every panic is a find.
    for rule in &mut grammar.rules {
        rule.callback.take_if(|callback| *callback == Callback::PanicOnThree);
    }
    let alphabet = alphabet(encoding);
    for _ in 0..=choices.below(5) {
        let mut rule =
            Drawer { choices, alphabet: &alphabet, may_be_lazy: false, groups: None }.rule();
        add_action(choices, &mut rule, &grammar);
        grammar.rules.push(rule);
    }
    add_fallbacks(choices, &mut grammar);
    grammar.rules.sort_by_key(|rule| rule.variant.is_some());
    grammar
}

/// Adds rules that have no pattern. The oracle cannot tell how far an error reaches with `until`, so
/// then no text is left unmatched.
fn add_fallbacks(choices: &mut Choices, grammar: &mut Grammar) {
    let has_until = grammar.rules.iter().any(|rule| rule.clauses(Clause::Until).count() > 0);
    for mode in 0..grammar.modes {
        for (kind, is_needed) in [(Kind::Unmatched, has_until), (Kind::Eof, false)] {
            let is_it = |rule: &Rule| {
                discriminant(&rule.kind) == discriminant(&kind)
                    && rule.modes.contains(&mode)
                    && !rule.has_condition()
            };
            if !grammar.rules.iter().any(is_it) && (is_needed || choices.one_in(6)) {
                let change = (grammar.modes > 1 && choices.one_in(3)).then_some(Change::Pop);
                let (variant, modes) = (Some(next_variant(grammar)), vec![mode]);
                grammar.rules.push(Rule { variant, modes, change, ..Rule::new(kind) });
            }
        }
    }
}

fn next_variant(grammar: &Grammar) -> usize {
    grammar.rules.iter().filter_map(|rule| rule.variant).max().map_or(0, |last| last + 1)
}

/// Edits as [`Inputs::edits`] makes them.
pub fn edits(choices: &mut Choices, grammar: &Grammar) -> Vec<(Span, Vec<u8>)> {
    Inputs::new(grammar, seed(choices)).edits(4)
}

/// Texts made of the grammar's own matches, and one that the rest of the bytes spell.
pub fn inputs(choices: &mut Choices, grammar: &Grammar) -> Vec<Vec<Symbol>> {
    let mut inputs = Inputs::new(grammar, seed(choices));
    let (alphabet, universe) = (alphabet(grammar.encoding), grammar.encoding.universe());
    let spelt = choices.0.iter().map(|&byte| match usize::from(byte) {
        low @ ..0x80 => alphabet[low % alphabet.len()],
        high => universe[universe.len() - 1 - high % 0x80],
    });
    vec![inputs.text(4), inputs.text(20), inputs.text(80), spelt.collect()]
}

fn seed(choices: &mut Choices) -> u64 {
    (0..3).fold(0, |seed, _| seed << 8 | choices.below(256) as u64)
}

/// Few symbols, so that rules overlap.
fn alphabet(encoding: Encoding) -> Vec<Symbol> {
    symbols(match encoding {
        Encoding::Text => "aabbckA0_ \néσ中😀",
        Encoding::Bytes => "aabbckA0_ \n\0\u{80}\u{FF}",
    })
}

fn add_action(choices: &mut Choices, rule: &mut Rule, grammar: &Grammar) {
    use Callback::{Bump, Length, RefuseEven, SkipEven, Slice, Unread};
    rule.variant = (!choices.one_in(8)).then_some(next_variant(grammar));
    if rule.variant.is_some() && !rule.group_names().is_empty() {
        rule.callback = Some(Callback::Fields);
    } else if rule.variant.is_some() && choices.one_in(4) {
        rule.callback = Some(choices.pick(&[Slice, Length, RefuseEven, SkipEven, Bump, Unread]));
    }
    let visible: Vec<_> =
        grammar.rules.iter().filter(|it| !it.is_trivia).filter_map(|it| it.variant).collect();
    if !visible.is_empty() && choices.one_in(4) {
        let condition = choices.pick(&[Previous::After, Previous::NotAfter]);
        rule.previous = Some(condition(vec![choices.pick(&visible), choices.pick(&visible)]));
    }
    if grammar.modes > 1 {
        rule.modes = choices.pick(&[&[0, 1][..], &[0], &[1]]).to_vec();
        // Changes that consume nothing could go round in a circle, which the oracle does not cut.
        if rule.callback != Some(Unread) && choices.one_in(2) {
            rule.change = Some(choices.pick(&[
                Change::Push(1),
                Change::Pop,
                Change::Switch(0),
                Change::SwitchAndPush(1, 0),
            ]));
        }
    }
}

struct Drawer<'a, 'b> {
    choices: &'a mut Choices<'b>,
    alphabet: &'a [Symbol],
    may_be_lazy: bool,
    /// How many groups the pattern has so far, if it may have any.
    groups: Option<u32>,
}

impl Drawer<'_, '_> {
    fn rule(&mut self) -> Rule {
        use Clause::{And, Except, FollowedBy, NotFollowedBy, Trailing, Until};
        self.may_be_lazy = self.choices.one_in(4);
        self.groups = self.choices.one_in(4).then_some(0);
        let mut rule = Rule::new(match self.choices.below(16) {
            0..4 => Kind::Token(self.word()),
            4 => return Rule::new(Kind::Nested { open: self.word(), close: self.word() }),
            5 | 6 => Kind::Delimited { open: self.solid(3), close: self.closer(), sides: None },
            _ => Kind::Regex(self.solid(4)),
        });
        rule.priority = self.choices.one_in(4).then(|| self.choices.below(12) as u32);
        if self.choices.one_in(6) {
            rule.case = self.choices.pick(&[Case::Ignore, Case::IgnoreAscii]);
        }
        (self.may_be_lazy, self.groups) = (false, None);
        for _ in 0..self.choices.pick(&[0, 0, 0, 1, 1, 2]) {
            let clause =
                self.choices.pick(&[FollowedBy, NotFollowedBy, Trailing, Except, And, Until]);
            rule.clauses.push((clause, self.pattern(3)));
        }
        rule
    }

    fn closer(&mut self) -> Vec<Piece> {
        let groups = self.groups.unwrap_or(0) as usize;
        let count = 1 + self.choices.below(3);
        let piece = |_| match self.choices.below(groups + 1).checked_sub(1) {
            Some(group) => Piece::Group(group as u32),
            None => Piece::Text(self.word()),
        };
        (0..count).map(piece).collect()
    }

    fn word(&mut self) -> Vec<Symbol> {
        (0..=self.choices.below(4)).map(|_| self.choices.pick(self.alphabet)).collect()
    }

    /// Ranges stay within ASCII, since the oracle knows the cases of few other characters.
    fn set(&mut self) -> Pattern {
        let mut ranges: Vec<_> = self.word().into_iter().map(|first| (first, first)).collect();
        if ranges[0].0 < 0x7D && self.choices.one_in(4) {
            ranges[0].1 += 2;
        }
        Pattern::Set(Set { ranges, is_negated: self.choices.one_in(3) })
    }

    /// A pattern that does not match the empty string.
    fn solid(&mut self, depth: u8) -> Pattern {
        let pattern = self.pattern(depth);
        if pattern.shortest() == 0 { pattern.then(self.set()) } else { pattern }
    }

    fn pattern(&mut self, depth: u8) -> Pattern {
        let pattern = self.ungrouped(depth);
        let Some(group) = self.groups.filter(|_| self.choices.one_in(3)) else { return pattern };
        self.groups = Some(group + 1);
        Pattern::Group(group, Box::new(pattern))
    }

    fn ungrouped(&mut self, depth: u8) -> Pattern {
        use Look::{AsciiBoundary, Boundary, End, LineEnd, LineStart, NoBoundary, Start};
        let looks = [Start, End, LineStart, LineEnd, Boundary, NoBoundary, AsciiBoundary];
        match self.choices.below(if depth == 0 { 7 } else { 16 }) {
            0 | 1 => Pattern::word(&[self.choices.pick(self.alphabet)]),
            2 | 3 => self.set(),
            4 => Pattern::word(&self.word()),
            5 => Pattern::Look(self.choices.pick(&looks)),
            6 if self.choices.one_in(2) => Pattern::Sequence(Vec::new()),
            6 => Pattern::anything(),
            7..11 => self.pattern(depth - 1).then(self.pattern(depth - 1)),
            11 | 12 => self.pattern(depth - 1).or(self.pattern(depth - 1)),
            _ => self.repetition(depth - 1),
        }
    }

    /// The oracle does not follow the regex crate in the order of preference of an empty round.
    fn repetition(&mut self, depth: u8) -> Pattern {
        let is_ordered = self.may_be_lazy || self.groups.is_some();
        let body = Box::new(if is_ordered { self.solid(depth) } else { self.pattern(depth) });
        let counts = [(0, None), (1, None), (0, Some(1)), (2, None), (1, Some(3)), (2, Some(2))];
        let (min, max) = self.choices.pick(&counts);
        Pattern::Repeat { body, min, max, is_lazy: self.may_be_lazy && self.choices.one_in(2) }
    }
}
