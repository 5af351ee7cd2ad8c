//! State elimination: a DFA to a pattern.
//!
//! Edges carry expressions. A state is taken out by giving each way through it an edge of its own,
//! until one edge leads from a new source to a new sink. The state that adds the least text goes
//! first. The pattern can still be exponential in the states, so the work is bounded.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use lexgen_compiler::automata::{Dfa, StateId, SymbolSet};

use super::expr::{Expr, Rounds};
use super::{print, start};

const MOST_STATES: usize = 2_000;
/// The characters and classes on one edge.
const MOST_SIZE: usize = 5_000;
/// Low enough for the pattern to be within the parser's limit on nesting.
const MOST_DEPTH: usize = 100;
/// The sizes of all the edges that are made, summed.
const MOST_WORK: usize = 5_000_000;

/// The bound that was hit.
#[derive(Debug)]
pub enum Bound {
    States,
    Size,
    Depth,
    Work,
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::States => write!(f, "the bound of {MOST_STATES} states"),
            Self::Size => write!(f, "the bound of {MOST_SIZE} characters and classes"),
            Self::Depth => write!(f, "the bound of {MOST_DEPTH} levels of nesting"),
            Self::Work => write!(f, "the bound of {MOST_WORK} steps"),
        }
    }
}

/// A pattern for the language of `dfa`.
pub fn pattern(dfa: &Dfa<bool>) -> Result<String, Bound> {
    if dfa.state_count() - 1 > MOST_STATES {
        return Err(Bound::States);
    }
    // Starting from the last state builds up common endings before they are copied, and starting
    // from the first closes a loop where it begins. Either can give the shorter pattern.
    match (in_order(dfa, dfa.states().rev().collect()), in_order(dfa, dfa.states().collect())) {
        (Ok(a), Ok(b)) => Ok(std::cmp::min_by_key(a, b, String::len)),
        (a, b) => a.or(b),
    }
}

/// The order of `left` decides among states that cost the same.
fn in_order(dfa: &Dfa<bool>, mut left: Vec<StateId>) -> Result<String, Bound> {
    let (source, sink) = (StateId::new(dfa.state_count()), StateId::new(dfa.state_count() + 1));
    let mut graph = Graph { states: vec![State::default(); sink.index() + 1], work: 0 };
    graph.add(source, start(dfa), Expr::empty())?;
    for state in dfa.states() {
        for target in dfa.successors(state) {
            let set = dfa.alphabet().symbols(|class| dfa.next(state, class) == target);
            graph.add(state, target, Expr::set(set))?;
        }
        if dfa.accepts(state) {
            graph.add(state, sink, Expr::empty())?;
        }
    }
    while let Some(at) = (0..left.len()).min_by_key(|&at| graph.cost(left[at])) {
        graph.eliminate(left.remove(at))?;
    }
    let whole = graph.states[source.index()].edges.remove(&sink);
    Ok(print::pattern(&whole.unwrap_or_else(|| Expr::set(SymbolSet::default()))))
}

struct Graph {
    states: Vec<State>,
    work: usize,
}

#[derive(Clone, Default)]
struct State {
    /// Its edge to itself.
    cycle: Option<Expr>,
    edges: BTreeMap<StateId, Expr>,
    sources: BTreeSet<StateId>,
}

impl Graph {
    fn add(&mut self, from: StateId, to: StateId, expr: Expr) -> Result<(), Bound> {
        let state = &mut self.states[from.index()];
        let known = if from == to { state.cycle.take() } else { state.edges.remove(&to) };
        let expr = known.map(|known| known.or(&expr)).unwrap_or(expr);
        self.work += expr.size;
        if expr.size > MOST_SIZE {
            return Err(Bound::Size);
        } else if expr.depth > MOST_DEPTH {
            return Err(Bound::Depth);
        } else if self.work > MOST_WORK {
            return Err(Bound::Work);
        }
        if from == to {
            state.cycle = Some(expr);
        } else {
            state.edges.insert(to, expr);
            self.states[to.index()].sources.insert(from);
        }
        Ok(())
    }

    /// The size of the further copies of its edges that taking `id` out would make.
    fn cost(&self, id: StateId) -> usize {
        let State { cycle, edges, sources } = &self.states[id.index()];
        let size_in: usize = sources.iter().map(|it| self.states[it.index()].edges[&id].size).sum();
        let size_out: usize = edges.values().map(|edge| edge.size).sum();
        let size_round = cycle.as_ref().map_or(0, |cycle| cycle.size);
        size_in * edges.len().saturating_sub(1)
            + size_out * sources.len().saturating_sub(1)
            + size_round * (edges.len() * sources.len()).saturating_sub(1)
    }

    fn eliminate(&mut self, id: StateId) -> Result<(), Bound> {
        let State { cycle, edges, sources } = std::mem::take(&mut self.states[id.index()]);
        let rounds = cycle.map_or_else(Expr::empty, |cycle| cycle.repeat(Rounds::ANY));
        for target in edges.keys() {
            self.states[target.index()].sources.remove(&id);
        }
        for source in sources {
            let into = self.states[source.index()].edges.remove(&id).expect("it is a source");
            for (&target, onward) in &edges {
                self.add(source, target, Expr::concat([&into, &rounds, onward]))?;
            }
        }
        Ok(())
    }
}
