//! The subset construction, which turns an NFA into a DFA.
//!
//! A DFA state is identified by its *kernel*, the NFA states that the last symbol led to, and by
//! the kind of neighbor that this symbol is. The empty edges are followed only when the state's row
//! is filled, because an assertion also needs to know the next symbol.
//!
//! Each state costs the size of its closure times the classes on the closure's edges. The number of
//! states can be exponential in the size of the NFA.

use crate::automata::limits::{self, Limit};
use crate::automata::nfa::{Nfa, Node, NodeId, Paths, SetId};
use crate::automata::{
    ClassId, Dfa, Match, Matches, Neighbor, Neighbors, PatternId, StateId, look,
};
use crate::util::{FastSet, Interner};

/// The error for a subset construction that ran into a limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LimitExceeded {
    /// The limit that was exceeded.
    pub limit: Limit,
    /// The pattern that contributed most to the number of states, for the error to point at.
    pub culprit: PatternId,
}

/// Builds the DFA of `nfa`.
pub fn determinize(nfa: &Nfa) -> Result<Dfa, LimitExceeded> {
    determinize_with_kernels(nfa).map(|(dfa, _)| dfa)
}

/// Builds the DFA of `nfa`, and returns with it the kernel of each state.
pub fn determinize_with_kernels(nfa: &Nfa) -> Result<(Dfa, Vec<Vec<NodeId>>), LimitExceeded> {
    construct(nfa, |_, _| true)
}

/// Builds the DFA of `nfa` and its kernels, unless it has more than
/// [`SAMPLE_STATES`](limits::SAMPLE_STATES) states. This is for optional analyses.
pub(crate) fn determinize_if_small(nfa: &Nfa) -> Option<(Dfa, Vec<Vec<NodeId>>)> {
    let mut count = 0;
    let built = construct(nfa, |_, _| {
        count += 1;
        count <= limits::SAMPLE_STATES
    });
    built.ok().filter(|_| count <= limits::SAMPLE_STATES)
}

/// Whether [`sample`] built the whole DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coverage {
    /// Every state has all of its transitions.
    Whole,
    /// Some states were left without their transitions.
    Part,
}

/// Builds enough of the DFA of `nfa` to find a grammar's mistakes. The lazy back end uses this,
/// since its whole DFA may be too large to build.
///
/// The result shows every pattern that can match, and every two that can match together, each after
/// a shortest such string. Past the first [`SAMPLE_STATES`](limits::SAMPLE_STATES) states, a state
/// gets transitions only if it is the first to contain some NFA state, or some pair of NFA states
/// from two patterns. So the size is at most quadratic in that of the NFA.
pub fn sample(nfa: &Nfa) -> Result<(Dfa, Coverage), LimitExceeded> {
    /// What hashing a pair of NFA states costs, in the steps that [`Limit::DfaWork`] counts.
    const PAIR_WORK: usize = 4;
    let mut seen = FastSet::default();
    let mut count = 0;
    let mut coverage = Coverage::Whole;
    let (dfa, _) = construct(nfa, |(kernel, after), work| {
        count += 1;
        if count <= limits::SAMPLE_STATES {
            return true;
        }
        let known = seen.len();
        for (at, &node) in kernel.iter().enumerate() {
            let is_of_other_pattern =
                |other: &&NodeId| nfa.owners[other.index()] != nfa.owners[node.index()];
            let others = kernel[..at].iter().take_while(is_of_other_pattern).chain([&node]);
            for &other in others {
                *work += PAIR_WORK;
                seen.insert((other, node, *after));
            }
            if *work > limits::DFA_WORK {
                break;
            }
        }
        if seen.len() == known {
            coverage = Coverage::Part;
        }
        seen.len() > known
    })?;
    Ok((dfa, coverage))
}

