//! Whether two DFAs accept the same strings, by a breadth-first search of their product.
//!
//! The first pair of states that disagree gives a shortest string that tells the two apart. Equal
//! minimal automata have as many pairs as either has states.

use std::collections::HashSet;

use lexgen_compiler::automata::{Dfa, StateId, Symbol, witness};

use super::start;

/// The number of pairs of states after which the search gives up.
pub const MAX_PAIRS: usize = 5_000_000;

/// The result of comparing two languages.
pub enum Comparison {
    Same,
    /// A shortest string that only this operand accepts.
    Only(Operand, Vec<Symbol>),
    TooLarge,
}

/// One of the two automata that are compared.
pub enum Operand {
    First,
    Second,
}

/// A state of the product automaton, with the way in which the search reached it.
struct Visit {
    pair: (StateId, StateId),
    /// The index of the preceding visit, and the symbol that leads from it to this one.
    step: Option<(usize, Symbol)>,
}

pub fn compare(first: &Dfa<bool>, second: &Dfa<bool>) -> Comparison {
    let samples = samples(first, second);
    let mut visits = vec![Visit { pair: (start(first), start(second)), step: None }];
    let mut seen = HashSet::from([visits[0].pair]);
    let mut done = 0;
    while let Some(&Visit { pair: (a, b), .. }) = visits.get(done) {
        if first.accepts(a) != second.accepts(b) {
            let side = if first.accepts(a) { Operand::First } else { Operand::Second };
            return Comparison::Only(side, string(&visits, done));
        } else if visits.len() > MAX_PAIRS {
            return Comparison::TooLarge;
        }
        for &symbol in &samples {
            let pair = (first.run(a, [symbol]), second.run(b, [symbol]));
            if seen.insert(pair) {
                visits.push(Visit { pair, step: Some((done, symbol)) });
            }
        }
        done += 1;
    }
    Comparison::Same
}

/// One symbol for each class of the two alphabets' common refinement, a readable one where
/// possible.
fn samples(first: &Dfa<bool>, second: &Dfa<bool>) -> Vec<Symbol> {
    let (a, b) = (first.alphabet(), second.alphabet());
    let firsts = a.intervals().chain(b.intervals()).map(|(first, ..)| first);
    let mut seen = HashSet::new();
    let is_new = |&symbol: &Symbol| seen.insert((a.class_of(symbol), b.class_of(symbol)));
    witness::readable().chain(firsts).filter(is_new).collect()
}

/// The string that leads to the visit at index `last`.
fn string(visits: &[Visit], last: usize) -> Vec<Symbol> {
    let steps = std::iter::successors(visits[last].step, |&(before, _)| visits[before].step);
    let mut symbols: Vec<_> = steps.map(|(_, symbol)| symbol).collect();
    symbols.reverse();
    symbols
}
