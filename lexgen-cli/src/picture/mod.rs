//! An automaton as a [`Graph`] of labelled states and edges, and three ways to write one.

mod dot;
pub mod edges;
mod layout;
mod mermaid;
mod svg;

use std::collections::HashMap;
use std::io::Write;

use edges::{Arrow, Labels};
use lexgen_compiler::automata::nfa::{self, Nfa, NodeId};
use lexgen_compiler::automata::{Dfa, EntryId, Neighbor, StateId};

use crate::outcome::Failure;
use crate::{escape, terminal};

/// The characters of an edge's label that are drawn.
const LONGEST_LABEL: usize = 40;
/// More states than this do not fit on a screen.
const MANY_STATES: usize = 150;

lexgen_compiler::id! {
    /// A state of a [`Graph`].
    VertexId
}

#[derive(Clone, Copy)]
pub enum Format {
    Dot,
    Mermaid,
    Svg,
}

/// A way into the automaton that is to be drawn.
pub struct Entry {
    pub id: EntryId,
    pub name: Option<String>,
}

/// What there is to draw. No text in it has a control character.
pub struct Graph {
    vertices: Vec<Vertex>,
    edges: Vec<Edge>,
}

enum Vertex {
    /// Where an arrow into a start state comes from.
    Start,
    /// A state with its number in the automaton, and the name of what it accepts.
    State(usize, Option<String>),
}

struct Edge {
    from: VertexId,
    to: VertexId,
    label: String,
}

impl Graph {
    /// `names` has a name for each pattern.
    pub fn of_nfa(nfa: &Nfa, entries: &[Entry], names: &[String]) -> Self {
        let starts = |entry: &Entry| {
            let patterns = nfa.entries[entry.id.index()].iter();
            let name = entry.name.clone().unwrap_or_default();
            patterns.map(|it| (name.clone(), nfa.patterns[it.index()].start.index())).collect()
        };
        let mut labels = Labels::new(&nfa.alphabet);
        Self::explore(entries.iter().map(starts), |number| {
            let accepts = matches!(nfa.nodes[number], nfa::Node::Accept);
            let edges = labels.nfa_edges(nfa, NodeId::new(number));
            (accepts.then(|| names[nfa.owners[number].index()].clone()), edges)
        })
    }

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
        let mut labels = Labels::new(dfa.alphabet());
        Self::explore(entries.iter().map(starts), |number| {
            let state = StateId::new(number);
            (dfa.label(state).clone(), labels.dfa_edges(dfa, state))
        })
    }

    /// All that the `starts` of each entry lead to. `describe` gives what a state accepts, and
    /// its edges.
    fn explore(
        starts: impl Iterator<Item = Vec<Arrow>>,
        mut describe: impl FnMut(usize) -> (Option<String>, Vec<Arrow>),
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
                let label = escape::shorten(label, LONGEST_LABEL);
                graph.edges.push(Edge { from: VertexId::new(done), to, label });
            }
            done += 1;
        }
        graph
    }

    pub fn write(&self, format: Format, out: &mut impl Write) -> Result<(), Failure> {
        match format {
            Format::Dot => dot::write(self, out)?,
            Format::Mermaid => mermaid::write(self, out)?,
            Format::Svg => {
                let layout = layout::Layout::new(self).ok_or_else(|| {
                    let problem = "this automaton is too large to lay out";
                    Failure::Usage(format!("{problem}\nhelp: use --rule, or --format dot"))
                })?;
                if self.vertices.len() > MANY_STATES {
                    terminal::note("this is a large picture; --rule NAME draws a part of it");
                }
                svg::write(self, &layout, out)?;
            }
        }
        Ok(())
    }

    fn ids(&self) -> impl Iterator<Item = (VertexId, &Vertex)> {
        self.vertices.iter().enumerate().map(|(at, vertex)| (VertexId::new(at), vertex))
    }

    /// What DOT and Mermaid call a vertex.
    fn key(&self, id: VertexId) -> String {
        match self.vertices[id.index()] {
            Vertex::Start => format!("start{}", id.index()),
            Vertex::State(number, _) => format!("s{number}"),
        }
    }
}
