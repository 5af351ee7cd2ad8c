//! An automaton as a [`Graph`] of labelled vertices and edges, independent of the output format.

use std::collections::HashMap;

use lexgen_compiler::automata::nfa::{self, Nfa, NodeId};
use lexgen_compiler::automata::{Dfa, EntryId, Neighbor, StateId};

use super::edges::{self, EdgeLabeller, Transition};
use crate::escape;

/// The length at which an edge's label is truncated.
const MAX_LABEL_CHARS: usize = 40;

lexgen_compiler::id! {
    /// The index of a vertex of a [`Graph`].
    VertexId
}

/// An entry point of the automaton, which gets a start arrow, and the name of its mode.
pub struct Entry {
    pub id: EntryId,
    pub name: Option<String>,
}

/// The reachable part of an automaton. No label or name in it has a control character.
pub struct Graph {
    pub(super) vertices: Vec<Vertex>,
    pub(super) edges: Vec<Edge>,
}

pub(super) enum Vertex {
    /// The invisible source of an entry's start arrows.
    Start,
    /// A state with its number in the automaton and, if it accepts, the name of the token.
    State(usize, Option<String>),
}

pub(super) struct Edge {
    pub from: VertexId,
    pub to: VertexId,
    pub label: String,
}

impl Graph {
    /// The graph of an NFA. `names` has the token name for each of its patterns.
    pub fn of_nfa(nfa: &Nfa, entries: &[Entry], names: &[String]) -> Self {
        let starts = |entry: &Entry| {
            let patterns = nfa.entries[entry.id.index()].iter();
            let name = entry.name.clone().unwrap_or_default();
            patterns.map(|it| (name.clone(), nfa.patterns[it.index()].start.index())).collect()
        };
        let mut labels = EdgeLabeller::new(&nfa.alphabet);
        Self::explore(entries.iter().map(starts), |number| {
            let accepts = matches!(nfa.nodes[number], nfa::Node::Accept);
            let edges = labels.nfa_edges(nfa, NodeId::new(number));
            (accepts.then(|| names[nfa.owners[number].index()].clone()), edges)
        })
    }

    /// The graph of a DFA whose accepting states are labelled with token names. An entry has
    /// several start arrows if its start state depends on the preceding character.
    pub fn of_dfa(dfa: &Dfa<Option<String>>, entries: &[Entry]) -> Self {
        let starts = |entry: &Entry| {
            let all = dfa.starts(entry.id);
            let arrow = |&state: &StateId| {
                let leads_here = |&after: &Neighbor| dfa.start(entry.id, after) == state;
                let after: Vec<_> = Neighbor::ALL.into_iter().filter(leads_here).collect();
                let condition = (all.len() > 1).then(|| edges::after(&after));
                let words: Vec<_> = entry.name.iter().cloned().chain(condition).collect();
                (words.join(" "), state.index())
            };
            all.iter().filter(|&&state| state != StateId::DEAD).map(arrow).collect()
        };
        let mut labels = EdgeLabeller::new(dfa.alphabet());
        Self::explore(entries.iter().map(starts), |number| {
            let state = StateId::new(number);
            (dfa.label(state).clone(), labels.dfa_edges(dfa, state))
        })
    }

    /// Collects, breadth first, all states that the `starts` of each entry reach. `describe`
    /// returns what a state accepts, and its transitions.
    fn explore(
        starts: impl Iterator<Item = Vec<Transition>>,
        mut describe: impl FnMut(usize) -> (Option<String>, Vec<Transition>),
    ) -> Self {
        let mut arrows: Vec<_> = starts.filter(|arrows| !arrows.is_empty()).collect();
        let vertices = arrows.iter().map(|_| Vertex::Start).collect();
        let mut graph = Self { vertices, edges: Vec::new() };
        let mut ids = HashMap::new();
        let mut done = 0;
        while done < arrows.len() {
            for (label, number) in std::mem::take(&mut arrows[done]) {
                let to = *ids.entry(number).or_insert_with(|| {
                    let (accepts, onward) = describe(number);
                    graph.vertices.push(Vertex::State(number, accepts));
                    arrows.push(onward);
                    VertexId::new(arrows.len() - 1)
                });
                let label = escape::shorten(label, MAX_LABEL_CHARS);
                graph.edges.push(Edge { from: VertexId::new(done), to, label });
            }
            done += 1;
        }
        graph
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = (VertexId, &Vertex)> {
        self.vertices.iter().enumerate().map(|(at, vertex)| (VertexId::new(at), vertex))
    }

    /// The identifier of a vertex in DOT and Mermaid.
    pub(super) fn key(&self, id: VertexId) -> String {
        match self.vertices[id.index()] {
            Vertex::Start => format!("start{}", id.index()),
            Vertex::State(number, _) => format!("s{number}"),
        }
    }
}
