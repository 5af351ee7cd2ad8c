//! Finds the branches of an alternation that a leftmost-first match never takes, because an earlier
//! branch always matches first. In `x+?|1|1[.]5` the last branch is dead.
//!
//! Each branch starts with a mark. The subset construction is replayed to learn, for every thread,
//! which threads it comes from and which marks lie on the way. Walking back from the threads that
//! match then collects the marks of the live branches. The cost is about that of building the DFA.

use std::collections::BTreeSet;

use crate::automata::nfa::{Nfa, Node, NodeId};
use crate::automata::{
    Dfa, Encoding, EntryId, MarkId, Neighbor, Neighbors, Regex, StateId, construct, look, subset,
};
use crate::util::{FastSet, Interner};

/// An NFA state in the kernel of a DFA state.
type Thread = (StateId, NodeId);

/// A path over empty edges, with the marks that it passes.
#[derive(Clone)]
struct EpsilonPath {
    from: NodeId,
    to: NodeId,
    marks: Vec<MarkId>,
}

/// Returns the outermost dead branches of an expression from
/// [`syntax::marked`](super::syntax::marked).
///
/// A branch that matches only strings which earlier branches match loses nothing by being dead, and
/// is not reported. If the DFA is large the analysis is given up, and nothing is reported.
pub fn dead(regex: &Regex, encoding: Encoding) -> Vec<MarkId> {
    let mut dead = Vec::new();
    let nfa = construct::nfa(&Regex::First(Box::new(regex.clone())), encoding).ok();
    if let Some(live) = nfa.filter(|nfa| !nfa.marks.is_empty()).as_ref().and_then(live) {
        collect(regex, &live, encoding, &mut dead);
    }
    dead
}

/// Adds the dead branches of `regex` to `dead`, without looking inside those branches.
fn collect(regex: &Regex, live: &BTreeSet<MarkId>, encoding: Encoding, dead: &mut Vec<MarkId>) {
    let dead_mark = |branch: &Regex| mark(branch).filter(|id| !live.contains(id));
    let operands = regex.operands();
    if let Regex::Alt(branches) = regex
        && let Some(first_live) = branches.iter().position(|branch| dead_mark(branch).is_none())
        && branches[first_live..].iter().any(|branch| dead_mark(branch).is_some())
    {
        let adding = adding_strings(branches, encoding).unwrap_or_default();
        dead.extend(
            adding
                .iter()
                .filter(|&&at| at >= first_live)
                .filter_map(|&at| dead_mark(&branches[at])),
        );
    }
    for operand in operands.iter().filter(|operand| dead_mark(operand).is_none()) {
        collect(operand, live, encoding, dead);
    }
}

/// Returns the mark that `regex` starts with, if it is a marked branch.
fn mark(regex: &Regex) -> Option<MarkId> {
    match (regex, regex.operands()) {
        (Regex::Mark(id), _) | (Regex::Concat(_), [Regex::Mark(id), ..]) => Some(*id),
        _ => None,
    }
}

/// Returns the indices of the `branches` that match some string which no earlier branch matches, or
/// `None` if their DFA is large.
fn adding_strings(branches: &[Regex], encoding: Encoding) -> Option<BTreeSet<usize>> {
    let mut builder = construct::builder(encoding);
    let entry = builder.add_entry();
    for branch in branches {
        builder.add_pattern(entry, branch).ok()?;
    }
    let (dfa, _) = subset::determinize_if_small(&builder.finish())?;
    let mut adding = BTreeSet::new();
    for state in dfa.states() {
        let mut taken = Neighbors::NONE;
        for found in dfa.label(state) {
            if found.before.without(taken) != Neighbors::NONE {
                adding.insert(found.pattern.index());
            }
            taken = taken.union(found.before);
        }
    }
    Some(adding)
}

/// Returns the marks that some preferred match passes, or `None` if the DFA is large.
fn live(nfa: &Nfa) -> Option<BTreeSet<MarkId>> {
    let (dfa, kernels) = subset::determinize_if_small(nfa)?;
    let nexts = nfa.neighbors();
    // For each interned thread, `sources` lists its predecessors and the marks passed since them.
    let mut threads = Interner::<Thread>::default();
    let mut sources = Vec::new();
    let mut matching = Vec::new();
    for (state, after) in states(&dfa) {
        for &next in nexts {
            for EpsilonPath { from, to, marks } in
                epsilon_paths(nfa, &kernels[state.index()], after, next)
            {
                let Node::Symbol(set, target) = nfa.nodes[to.index()] else {
                    matching.push(((state, from), marks));
                    continue;
                };
                let classes = nfa.sets[set.index()].iter();
                let classes = classes.filter(|&&class| nfa.alphabet.neighbor(class) == next);
                for &reached in
                    BTreeSet::from_iter(classes.map(|&class| dfa.next(state, class))).iter()
                {
                    let thread = threads.intern((reached, target));
                    sources.resize(threads.len(), Vec::new());
                    sources[thread].push(((state, from), marks.clone()));
                }
            }
        }
    }
    let mut live = BTreeSet::new();
    while let Some((thread, marks)) = matching.pop() {
        live.extend(marks);
        if let Some(thread) = threads.find(&thread) {
            matching.append(&mut sources[thread]);
        }
    }
    Some(live)
}

/// Returns each live state of `dfa`, with the kind of symbol that leads into it.
fn states(dfa: &Dfa) -> Vec<(StateId, Neighbor)> {
    let mut afters = vec![Neighbor::Other; dfa.state_count()];
    for after in Neighbor::ALL {
        afters[dfa.start(EntryId::new(0), after).index()] = after;
    }
    for state in dfa.states() {
        for class in dfa.alphabet().classes() {
            afters[dfa.next(state, class).index()] = dfa.alphabet().neighbor(class);
        }
    }
    dfa.states().zip(afters).skip(1).collect()
}

/// Returns the paths from `kernel` to the states that read a symbol or accept, in order of
/// preference. The list ends at the first path that accepts, since that cuts off all others.
fn epsilon_paths(
    nfa: &Nfa,
    kernel: &[NodeId],
    after: Neighbor,
    next: Neighbor,
) -> Vec<EpsilonPath> {
    let start = |&from| EpsilonPath { from, to: from, marks: Vec::new() };
    let mut stack: Vec<_> = kernel.iter().rev().map(start).collect();
    let mut seen = FastSet::default();
    let mut paths = Vec::new();
    while let Some(mut path) = stack.pop() {
        if !seen.insert(path.to) {
            continue;
        }
        path.marks.extend(nfa.marks.get(&path.to));
        match &nfa.nodes[path.to.index()] {
            Node::Symbol(..) => paths.push(path),
            Node::Accept => {
                paths.push(path);
                break;
            }
            &Node::Look(look, _) if !look::holds(look, after, next) => {}
            node => stack
                .extend(node.targets().iter().rev().map(|&to| EpsilonPath { to, ..path.clone() })),
        }
    }
    paths
}
