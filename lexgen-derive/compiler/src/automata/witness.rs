//! Finds a shortest string that leads to each state of a DFA, by breadth-first search. Messages use
//! these strings as examples.

use crate::automata::{Alphabet, ClassId, Dfa, StateId, Symbol};

/// A tree of shortest paths from some roots to every state that they reach.
pub struct Witnesses {
    order: Vec<StateId>,
    /// For each reached state that is not a root, its predecessor and the symbol between them.
    steps: Vec<Option<(StateId, Symbol)>>,
}

impl Witnesses {
    /// Searches `dfa` from `roots`, preferring readable symbols.
    pub fn new<Label>(dfa: &Dfa<Label>, roots: &[StateId]) -> Self {
        let samples = samples(dfa.alphabet());
        let order = dfa.reachable(roots.iter().copied());
        let mut steps = vec![None; dfa.state_count()];
        for &state in &order {
            for &(class, symbol) in &samples {
                let target = dfa.next(state, class);
                if steps[target.index()].is_none() && !roots.contains(&target) {
                    steps[target.index()] = Some((state, symbol));
                }
            }
        }
        Self { order, steps }
    }

    /// Returns the states that were reached, in breadth-first order.
    pub fn states(&self) -> &[StateId] {
        &self.order
    }

    /// Returns a shortest string that leads from a root to `state`.
    pub fn string(&self, mut state: StateId) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        while let Some((before, symbol)) = self.steps[state.index()] {
            symbols.push(symbol);
            state = before;
        }
        symbols.reverse();
        symbols
    }
}

/// Returns a shortest string of at least one symbol that leads from `from` to `to`, which has to be
/// reachable that way.
pub fn nonempty_string<Label>(dfa: &Dfa<Label>, from: StateId, to: StateId) -> Vec<Symbol> {
    let rest = Witnesses::new(dfa, &dfa.successors(from)).string(to);
    let leads_there = |&(class, _): &(ClassId, Symbol)| {
        dfa.run(dfa.next(from, class), rest.iter().copied()) == to
    };
    let first = samples(dfa.alphabet()).into_iter().find(leads_there);
    first.map(|(_, symbol)| symbol).into_iter().chain(rest).collect()
}

/// Returns the symbols that read well in an example, the best first.
pub fn readable() -> impl Iterator<Item = Symbol> {
    let alphanumeric = ('a'..='z').chain('0'..='9').chain('A'..='Z');
    alphanumeric.chain('!'..='~').chain([' ']).map(Symbol::from)
}

/// Returns the most readable member of each class, with the most readable classes first.
fn samples(alphabet: &Alphabet) -> Vec<(ClassId, Symbol)> {
    let readable = readable().map(|symbol| (alphabet.class_of(symbol), symbol));
    let others = alphabet.intervals().map(|(first, _, class)| (class, first));
    let mut seen = vec![false; alphabet.class_count()];
    let is_new =
        |(class, _): &(ClassId, Symbol)| !std::mem::replace(&mut seen[class.index()], true);
    readable.chain(others).filter(is_new).collect()
}
