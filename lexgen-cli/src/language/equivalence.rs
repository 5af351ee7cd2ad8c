//! Whether two DFAs accept the same strings, by a breadth-first search of their product.
//!
//! The first pair of states that disagree gives a shortest string that tells the two apart. Equal
//! minimal automata have as many pairs as either has states.

use std::collections::HashSet;

use lexgen_compiler::automata::{Dfa, StateId, Symbol, witness};

use super::start;

/// The pairs of states after which the search gives up.
pub const MOST_PAIRS: usize = 5_000_000;

pub enum Comparison {
    Same,
    /// A shortest string that only one accepts.
    Only(Side, Vec<Symbol>),
    TooLarge,
}

pub enum Side {
    First,
    Second,
}

struct Visit {
    pair: (StateId, StateId),
    /// The visit before, and the symbol that led on from it.
    step: Option<(usize, Symbol)>,
}

pub fn compare(first: &Dfa<bool>, second: &Dfa<bool>) -> Comparison {
    let samples = samples(first, second);
    let mut visits = vec![Visit { pair: (start(first), start(second)), step: None }];
    let mut seen = HashSet::from([visits[0].pair]);
    let mut done = 0;
    while let Some(&Visit { pair: (a, b), .. }) = visits.get(done) {
        if first.accepts(a) != second.accepts(b) {
            let side = if first.accepts(a) { Side::First } else { Side::Second };
            return Comparison::Only(side, string(&visits, done));
        } else if visits.len() > MOST_PAIRS {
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

/// A symbol for each pair of classes that share one, as readable as they have.
fn samples(first: &Dfa<bool>, second: &Dfa<bool>) -> Vec<Symbol> {
    let (a, b) = (first.alphabet(), second.alphabet());
    let firsts = a.intervals().chain(b.intervals()).map(|(first, ..)| first);
    let mut seen = HashSet::new();
    let is_new = |&symbol: &Symbol| seen.insert((a.class_of(symbol), b.class_of(symbol)));
    witness::readable().chain(firsts).filter(is_new).collect()
}

fn string(visits: &[Visit], last: usize) -> Vec<Symbol> {
    let steps = std::iter::successors(visits[last].step, |&(before, _)| visits[before].step);
    let mut symbols: Vec<_> = steps.map(|(_, symbol)| symbol).collect();
    symbols.reverse();
    symbols
}
