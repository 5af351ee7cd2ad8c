//! A naive lexer that shares no code with the real one: it tries each rule in turn at each token.

mod blocks;
mod matcher;
mod program;
mod rule;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use lexgen_runtime::Error;

use crate::Item;
use crate::grammar::symbols::BOM;
use crate::grammar::{Callback, Change, Encoding, Grammar, Kind, Rule, Symbol};
use blocks::Blocks;
use rule::{Extent, RuleMatcher};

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
        let (mut items, mut start) = (Vec::new(), 0);
        let mut blocks =
            self.grammar.line_end().map(|_| Blocks::new(usize::from(input.first() == Some(&BOM))));
        while start < input.len() {
            let is_mark =
                start == 0 && input[0] == BOM && self.winner(input, 0).is_none_or(|it| it.1 == 1);
            let (rule, (mut item, end)) = self.next(input, start);
            let is_token = !is_mark && rule.map_or(item.is_some(), |rule| rule.variant.is_some());
            match &mut blocks {
                Some(blocks)
                    if rule.is_some_and(|rule| rule.callback == Some(Callback::LineEnd)) =>
                {
                    item.take_if(|_| blocks.blank_from.replace(start + 1).is_some());
                }
                Some(blocks) if is_token => {
                    let added = blocks.before_item(input).into_iter();
                    items.extend(added.map(|item| (item.map(str::to_owned), start..start)));
                }
                _ => {}
            }
            items.extend(item.map(|item| (item, start..end)));
            start = end;
        }
        items.extend(self.end(input, blocks).into_iter().map(|item| (item, start..start)));
        let offsets = self.offsets(input);
        items
            .into_iter()
            .map(|(item, span)| (item, offsets[span.start]..offsets[span.end]))
            .collect()
    }

    /// Where each symbol starts, and where the last one ends.
    fn offsets(&self, input: &[Symbol]) -> Vec<usize> {
        let ends = input.iter().scan(0, |end, &symbol| {
            *end += self.grammar.encoding.encode(&[symbol]).len();
            Some(*end)
        });
        [0].into_iter().chain(ends).collect()
    }

    /// The items at the end.
    fn end(&mut self, input: &[Symbol], blocks: Option<Blocks>) -> Vec<Result<String, Error>> {
        let mut items = Vec::new();
        if let Some((blocks, line)) = blocks.zip(self.grammar.line_end().and_then(|it| it.variant))
        {
            items.extend(blocks.blank_from.is_none().then(|| Ok(format!("V{line}"))));
            items.extend(vec![Ok("Out".to_owned()); blocks.depth()]);
        }
        while let Some(rule) = self.sole(|kind| matches!(kind, Kind::Eof)) {
            let before = self.modes.clone();
            items.extend(self.act(rule, input, input.len(), (input.len(), Vec::new())).0);
            if self.modes == before {
                break;
            }
        }
        items
    }

    /// The rule of the current mode that is of some kind.
    fn sole(&self, is_kind: fn(&Kind) -> bool) -> Option<&'g Rule> {
        let mode = &self.modes[self.modes.len() - 1];
        self.grammar.rules.iter().find(|rule| is_kind(&rule.kind) && rule.modes.contains(mode))
    }

    /// What comes at `start`, and by which rule.
    fn next(&mut self, input: &[Symbol], start: usize) -> (Option<&'g Rule>, Outcome) {
        let (rule, extent) =
            match (self.winner(input, start), self.sole(|it| matches!(it, Kind::Unmatched))) {
                (Some((winner, end)), _) => {
                    (self.rules[winner].rule, self.rules[winner].extent(input, start, end))
                }
                _ if start == 0 && input[0] == BOM => return (None, (None, 1)),
                (None, Some(rule)) => {
                    let end = (start..input.len()).find(|&at| self.winner(input, at).is_some());
                    (rule, Some((end.unwrap_or(input.len()), Vec::new())))
                }
                (None, None) => return (None, self.error(input, start)),
            };
        let unclosed = (Some(Err(Error::UnexpectedEnd)), input.len());
        (Some(rule), extent.map_or(unclosed, |extent| self.act(rule, input, start, extent)))
    }

    /// The rules of the current mode that get past the symbol at `start`.
    fn contenders(&mut self, input: &[Symbol], start: usize) -> Vec<usize> {
        let mode = self.modes[self.modes.len() - 1];
        let known = self.contenders.entry((mode, program::before(input, start), input[start]));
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
    fn act(
        &mut self,
        rule: &Rule,
        input: &[Symbol],
        start: usize,
        (end, groups): Extent,
    ) -> Outcome {
        let text = self.grammar.encoding.encode(&input[start..end]);
        let is_even = text.len().is_multiple_of(2);
        let name = rule.variant.map(|number| format!("V{number}"));
        let holding = |payload: String| name.as_ref().map(|name| format!("{name}({payload})"));
        let spans = || {
            let offsets = self.offsets(&input[..end]);
            Vec::from_iter(
                groups.iter().map(|it| it.as_ref().map(|it| offsets[it.start]..offsets[it.end])),
            )
        };
        let (token, moved_end) = match rule.callback {
            Some(Callback::RefuseEven) if is_even => return (Some(Err(Error::Rejected)), end),
            Some(Callback::SkipEven) if is_even => (None, end),
            Some(Callback::Length) => (holding(text.len().to_string()), end),
            Some(Callback::Slice) => match self.grammar.encoding {
                Encoding::Text => (holding(format!("{:?}", String::from_utf8_lossy(&text))), end),
                Encoding::Bytes => (holding(format!("{text:?}")), end),
            },
            Some(Callback::Fields) if groups.is_empty() => (name, end),
            Some(Callback::Fields) => {
                let fields = rule.group_names().into_iter().zip(spans());
                let fields: Vec<_> =
                    fields.map(|(name, span)| format!("{name}: {span:?}")).collect();
                (name.map(|name| format!("{name} {{ {} }}", fields.join(", "))), end)
            }
            Some(Callback::Parameters) => (holding(format!("{:?}", spans())), end),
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
            Some(Change::SwitchAndPush(first, second)) => {
                _ = self.modes.splice(current.., [first, second])
            }
            None if moved_end == start && start < end => {
                return (Some(Err(Error::NoProgress)), end);
            }
            None => {}
        }
        (token.map(Ok), moved_end)
    }
}