/// Builds the states in breadth-first order. `follow` is asked about each state, and one that it
/// rejects gets no transitions. It may add its own steps to the count of work.
fn construct(
    nfa: &Nfa,
    mut follow: impl FnMut(&SubsetKey, &mut usize) -> bool,
) -> Result<(Dfa, Vec<Vec<NodeId>>), LimitExceeded> {
    let mut builder = SubsetBuilder::new(nfa);
    let starts: Vec<_> = nfa.entries.iter().map(|patterns| builder.starts(patterns)).collect();
    let mut table = Vec::new();
    let mut labels = Vec::new();
    while labels.len() < builder.states.len() {
        let is_followed = follow(&builder.states[labels.len()], &mut builder.work);
        if let Err(limit) = Limit::check_dfa(builder.states.len(), builder.work + table.len()) {
            return Err(LimitExceeded { limit, culprit: builder.culprit() });
        }
        let first = table.len();
        table.resize(first + nfa.alphabet.class_count(), StateId::DEAD);
        let row = is_followed.then(|| &mut table[first..]);
        labels.push(builder.fill_row(StateId::new(labels.len()), row));
    }
    let kernels: Vec<_> = builder.states.into_vec().into_iter().map(|(kernel, _)| kernel).collect();
    Ok((Dfa { alphabet: nfa.alphabet.clone(), table, labels, starts }, kernels))
}

/// The identity of a DFA state: its kernel, and the kind of symbol that led to it.
type SubsetKey = (Vec<NodeId>, Neighbor);

/// The working state of one subset construction.
struct SubsetBuilder<'a> {
    nfa: &'a Nfa,
    has_looks: bool,
    states: Interner<SubsetKey>,
    /// For each NFA state, the number of the last closure that visited it. This saves clearing a
    /// set for each closure.
    visits: Vec<usize>,
    /// The number of closures computed so far.
    closures: usize,
    /// For each class, the kernel that it leads to. It is empty except while a row is being filled.
    kernels: Vec<Vec<NodeId>>,
    /// The steps taken so far, as [`Limit::DfaWork`] counts them.
    work: usize,
}

/// The epsilon closure of a kernel.
#[derive(Default)]
struct Closure {
    /// The edges that read a symbol.
    edges: Vec<(SetId, NodeId)>,
    /// The patterns whose accepting state was reached.
    matched: Vec<PatternId>,
    /// Whether an assertion was met, so that the closure may differ for another next symbol.
    met_look: bool,
}

impl<'a> SubsetBuilder<'a> {
    fn new(nfa: &'a Nfa) -> Self {
        let mut states = Interner::default();
        states.intern((Vec::new(), Neighbor::Other));
        Self {
            nfa,
            has_looks: nfa.neighbors().len() > 1,
            states,
            visits: vec![0; nfa.nodes.len()],
            closures: 0,
            kernels: vec![Vec::new(); nfa.alphabet.class_count()],
            work: 0,
        }
    }

    fn starts(&mut self, patterns: &[PatternId]) -> crate::automata::dfa::Starts {
        let kernel: Vec<_> =
            patterns.iter().map(|id| self.nfa.patterns[id.index()].start).collect();
        Neighbor::ALL.map(|after| {
            self.state((kernel.clone(), if self.has_looks { after } else { Neighbor::Other }))
        })
    }

    fn state(&mut self, key: SubsetKey) -> StateId {
        if key.0.is_empty() { StateId::DEAD } else { StateId::new(self.states.intern(key)) }
    }

    /// Computes the transitions of `state` into `row`, if there is one, and returns the matches of
    /// `state`.
    fn fill_row(&mut self, state: StateId, mut row: Option<&mut [StateId]>) -> Matches {
        let closure = self.closure(state, Neighbor::Edge);
        if !closure.met_look {
            row.into_iter().for_each(|row| self.step(&closure, None, row));
            let always = |pattern| Match { pattern, before: Neighbors::ANY };
            return closure.matched.into_iter().map(always).collect();
        }
        let mut matches = Matches::new();
        for next in Neighbor::ALL {
            let closure = self.closure(state, next);
            row.iter_mut().for_each(|row| self.step(&closure, Some(next), row));
            for pattern in closure.matched {
                match matches.iter_mut().find(|found| found.pattern == pattern) {
                    Some(found) => found.before = found.before.with(next),
                    None => matches.push(Match { pattern, before: Neighbors::NONE.with(next) }),
                }
            }
        }
        matches.sort_by_key(|it| it.pattern);
        matches
    }

