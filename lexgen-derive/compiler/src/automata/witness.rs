//! Shortest strings that lead to the states of a DFA, found breadth first, for use in messages.

use crate::automata::{Alphabet, ClassId, Dfa, StateId, Symbol};

/// A shortest way to each state that can be reached from some roots.
pub struct Witnesses {
    order: Vec<StateId>,
    /// The state before and the symbol read, for each state reached that is not a root.
    steps: Vec<Option<(StateId, Symbol)>>,
}

impl Witnesses {
    /// Searches `dfa` from `roots`.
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

    /// The states reached, nearest first.
    pub fn states(&self) -> &[StateId] {
        &self.order
    }

    /// A shortest string that leads to `state`.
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

/// The symbols to prefer in an example, the best first.
pub fn readable() -> impl Iterator<Item = Symbol> {
    let alphanumeric = ('a'..='z').chain('0'..='9').chain('A'..='Z');
    alphanumeric.chain('!'..='~').chain([' ']).map(Symbol::from)
}

/// The most readable member of each class, the most readable class first.
fn samples(alphabet: &Alphabet) -> Vec<(ClassId, Symbol)> {
    let readable = readable().map(|symbol| (alphabet.class_of(symbol), symbol));
    let others = alphabet.intervals().map(|(first, _, class)| (class, first));
    let mut seen = vec![false; alphabet.class_count()];
    let is_new =
        |(class, _): &(ClassId, Symbol)| !std::mem::replace(&mut seen[class.index()], true);
    readable.chain(others).filter(is_new).collect::<Vec<_>>()
}
