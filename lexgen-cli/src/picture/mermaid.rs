//! A graph as a Mermaid flowchart.

use std::io::{self, Write};

use super::graph::{Graph, Vertex};
use crate::escape;
use crate::host::Host;

/// Mermaid's default `maxEdges`.
const MAX_EDGES: usize = 500;
/// Mermaid's default `maxTextSize`.
const MAX_TEXT_SIZE: usize = 50_000;

/// Prints the flowchart, with a note if it is larger than Mermaid draws by default.
pub fn write(graph: &Graph, host: &dyn Host, out: &mut impl Write) -> io::Result<()> {
    let mut chart = Vec::new();
    flowchart(graph, &mut chart)?;
    let length = String::from_utf8_lossy(&chart).encode_utf16().count();
    let sizes = [
        (graph.edges.len(), MAX_EDGES, "edges", "maxEdges"),
        (length, MAX_TEXT_SIZE, "characters", "maxTextSize"),
    ];
    for (size, limit, unit, setting) in sizes.into_iter().filter(|(size, limit, ..)| size > limit) {
        host.note(&format!(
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

/// Escapes a label. Mermaid reads it as Markdown and as HTML, so most punctuation becomes a numeric
/// entity.
fn text(text: &str) -> String {
    let is_inert = |c: char| "[]^?,.".contains(c) || (c == '-' && text.len() > 1);
    escape::replace(text, |c| {
        (c.is_ascii_punctuation() && !is_inert(c)).then(|| format!("#{};", u32::from(c)))
    })
}