    /// Computes the epsilon closure of `state` before a symbol of the kind `next`. The search is
    /// depth-first, so that it finds edges in order of preference.
    fn closure(&mut self, state: StateId, next: Neighbor) -> Closure {
        let nfa = self.nfa;
        let (kernel, after) = &self.states[state.index()];
        let is_ordered = |id: PatternId| nfa.patterns[id.index()].paths == Paths::LeftmostFirst;
        let mut closure = Closure::default();
        let mut stack: Vec<_> = kernel.iter().rev().copied().collect();
        self.closures += 1;
        while let Some(node) = stack.pop() {
            self.work += 1;
            if std::mem::replace(&mut self.visits[node.index()], self.closures) == self.closures {
                continue;
            }
            match &nfa.nodes[node.index()] {
                Node::Symbol(set, target) => closure.edges.push((*set, *target)),
                Node::Split(targets) => stack.extend(targets.iter().rev()),
                Node::Look(look, target) => {
                    closure.met_look = true;
                    stack.extend(look::holds(*look, *after, next).then_some(target));
                }
                Node::Accept => {
                    let pattern = nfa.owners[node.index()];
                    closure.matched.push(pattern);
                    if is_ordered(pattern) {
                        stack.retain(|node| nfa.owners[node.index()] != pattern);
                    }
                }
            }
        }
        // Sorting gives equal sets of states equal kernels. The sort is stable and leaves the
        // states of a leftmost-first pattern in their order of preference.
        closure.edges.sort_by_key(|&(_, target)| {
            let pattern = nfa.owners[target.index()];
            (pattern, (!is_ordered(pattern)).then_some(target))
        });
        closure
    }

    /// Fills the cells of `row` from the edges of `closure`. If `only` is given, it fills only the
    /// cells of the classes of that kind.
    fn step(&mut self, closure: &Closure, only: Option<Neighbor>, row: &mut [StateId]) {
        let nfa = self.nfa;
        let mut taken: Vec<ClassId> = Vec::new();
        for &(set, target) in &closure.edges {
            self.work += nfa.sets[set.index()].len();
            for &class in &nfa.sets[set.index()] {
                if only.is_some_and(|only| only != nfa.alphabet.neighbor(class)) {
                    continue;
                }
                let kernel = &mut self.kernels[class.index()];
                match kernel.last() {
                    None => taken.push(class),
                    Some(&last) if last == target => continue,
                    Some(_) => {}
                }
                kernel.push(target);
            }
        }
        let mut last = StateId::DEAD;
        for class in taken {
            let kernel = std::mem::take(&mut self.kernels[class.index()]);
            let key = (kernel, nfa.alphabet.neighbor(class));
            // Neighbouring classes mostly agree, and comparing is far cheaper than hashing.
            if key != self.states[last.index()] {
                last = self.state(key);
            }
            row[class.index()] = last;
        }
    }

    /// Returns the pattern to blame for the size of the DFA: the one whose distinct subsets of NFA
    /// states are largest in total.
    fn culprit(&self) -> PatternId {
        let owner = |node: &NodeId| self.nfa.owners[node.index()];
        let mut seen = FastSet::default();
        let mut weights = vec![0; self.nfa.patterns.len()];
        for (kernel, _) in self.states.iter() {
            for share in kernel.chunk_by(|a, b| owner(a) == owner(b)) {
                if seen.insert(share) {
                    weights[owner(&share[0]).index()] += share.len();
                }
            }
        }
        PatternId::new((0..weights.len()).max_by_key(|&at| weights[at]).unwrap_or(0))
    }
}
