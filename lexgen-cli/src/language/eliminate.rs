//! Converts a DFA to a pattern by state elimination.
//!
//! The DFA becomes a generalised NFA, whose edges carry regular expressions, with a new source and
//! a new sink. A state is eliminated by giving each path through it an edge of its own, until one
//! edge leads from the source to the sink. The state whose elimination adds the least text goes
//! first. The pattern can still be exponential in the number of states, so the work is bounded.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use lexgen_compiler::automata::{Dfa, StateId, SymbolSet};

use super::expr::{Expr, Quantifier};
use super::{print, start};

const MAX_STATES: usize = 2_000;
/// The most characters and classes in the expression of one edge.
const MAX_SIZE: usize = 5_000;
/// The deepest nesting, chosen so that the resulting pattern is within the parser's own limit.
const MAX_DEPTH: usize = 100;
/// The limit on the total size of all the edges that are ever created.
const MAX_WORK: usize = 5_000_000;

/// The bound at which state elimination gave up.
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
            Self::States => write!(f, "the bound of {MAX_STATES} states"),
            Self::Size => write!(f, "the bound of {MAX_SIZE} characters and classes"),
            Self::Depth => write!(f, "the bound of {MAX_DEPTH} levels of nesting"),
            Self::Work => write!(f, "the bound of {MAX_WORK} steps"),
        }
    }
}

/// A pattern for the language of `dfa`.
pub fn pattern(dfa: &Dfa<bool>) -> Result<String, Bound> {
    if dfa.state_count() - 1 > MAX_STATES {
        return Err(Bound::States);
    }
    // Starting from the last state builds up common endings before they are copied, and starting
    // from the first closes a loop where it begins. Either can give the shorter pattern.
    match (
        eliminate_all(dfa, dfa.states().rev().collect()),
        eliminate_all(dfa, dfa.states().collect()),
    ) {
        (Ok(a), Ok(b)) => Ok(std::cmp::min_by_key(a, b, String::len)),
        (a, b) => a.or(b),
    }
}

/// Eliminates every state, cheapest first. The order of `remaining` breaks ties.
fn eliminate_all(dfa: &Dfa<bool>, mut remaining: Vec<StateId>) -> Result<String, Bound> {
    let (source, sink) = (StateId::new(dfa.state_count()), StateId::new(dfa.state_count() + 1));
    let mut graph = Gnfa { states: vec![GnfaState::default(); sink.index() + 1], work: 0 };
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
    while let Some(at) = (0..remaining.len()).min_by_key(|&at| graph.cost(remaining[at])) {
        graph.eliminate(remaining.remove(at))?;
    }
    let whole = graph.states[source.index()].edges.remove(&sink);
    Ok(print::pattern(&whole.unwrap_or_else(|| Expr::set(SymbolSet::default()))))
}

/// A generalised NFA: an automaton whose edges are labelled with regular expressions.
struct Gnfa {
    states: Vec<GnfaState>,
    /// The total size of the edges created so far.
    work: usize,
}

#[derive(Clone, Default)]
struct GnfaState {
    /// The edge from this state to itself.
    self_loop: Option<Expr>,
    /// The edges to other states, by target.
    edges: BTreeMap<StateId, Expr>,
    /// The other states that have an edge to this one.
    sources: BTreeSet<StateId>,
}

impl Gnfa {
    /// Adds an edge, as an alternative to any existing edge between the same states.
    fn add(&mut self, from: StateId, to: StateId, expr: Expr) -> Result<(), Bound> {
        let state = &mut self.states[from.index()];
        let known = if from == to { state.self_loop.take() } else { state.edges.remove(&to) };
        let expr = known.map(|known| known.or(&expr)).unwrap_or(expr);
        self.work += expr.size;
        if expr.size > MAX_SIZE {
            return Err(Bound::Size);
        } else if expr.depth > MAX_DEPTH {
            return Err(Bound::Depth);
        } else if self.work > MAX_WORK {
            return Err(Bound::Work);
        }
        if from == to {
            state.self_loop = Some(expr);
        } else {
            state.edges.insert(to, expr);
            self.states[to.index()].sources.insert(from);
        }
        Ok(())
    }

    /// By how much eliminating `id` would grow the expressions, since it copies the state's edges.
    fn cost(&self, id: StateId) -> usize {
        let GnfaState { self_loop, edges, sources } = &self.states[id.index()];
        let size_in: usize = sources.iter().map(|it| self.states[it.index()].edges[&id].size).sum();
        let size_out: usize = edges.values().map(|edge| edge.size).sum();
        let size_loop = self_loop.as_ref().map_or(0, |self_loop| self_loop.size);
        size_in * edges.len().saturating_sub(1)
            + size_out * sources.len().saturating_sub(1)
            + size_loop * (edges.len() * sources.len()).saturating_sub(1)
    }

    fn eliminate(&mut self, id: StateId) -> Result<(), Bound> {
        let GnfaState { self_loop, edges, sources } = std::mem::take(&mut self.states[id.index()]);
        let looped =
            self_loop.map_or_else(Expr::empty, |self_loop| self_loop.repeat(Quantifier::ANY));
        for target in edges.keys() {
            self.states[target.index()].sources.remove(&id);
        }
        for source in sources {
            let into = self.states[source.index()].edges.remove(&id).expect("it is a source");
            for (&target, onward) in &edges {
                self.add(source, target, Expr::concat([&into, &looped, onward]))?;
            }
        }
        Ok(())
    }
}
