//! One pattern as a program for a Pike machine, whose threads are kept in order of preference.

use std::collections::HashSet;
use std::ops::Range;

use crate::grammar::symbols::{BOM, character};
use crate::grammar::{Case, Encoding, Look, Pattern, Set, Symbol};

/// Places in a program, the preferred one first.
pub type Threads = Vec<usize>;

/// The symbols on the two sides of a position. There is none beyond the ends of the input.
pub type Around = (Option<Symbol>, Option<Symbol>);

enum Instruction {
    Accept,
    Read(Set, usize),
    Assert(Look, usize),
    Fork(Vec<usize>),
    /// Notes the position in a slot. Each group has two.
    Save(usize, usize),
}

pub struct Program {
    instructions: Vec<Instruction>,
    pub start: usize,
    case: Case,
    encoding: Encoding,
    /// Whether a thread that accepts ends all that are less preferred.
    is_lazy: bool,
}

impl Program {
    pub fn new(pattern: &Pattern, case: Case, encoding: Encoding) -> Self {
        let instructions = vec![Instruction::Accept];
        let mut program =
            Self { instructions, start: 0, case, encoding, is_lazy: pattern.has_lazy() };
        program.start = program.compile(pattern, 0);
        program
    }

    fn add(&mut self, instruction: Instruction) -> usize {
        self.instructions.push(instruction);
        self.instructions.len() - 1
    }

    /// Adds code that matches `pattern` and goes on at `next`, and returns where it starts.
    fn compile(&mut self, pattern: &Pattern, next: usize) -> usize {
        match pattern {
            Pattern::Set(set) => self.add(Instruction::Read(set.clone(), next)),
            Pattern::Look(look) => self.add(Instruction::Assert(*look, next)),
            Pattern::Class(_, meaning) => self.compile(meaning, next),
            Pattern::Group(group, body) => {
                let end = self.add(Instruction::Save(2 * *group as usize + 1, next));
                let body = self.compile(body, end);
                self.add(Instruction::Save(2 * *group as usize, body))
            }
            Pattern::Sequence(parts) => {
                parts.iter().rfold(next, |next, part| self.compile(part, next))
            }
            Pattern::Choice(branches) => {
                let starts = branches.iter().map(|branch| self.compile(branch, next)).collect();
                self.add(Instruction::Fork(starts))
            }
            Pattern::Repeat { body, min, max, is_lazy } => {
                let mut rest = next;
                for _ in 0..max.map_or(1, |max| max - min) {
                    let fork = self.add(Instruction::Accept);
                    let round = self.compile(body, if max.is_some() { rest } else { fork });
                    let ways = if *is_lazy { vec![next, round] } else { vec![round, next] };
                    (self.instructions[fork], rest) = (Instruction::Fork(ways), fork);
                }
                (0..*min).fold(rest, |next, _| self.compile(body, next))
            }
        }
    }

    /// Whether one of `threads` accepts here, and those that are left after the next symbol.
    pub fn step(&self, threads: &[usize], around: Around) -> (bool, Threads) {
        let (mut accepts, mut moved) = (false, Threads::new());
        let mut seen = vec![false; self.instructions.len()];
        let mut stack: Threads = threads.iter().rev().copied().collect();
        while let Some(at) = stack.pop().filter(|_| !(accepts && self.is_lazy)) {
            match &self.instructions[at] {
                _ if std::mem::replace(&mut seen[at], true) => {}
                Instruction::Accept => accepts = true,
                Instruction::Read(set, next) => {
                    let fits = |&symbol: &Symbol| set.contains(symbol, self.case, self.encoding);
                    moved.extend(around.1.filter(fits).map(|_| next));
                }
                Instruction::Assert(look, next) => {
                    stack.extend(holds(*look, around, self.encoding).then_some(next));
                }
                Instruction::Fork(ways) => stack.extend(ways.iter().rev()),
                Instruction::Save(_, next) => stack.push(*next),
            }
        }
        if !self.is_lazy {
            moved.sort_unstable();
            moved.dedup();
        }
        (accepts, moved)
    }

    /// The groups on the preferred way to match just `text`, by backtracking.
    pub fn groups(
        &self,
        input: &[Symbol],
        text: Range<usize>,
        count: usize,
    ) -> Vec<Option<Range<usize>>> {
        let (mut stack, mut seen) =
            (vec![(self.start, text.start, vec![None; 2 * count])], HashSet::new());
        while let Some((place, at, mut slots)) = stack.pop() {
            match &self.instructions[place] {
                _ if !seen.insert((place, at)) => {}
                Instruction::Accept if at == text.end => {
                    return slots.chunks(2).map(|ends| Some(ends[0]?..ends[1]?)).collect();
                }
                Instruction::Read(set, next)
                    if at < text.end && set.contains(input[at], self.case, self.encoding) =>
                {
                    stack.push((*next, at + 1, slots));
                }
                Instruction::Assert(look, next)
                    if holds(*look, (before(input, at), input.get(at).copied()), self.encoding) =>
                {
                    stack.push((*next, at, slots));
                }
                Instruction::Fork(ways) => {
                    stack.extend(ways.iter().rev().map(|&it| (it, at, slots.clone())))
                }
                Instruction::Save(slot, next) => {
                    slots[*slot] = Some(at);
                    stack.push((*next, at, slots));
                }
                _ => {}
            }
        }
        panic!("the text is no match")
    }
}

fn holds(look: Look, (before, after): Around, encoding: Encoding) -> bool {
    let is_word = |symbol: Option<Symbol>| {
        let is_unicode = encoding == Encoding::Text && look != Look::AsciiBoundary;
        let symbol = symbol.map(character).filter(|symbol| is_unicode || symbol.is_ascii());
        symbol.is_some_and(|symbol| symbol.is_alphanumeric() || symbol == '_')
    };
    match look {
        Look::Start => before.is_none(),
        Look::End => after.is_none(),
        Look::LineStart => before.is_none_or(|symbol| symbol == 0x0A),
        Look::LineEnd => after.is_none_or(|symbol| symbol == 0x0A),
        Look::Boundary | Look::AsciiBoundary => is_word(before) != is_word(after),
        Look::NoBoundary => is_word(before) == is_word(after),
    }
}

/// One symbol for all that look like `symbol` to every assertion.
pub fn lookalike(symbol: Symbol) -> Symbol {
    Symbol::from(match character(symbol) {
        '\n' => '\n',
        word if word.is_ascii_alphanumeric() || word == '_' => 'a',
        word if word.is_alphanumeric() => 'é',
        _ => ' ',
    })
}

/// What an assertion sees before `at`. Text starts after a byte order mark.
pub fn before(input: &[Symbol], at: usize) -> Option<Symbol> {
    match input[..at] {
        [] | [BOM] => None,
        [.., last] => Some(lookalike(last)),
    }
}
