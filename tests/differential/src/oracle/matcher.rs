//! Runs a pattern side by side with its `and`, `except` and `trailing`, remembering each step.

use std::collections::{BTreeSet, HashMap};

use super::program::{Program, Threads, before, lookalike};
use crate::grammar::{Encoding, Symbol};

/// Where all the programs stand.
#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    before: Option<Symbol>,
    head: Threads,
    filters: Vec<Threads>,
    tail: Threads,
}

/// Whether there is a match before a symbol, and the number of the state after it, if any is left.
type Step = (bool, Option<usize>);

pub struct Matcher {
    head: Program,
    /// Programs that must, or must not, match the same text as the head.
    filters: Vec<(Program, bool)>,
    tail: Option<Program>,
    encoding: Encoding,
    states: Vec<State>,
    numbers: HashMap<State, usize>,
    /// By state and next symbol, sorted.
    steps: Vec<Vec<(Option<Symbol>, Step)>>,
    starts: Vec<(Option<Symbol>, usize)>,
    hopeful: HashMap<usize, bool>,
}

impl Matcher {
    pub fn new(
        head: Program,
        filters: Vec<(Program, bool)>,
        tail: Option<Program>,
        encoding: Encoding,
    ) -> Self {
        let (states, numbers, steps, starts, hopeful) = Default::default();
        Self { head, filters, tail, encoding, states, numbers, steps, starts, hopeful }
    }

    /// The ends of the matches that begin at `start`, in order.
    pub fn ends(&mut self, input: &[Symbol], start: usize) -> Vec<usize> {
        let (mut state, mut ends) = (self.start(input, start), Vec::new());
        for at in start.. {
            let (accepts, next) = self.step(state, input.get(at).copied());
            ends.extend(accepts.then_some(at));
            let Some(next) = next else { break };
            state = next;
        }
        ends
    }

    /// Whether the symbol at `start` leaves any thread.
    pub fn may_begin(&mut self, input: &[Symbol], start: usize) -> bool {
        let state = self.start(input, start);
        self.step(state, Some(input[start])).1.is_some()
    }

    /// The end of the longest text from `start` that some other input would go on to match.
    pub fn viable_end(&mut self, input: &[Symbol], start: usize) -> usize {
        let (mut state, mut at) = (self.start(input, start), start);
        while let Some(next) = self.step(state, input.get(at).copied()).1
            && self.is_hopeful(next)
        {
            (state, at) = (next, at + 1);
        }
        at
    }

    /// Whether any text at all leads from `state` to a match.
    fn is_hopeful(&mut self, state: usize) -> bool {
        if let Some(&known) = self.hopeful.get(&state) {
            return known;
        }
        let symbols: Vec<_> = self.encoding.universe().into_iter().map(Some).collect();
        let (mut seen, mut stack, mut found) = (BTreeSet::from([state]), vec![state], false);
        while let Some(from) = stack.pop().filter(|_| !found) {
            found = [None].iter().chain(&symbols).any(|&symbol| {
                let (accepts, next) = self.step(from, symbol);
                stack.extend(next.filter(|&next| seen.insert(next)));
                accepts
            });
        }
        self.hopeful.insert(state, found);
        found
    }

    fn start(&mut self, input: &[Symbol], at: usize) -> usize {
        let before = before(input, at);
        if let Some(&(_, state)) = self.starts.iter().find(|start| start.0 == before) {
            return state;
        }
        let filters = self.filters.iter().map(|(filter, _)| vec![filter.start]).collect();
        let state =
            self.number(State { before, head: vec![self.head.start], filters, tail: Vec::new() });
        self.starts.push((before, state));
        state
    }

    fn number(&mut self, state: State) -> usize {
        *self.numbers.entry(state).or_insert_with_key(|state| {
            self.states.push(state.clone());
            self.steps.push(Vec::new());
            self.states.len() - 1
        })
    }

    fn step(&mut self, state: usize, symbol: Option<Symbol>) -> Step {
        match self.steps[state].binary_search_by_key(&symbol, |step| step.0) {
            Ok(at) => self.steps[state][at].1,
            Err(at) => {
                let (accepts, next) = self.advance(&self.states[state], symbol);
                let is_alive = !(next.head.is_empty() && next.tail.is_empty());
                let step = (accepts, is_alive.then(|| self.number(next)));
                self.steps[state].insert(at, (symbol, step));
                step
            }
        }
    }

    fn advance(&self, state: &State, symbol: Option<Symbol>) -> (bool, State) {
        let around = (state.before, symbol);
        let (mut accepts, head) = self.head.step(&state.head, around);
        let (mut filters, mut tail) = (Vec::new(), state.tail.clone());
        for ((filter, wanted), threads) in self.filters.iter().zip(&state.filters) {
            let (matches, moved) = filter.step(threads, around);
            accepts &= matches == *wanted;
            filters.push(moved);
        }
        if let Some(program) = &self.tail {
            tail.extend(accepts.then_some(program.start));
            (accepts, tail) = program.step(&tail, around);
        }
        (accepts, State { before: symbol.map(lookalike), head, filters, tail })
    }
}
