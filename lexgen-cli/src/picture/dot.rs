//! A graph in Graphviz's DOT language.

use std::io::{self, Write};

use super::graph::{Graph, Vertex};
use crate::escape;

pub fn write(graph: &Graph, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "digraph lexer {{\n  rankdir=LR;\n  node [shape=circle];")?;
    for (id, vertex) in graph.ids() {
        let attributes = match vertex {
            Vertex::Start => "shape=point".to_owned(),
            Vertex::State(number, None) => format!("label=\"{number}\""),
            Vertex::State(number, Some(name)) => {
                format!("shape=doublecircle, label=\"{number}\\n{}\"", text(name))
            }
        };
        writeln!(out, "  {} [{attributes}];", graph.key(id))?;
    }
    for edge in &graph.edges {
        let (from, to) = (graph.key(edge.from), graph.key(edge.to));
        writeln!(out, "  {from} -> {to} [label=\"{}\"];", text(&edge.label))?;
    }
    writeln!(out, "}}")
}

/// Escapes a label. Graphviz expands HTML entities even in a plain label, so `&` is escaped too.
fn text(text: &str) -> String {
    escape::replace(text, |c| match c {
        '"' | '\\' => Some(format!("\\{c}")),
        '&' => Some("&amp;".to_owned()),
        _ => None,
    })
}
