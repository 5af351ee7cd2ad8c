//! A naive lexer that shares no code with the real one: it tries each rule in turn at each token.

mod matcher;
mod program;
mod rule;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use lexgen_runtime::Error;

use crate::Item;
use crate::grammar::symbols::BOM;
use crate::grammar::{Callback, Change, Encoding, Grammar, Rule, Symbol};
use rule::RuleMatcher;

/// Says what the lexer of one grammar has to give.
pub struct Oracle<'g> {
    grammar: &'g Grammar,
    rules: Vec<RuleMatcher<'g>>,
    /// The mode stack, the current mode last.
    modes: Vec<usize>,
    /// By mode and the symbols around the start of a token, the rules that are worth trying.
    contenders: BTreeMap<(usize, Option<Symbol>, Symbol), Vec<usize>>,
}

/// An item, unless the text is skipped, and the symbol at which lexing goes on.
type Outcome = (Option<Result<String, Error>>, usize);

impl<'g> Oracle<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let rules = grammar.rules.iter().map(|rule| RuleMatcher::new(rule, grammar.encoding));
        Self { grammar, rules: rules.collect(), modes: Vec::new(), contenders: BTreeMap::new() }
    }

    /// The items of `input`.
    pub fn lex(&mut self, input: &[Symbol]) -> Vec<Item> {
        self.modes = vec![0];
        let (mut items, mut start, mut offset) = (Vec::new(), 0, 0);
        while start < input.len() {
            let (item, end) = self.next(input, start);
            let span = offset..offset + self.grammar.encoding.encode(&input[start..end]).len();
            (start, offset) = (end, span.end);
            items.extend(item.map(|item| (item, span)));
        }
        items
    }

    fn next(&mut self, input: &[Symbol], start: usize) -> Outcome {
        let Some((winner, end)) = self.winner(input, start) else {
            return if start == 0 && input[0] == BOM {
                (None, 1)
            } else {
                self.error(input, start)
            };
        };
        match self.rules[winner].token_end(input, start, end) {
            Some(end) => self.act(self.rules[winner].rule, input, start, end),
            None => (Some(Err(Error::UnexpectedEnd)), input.len()),
        }
    }

    /// The rules of the current mode that get past the symbol at `start`.
    fn contenders(&mut self, input: &[Symbol], start: usize) -> Vec<usize> {
        let mode = self.modes[self.modes.len() - 1];
        let known = self.contenders.entry((mode, matcher::before(input, start), input[start]));
        let contends = |&number: &usize| {
            let RuleMatcher { rule, whole, .. } = &mut self.rules[number];
            rule.modes.contains(&mode) && whole.may_begin(input, start)
        };
        known.or_insert_with(|| (0..self.grammar.rules.len()).filter(contends).collect()).clone()
    }

    /// The longest match, then the highest priority, then the first rule.
    fn winner(&mut self, input: &[Symbol], start: usize) -> Option<(usize, usize)> {
        let contenders = self.contenders(input, start).into_iter();
        let rank = |number: usize| {
            let rule = &mut self.rules[number];
            Some((Reverse((rule.longest(input, start)?, rule.priority)), number))
        };
        let mut matches: Vec<_> = contenders.filter_map(rank).collect();
        matches.sort_unstable();
        if let [(best, first), (next, second), ..] = matches[..] {
            let [first, second] = [first, second].map(|number| &self.grammar.rules[number]);
            let is_same = first.variant == second.variant && first.change == second.change;
            assert!(
                self.grammar.first_wins || best != next || is_same,
                "the derive let a tie pass: {first:?} and {second:?}"
            );
        }
        matches.first().map(|&(Reverse((end, _)), number)| (number, end))
    }

    fn error(&mut self, input: &[Symbol], start: usize) -> Outcome {
        let contenders = self.contenders(input, start).into_iter();
        let ends = contenders.map(|number| self.rules[number].whole.viable_end(input, start));
        match ends.max().unwrap_or(start) {
            end if end == input.len() => (Some(Err(Error::UnexpectedEnd)), end),
            end => (Some(Err(Error::UnexpectedCharacter)), end.max(start + 1)),
        }
    }

    /// Runs the callback of `rule` and changes the mode.
    fn act(&mut self, rule: &Rule, input: &[Symbol], start: usize, end: usize) -> Outcome {
        let text = self.grammar.encoding.encode(&input[start..end]);
        let is_even = text.len().is_multiple_of(2);
        let name = rule.variant.map(|number| format!("V{number}"));
        let holding = |payload: String| name.as_ref().map(|name| format!("{name}({payload})"));
        let (token, moved_end) = match rule.callback {
            Some(Callback::RefuseEven) if is_even => return (Some(Err(Error::Rejected)), end),
            Some(Callback::SkipEven) if is_even => (None, end),
            Some(Callback::Length) => (holding(text.len().to_string()), end),
            Some(Callback::Slice) => match self.grammar.encoding {
                Encoding::Text => (holding(format!("{:?}", String::from_utf8_lossy(&text))), end),
                Encoding::Bytes => (holding(format!("{text:?}")), end),
            },
            Some(Callback::Bump) => (name, input.len().min(end + 1)),
            Some(Callback::Unread) => (name, end - 1),
            _ => (name, end),
        };
        let current = self.modes.len() - 1;
        match rule.change {
            Some(Change::Pop) if current == 0 => {
                let end = if moved_end == start { end } else { moved_end };
                return (Some(Err(Error::ModeStackEmpty)), end);
            }
            Some(Change::Pop) => self.modes.truncate(current),
            Some(Change::Push(mode)) => self.modes.push(mode),
            Some(Change::Switch(mode)) => self.modes[current] = mode,
            None if moved_end == start => return (Some(Err(Error::NoProgress)), end),
            None => {}
        }
        (token.map(Ok), moved_end)
    }
}
