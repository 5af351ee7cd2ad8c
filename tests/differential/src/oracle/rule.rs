//! What one rule matches at a position, with no regard to the others.

use std::ops::Range;

use super::matcher::Matcher;
use super::program::Program;
use crate::grammar::{Case, Clause, Encoding, Kind, Pattern, Piece, Rule, Symbol};

pub struct RuleMatcher<'g> {
    pub rule: &'g Rule,
    pub priority: u32,
    /// The token and its trailing context.
    pub whole: Matcher,
    /// The two apart, if there is such context.
    parts: Option<(Matcher, Matcher)>,
    /// What must, or must not, come next.
    lookahead: Vec<(Matcher, bool)>,
    /// What must not start in the token.
    delimiters: Vec<Matcher>,
    /// What has to match before and after the text of a closer. Without a pattern, both are empty.
    closer_sides: [Matcher; 2],
    /// The token alone, to find its groups.
    own: Program,
    encoding: Encoding,
}

/// Where a token ends, and the symbols that each of its groups took.
pub type Extent = (usize, Vec<Option<Range<usize>>>);

impl<'g> RuleMatcher<'g> {
    pub fn new(rule: &'g Rule, encoding: Encoding) -> Self {
        let program = |pattern: &Pattern| Program::new(pattern, rule.case, encoding);
        let alone = |program| Matcher::new(program, Vec::new(), None, encoding);
        let signed = |required, forbidden| {
            let required = rule.clauses(required).map(|pattern| (program(pattern), true));
            required.chain(rule.clauses(forbidden).map(|pattern| (program(pattern), false)))
        };
        let token = |tail| {
            let head = Program::new(&rule.pattern(), own_case(rule), encoding);
            Matcher::new(head, signed(Clause::And, Clause::Except).collect(), tail, encoding)
        };
        let tail = || rule.clauses(Clause::Trailing).next().map(program);
        let length = match &rule.kind {
            Kind::Token(word) | Kind::Nested { open: word, .. } => {
                encoding.encode(word).len() as u32
            }
            _ => rule.pattern().shortest(),
        };
        let closer_sides = match &rule.kind {
            Kind::Delimited { sides: Some(sides), .. } => sides.clone(),
            _ => [(); 2].map(|()| Pattern::Sequence(Vec::new())),
        };
        Self {
            rule,
            closer_sides: closer_sides.each_ref().map(program).map(alone),
            priority: rule.priority.unwrap_or(2 * length),
            whole: token(tail()),
            parts: tail().map(|tail| (token(None), alone(tail))),
            lookahead: signed(Clause::FollowedBy, Clause::NotFollowedBy)
                .map(|(program, wanted)| (alone(program), wanted))
                .collect(),
            delimiters: rule.clauses(Clause::Until).map(program).map(alone).collect(),
            own: Program::new(&rule.pattern(), own_case(rule), encoding),
            encoding,
        }
    }

    /// The end of its longest match, trailing context included.
    pub fn longest(&mut self, input: &[Symbol], start: usize) -> Option<usize> {
        let mut ends = self.whole.ends(input, start);
        let stops =
            |&at: &usize| self.delimiters.iter_mut().any(|it| !it.ends(input, at).is_empty());
        if let Some(stop) = (start..*ends.last()?).find(stops) {
            ends.retain(|&end| end <= stop);
        }
        ends.into_iter().rfind(|&end| {
            let mut lookahead = self.lookahead.iter_mut();
            lookahead.all(|(next, wanted)| next.ends(input, end).is_empty() != *wanted)
        })
    }

    /// That of the token, given a match from `start` to `end`. An unclosed one has none.
    pub fn extent(&mut self, input: &[Symbol], start: usize, mut end: usize) -> Option<Extent> {
        if let Some((head, tail)) = &mut self.parts {
            let mut middles = head.ends(input, start).into_iter();
            end = middles.rfind(|&middle| tail.ends(input, middle).contains(&end))?;
        }
        let mut groups = match self.rule.pattern().groups() {
            0 => Vec::new(),
            count => self.own.groups(input, start..end, count as usize),
        };
        match &self.rule.kind {
            Kind::Nested { open, close } => end = balance(input, end, open, close)?,
            Kind::Delimited { close, .. } => {
                let text = |piece: &Piece| match piece {
                    Piece::Text(text) => text.clone(),
                    Piece::Group(group) => {
                        input[groups[*group as usize].clone().unwrap_or(0..0)].to_vec()
                    }
                };
                let closer: Vec<_> = close.iter().flat_map(text).collect();
                let case = if self.rule.case == Case::Sensitive {
                    Case::Sensitive
                } else {
                    Case::IgnoreAscii
                };
                let is_same =
                    |(a, b): (&Symbol, &Symbol)| self.encoding.spellings(*a, case).contains(b);
                let last = input.len().checked_sub(closer.len())?;
                let [before, after] = &mut self.closer_sides;
                // Each way to match the closer: its shortest end, its start and its longest end.
                let mut ways: Vec<[usize; 3]> = Vec::new();
                for start in end..=last {
                    if ways.iter().any(|way| way[0] < start) {
                        break;
                    }
                    for at in before.ends(input, start).into_iter().filter(|&at| at <= last) {
                        if closer.iter().zip(&input[at..]).all(is_same) {
                            let ends = after.ends(input, at + closer.len());
                            ways.extend(
                                ends.first().zip(ends.last()).map(|(&a, &b)| [a, start, b]),
                            );
                        }
                    }
                }
                let [first_end, start, _] = *ways.iter().min()?;
                groups.push(Some(end..start));
                end = ways.iter().filter(|way| way[0] == first_end).map(|way| way[2]).max()?;
            }
            _ => {}
        }
        Some((end, groups))
    }
}

/// An all-ASCII `token` folds ASCII only.
fn own_case(rule: &Rule) -> Case {
    match (&rule.kind, rule.case) {
        (Kind::Token(word), Case::Ignore) if word.iter().all(|&symbol| symbol < 0x80) => {
            Case::IgnoreAscii
        }
        (_, case) => case,
    }
}

fn balance(input: &[Symbol], mut at: usize, open: &[Symbol], close: &[Symbol]) -> Option<usize> {
    let mut depth = 1;
    while depth > 0 {
        (depth, at) = match &input[at..] {
            [] => return None,
            rest if rest.starts_with(close) => (depth - 1, at + close.len()),
            rest if rest.starts_with(open) => (depth + 1, at + open.len()),
            _ => (depth, at + 1),
        };
    }
    Some(at)
}
