//! A graph as a Mermaid flowchart.

use std::io::{self, Write};

use super::{Graph, Vertex};
use crate::{escape, terminal};

/// Mermaid's default `maxEdges`.
const MOST_EDGES: usize = 500;
/// Mermaid's default `maxTextSize`.
const LONGEST: usize = 50_000;

pub fn write(graph: &Graph, out: &mut impl Write) -> io::Result<()> {
    let mut chart = Vec::new();
    flowchart(graph, &mut chart)?;
    let length = String::from_utf8_lossy(&chart).encode_utf16().count();
    let sizes = [
        (graph.edges.len(), MOST_EDGES, "edges", "maxEdges"),
        (length, LONGEST, "characters", "maxTextSize"),
    ];
    for (size, limit, unit, setting) in sizes.into_iter().filter(|(size, limit, ..)| size > limit) {
        terminal::note(&format!(
            "this graph has {size} {unit}, and by default Mermaid draws at most {limit}; raise `{setting}` in Mermaid's configuration, draw a part with --rule NAME, or use --format svg"
        ));
    }
    out.write_all(&chart)
}

fn flowchart(graph: &Graph, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "flowchart LR")?;
    for (id, vertex) in graph.ids() {
        let shape = match vertex {
            Vertex::Start => "([\"start\"])".to_owned(),
            Vertex::State(number, None) => format!("((\"{number}\"))"),
            Vertex::State(number, Some(name)) => format!("(((\"{number} {}\")))", text(name)),
        };
        writeln!(out, "  {}{shape}", graph.key(id))?;
    }
    for edge in &graph.edges {
        let (from, to) = (graph.key(edge.from), graph.key(edge.to));
        match text(&edge.label).as_str() {
            "" => writeln!(out, "  {from} --> {to}")?,
            label => writeln!(out, "  {from} -->|\"{label}\"| {to}")?,
        }
    }
    Ok(())
}

/// Mermaid reads a label as Markdown and as HTML, so most punctuation goes by its number.
fn text(text: &str) -> String {
    let is_inert = |c: char| "[]^?,.".contains(c) || (c == '-' && text.len() > 1);
    escape::replace(text, |c| {
        (c.is_ascii_punctuation() && !is_inert(c)).then(|| format!("#{};", u32::from(c)))
    })
}
