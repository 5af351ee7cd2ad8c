//! What one rule matches at a position, with no regard to the others.

use super::matcher::Matcher;
use super::program::Program;
use crate::grammar::{Case, Clause, Encoding, Kind, Pattern, Rule, Symbol};

pub struct RuleMatcher<'g> {
    pub rule: &'g Rule,
    pub priority: u32,
    /// The token and its trailing context.
    pub whole: Matcher,
    /// The two apart, if there is such context.
    parts: Option<(Matcher, Matcher)>,
    /// What must, or must not, come next.
    lookahead: Vec<(Matcher, bool)>,
}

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
            Kind::Regex(pattern) => pattern.shortest(),
        };
        Self {
            rule,
            priority: rule.priority.unwrap_or(2 * length),
            whole: token(tail()),
            parts: tail().map(|tail| (token(None), alone(tail))),
            lookahead: signed(Clause::FollowedBy, Clause::NotFollowedBy)
                .map(|(program, wanted)| (alone(program), wanted))
                .collect(),
        }
    }

    /// The end of its longest match, trailing context included.
    pub fn longest(&mut self, input: &[Symbol], start: usize) -> Option<usize> {
        self.whole.ends(input, start).into_iter().rfind(|&end| {
            let mut lookahead = self.lookahead.iter_mut();
            lookahead.all(|(next, wanted)| next.ends(input, end).is_empty() != *wanted)
        })
    }

    /// Where the token ends, given a match from `start` to `end`. An unclosed one has no end.
    pub fn token_end(&mut self, input: &[Symbol], start: usize, end: usize) -> Option<usize> {
        match (&self.rule.kind, &mut self.parts) {
            (Kind::Nested { open, close }, _) => balance(input, end, open, close),
            (_, Some((head, tail))) => {
                let mut middles = head.ends(input, start).into_iter();
                middles.rfind(|&middle| tail.ends(input, middle).contains(&end))
            }
            (_, None) => Some(end),
        }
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
