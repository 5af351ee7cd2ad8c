//! Finds the NFA states from which a match can still be reached. The lazy back end drops the
//! others, so that its errors end where those of a minimal DFA do.
//!
//! With assertions, liveness depends on the symbols on both sides of the position, so each state
//! has a bit for each pair of neighbors. The bits propagate backwards from the accepting states,
//! and each is set at most once.

use crate::automata::nfa::{Nfa, Node, NodeId};
use crate::automata::{Neighbor, Neighbors, holds};

/// A set of pairs of neighbors: for each kind of previous symbol, the kinds of next symbol.
type Pairs = [Neighbors; Neighbor::ALL.len()];

/// Returns, for each state of `nfa`, the kinds of previous symbol after which a match can be
/// reached from it.
pub fn live_after(nfa: &Nfa) -> Vec<Neighbors> {
    let mut sources = vec![Vec::new(); nfa.nodes.len()];
    let mut stack = Vec::new();
    for (at, node) in nfa.nodes.iter().enumerate() {
        node.targets().iter().for_each(|target| sources[target.index()].push(at));
        stack.extend(matches!(node, Node::Accept).then_some(at));
    }
    let neighbors_in = |classes: &Vec<_>| {
        classes.iter().fold(Neighbors::NONE, |set, &class| set.with(nfa.alphabet.neighbor(class)))
    };
    let readable: Vec<_> = nfa.sets.iter().map(neighbors_in).collect();

    let mut live: Vec<Pairs> = vec![[Neighbors::NONE; Neighbor::ALL.len()]; nfa.nodes.len()];
    while let Some(at) = stack.pop() {
        let of = |node: &NodeId, after: Neighbor| live[node.index()][after as usize];
        let pairs = Neighbor::ALL.map(|after| match &nfa.nodes[at] {
            Node::Accept => Neighbors::ANY,
            Node::Symbol(set, target) => {
                readable[set.index()].filter(|read| of(target, read) != Neighbors::NONE)
            }
            Node::Look(look, target) => of(target, after).filter(|next| holds(*look, after, next)),
            Node::Split(targets) => {
                targets.iter().fold(Neighbors::NONE, |set, target| set.union(of(target, after)))
            }
        });
        if std::mem::replace(&mut live[at], pairs) != pairs {
            stack.extend(&sources[at]);
        }
    }
    let after = |pairs: &Pairs| Neighbors::ANY.filter(|it| pairs[it as usize] != Neighbors::NONE);
    live.iter().map(after).collect()
}
