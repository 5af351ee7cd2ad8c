//! A naive lexer that shares no code with the real one: it tries each rule in turn at each token.

mod blocks;
mod matcher;
mod program;
mod rule;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use lexgen_runtime::Error;

use crate::grammar::symbols::BOM;
use crate::grammar::{Callback, Change, Encoding, Grammar, Kind, Previous, Rule, Symbol};
use crate::{Item, PANIC};
use blocks::Blocks;
use rule::{Extent, RuleMatcher};

/// Says what the lexer of one grammar has to give.
pub struct Oracle<'g> {
    grammar: &'g Grammar,
    rules: Vec<RuleMatcher<'g>>,
    /// The mode stack, the current mode last.
    modes: Vec<usize>,
    /// The variant of the last item that was not trivia, if that has a number.
    previous: Option<usize>,
    extras: u8,
    /// By mode and the symbols around the start of a token, the rules that are worth trying.
    contenders: BTreeMap<(usize, Option<Symbol>, Symbol), Vec<usize>>,
}

/// An item, unless the text is skipped, and the symbol at which lexing goes on.
type Outcome = (Option<Result<String, Error>>, usize);

impl<'g> Oracle<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let rules = grammar.rules.iter().map(|rule| RuleMatcher::new(rule, grammar.encoding));
        Self {
            grammar,
            rules: rules.collect(),
            modes: Vec::new(),
            previous: None,
            extras: 0,
            contenders: BTreeMap::new(),
        }
    }

    /// The items of `input`.
    pub fn lex(&mut self, input: &[Symbol]) -> Vec<Item> {
        (self.modes, self.previous, self.extras) = (vec![0], None, 0);
        let (mut items, mut start) = (Vec::new(), 0);
        let mut blocks =
            self.grammar.line_end().map(|_| Blocks::new(usize::from(input.first() == Some(&BOM))));
        let blank = || self.grammar.keeps_blank_lines.then(|| Ok("Blank".to_owned()));
        while start < input.len() {
            let winner = self.winner(input, start);
            let is_mark = start == 0 && input[0] == BOM && winner.is_none_or(|it| it.1 == 1);
            let unmatched = self.fallback(|kind| matches!(kind, Kind::Unmatched));
            let rule = winner.map(|(number, _)| self.rules[number].rule).or(unmatched);
            if is_mark && winner.is_none() && (unmatched.is_none() || blank().is_none()) {
                items.extend(blank().map(|item| (item, 0..1)));
                start = 1;
                continue;
            }
            let ends_line = rule.is_some_and(|rule| rule.callback == Some(Callback::LineEnd));
            let is_token = rule.is_none_or(|rule| rule.variant.is_some() && !rule.is_trivia);
            if let Some(blocks) = blocks.as_mut().filter(|_| is_token && !is_mark && !ends_line)
                && let added @ [_, ..] = &blocks.before_item(input, start)[..]
            {
                items.extend(added.iter().map(|item| (item.map(str::to_owned), start..start)));
                // The rules are tried again, now after the added items.
                self.previous = None;
                continue;
            }
            let (mut item, mut end) = match (rule, winner) {
                (Some(rule), _) => {
                    let extent = match winner {
                        Some((number, end)) => self.rules[number].extent(input, start, end),
                        None if is_mark => Some((1, Vec::new())),
                        None => Some((self.next_match(input, start), Vec::new())),
                    };
                    let unclosed = (Some(Err(Error::UnexpectedEnd)), input.len());
                    extent.map_or(unclosed, |extent| self.act(rule, input, start, extent))
                }
                (None, _) => self.error(input, start),
            };
            if ends_line
                && blocks.as_mut().is_some_and(|it| it.blank_from.replace(start + 1).is_some())
            {
                item = blank();
            } else {
                self.remember(rule, &item);
            }
            let is_recovered =
                matches!(item, Some(Err(Error::UnexpectedCharacter | Error::Rejected)));
            if self.grammar.recovers && is_recovered {
                end += input[end..].iter().take_while(|&&symbol| symbol != 0x0A).count();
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
            self.previous = if blocks.blank_from.is_none() { Some(line) } else { self.previous };
            items.extend(vec![Ok("Out".to_owned()); blocks.depth()]);
            self.previous.take_if(|_| blocks.depth() > 0);
        }
        while let Some(rule) = self.fallback(|kind| matches!(kind, Kind::Eof)) {
            let before = self.modes.clone();
            let (item, _) = self.act(rule, input, input.len(), (input.len(), Vec::new()));
            self.remember(Some(rule), &item);
            items.extend(item);
            if self.modes == before {
                break;
            }
        }
        items
    }

    /// Takes note of an `item` that `rule` has given, as the previous one.
    fn remember(&mut self, rule: Option<&Rule>, item: &Option<Result<String, Error>>) {
        match (item, rule) {
            (Some(Ok(token)), Some(rule)) if !rule.is_trivia && token != PANIC => {
                self.previous = rule.variant;
            }
            (Some(Err(_)), _) => self.previous = None,
            _ => {}
        }
    }

    /// Whether the conditions of `rule` hold.
    fn is_enabled(&self, rule: &Rule) -> bool {
        let is_among = |set: &[usize]| self.previous.is_some_and(|it| set.contains(&it));
        let allows_previous = match &rule.previous {
            Some(Previous::After(set)) => is_among(set),
            Some(Previous::NotAfter(set)) => !is_among(set),
            None => true,
        };
        allows_previous && rule.guard.is_none_or(|bit| self.extras >> bit & 1 == 0)
    }

    /// The rule of some kind that applies now. One with a condition goes before one without.
    fn fallback(&self, is_kind: fn(&Kind) -> bool) -> Option<&'g Rule> {
        let mode = &self.modes[self.modes.len() - 1];
        let applies = |rule: &&Rule| {
            is_kind(&rule.kind) && rule.modes.contains(mode) && self.is_enabled(rule)
        };
        self.grammar.rules.iter().filter(applies).max_by_key(|rule| rule.has_condition())
    }

    /// The first position from `start` on at which some rule matches, or else the end.
    fn next_match(&mut self, input: &[Symbol], start: usize) -> usize {
        (start..input.len()).find(|&at| self.winner(input, at).is_some()).unwrap_or(input.len())
    }

    /// The rules that apply now and get past the symbol at `start`.
    fn contenders(&mut self, input: &[Symbol], start: usize) -> Vec<usize> {
        let mode = self.modes[self.modes.len() - 1];
        let known = self.contenders.entry((mode, program::before(input, start), input[start]));
        let contends = |&number: &usize| {
            let RuleMatcher { rule, whole, .. } = &mut self.rules[number];
            rule.modes.contains(&mode) && whole.may_begin(input, start)
        };
        let mut rules: Vec<_> = known
            .or_insert_with(|| (0..self.grammar.rules.len()).filter(contends).collect())
            .clone();
        rules.retain(|&number| self.is_enabled(&self.grammar.rules[number]));
        rules
    }

    /// The longest match, then the highest priority, then a rule with a condition, then the first rule.
    fn winner(&mut self, input: &[Symbol], start: usize) -> Option<(usize, usize)> {
        let contenders = self.contenders(input, start).into_iter();
        let rank = |number: usize| {
            let rule = &mut self.rules[number];
            Some((
                Reverse((rule.longest(input, start)?, rule.priority, rule.rule.has_condition())),
                number,
            ))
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
        matches.first().map(|&(Reverse((end, ..)), number)| (number, end))
    }

    fn error(&mut self, input: &[Symbol], start: usize) -> Outcome {
        let contenders = self.contenders(input, start).into_iter();
        let ends = contenders.map(|number| self.rules[number].whole.viable_end(input, start));
        match ends.max().unwrap_or(start) {
            end if end == input.len() => (Some(Err(Error::UnexpectedEnd)), end),
            end => (Some(Err(Error::UnexpectedCharacter)), end.max(start + 1)),
        }
    }

    /// The column of the symbol at `at`, counted from 1.
    fn column(&self, input: &[Symbol], at: usize) -> usize {
        let ends_line =
            |at: usize| input[at] == 0x0A || (input[at] == 0x0D && input[at + 1] != 0x0A);
        let takes_column = |&at: &usize| match self.grammar.encoding {
            Encoding::Text => (at, input[at]) != (0, BOM),
            Encoding::Bytes => input[at] & 0xC0 != 0x80,
        };
        1 + (0..at).rev().take_while(|&at| !ends_line(at)).filter(takes_column).count()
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
            Some(Callback::KeepFirst) => (name, start + 1),
            Some(Callback::SkipEvenColumn) => {
                (name.filter(|_| self.column(input, start) % 2 == 1), end)
            }
            Some(Callback::Toggle) => {
                self.extras ^= 1 << (text.len() % 2);
                (name, end)
            }
            Some(Callback::PanicOnThree) if text.len() == 3 => {
                return (Some(Ok(PANIC.to_owned())), end);
            }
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
