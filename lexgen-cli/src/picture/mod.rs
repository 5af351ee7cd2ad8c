//! Draws an automaton: [`graph`] turns an NFA or a DFA into labelled vertices and edges, and
//! [`write()`] prints those as DOT, Mermaid or SVG. Only SVG needs a [`layout`] of our own.

mod dot;
pub mod edges;
pub mod graph;
mod layout;
mod mermaid;
mod svg;

use std::io::Write;

use graph::Graph;

use crate::host::Host;
use crate::outcome::Failure;

/// An SVG with more states than this does not fit on a screen, and gets a note that says so.
const MANY_STATES: usize = 150;

/// The language in which a picture is written.
#[derive(Clone, Copy)]
pub enum Format {
    Dot,
    Mermaid,
    Svg,
}

/// Prints `graph` to `out`. Notes about its size go to `host`.
pub fn write(
    graph: &Graph,
    format: Format,
    host: &dyn Host,
    out: &mut impl Write,
) -> Result<(), Failure> {
    match format {
        Format::Dot => dot::write(graph, out)?,
        Format::Mermaid => mermaid::write(graph, host, out)?,
        Format::Svg => {
            let layout = layout::Layout::new(graph).ok_or_else(|| {
                let problem = "this automaton is too large to lay out";
                Failure::Usage(format!("{problem}\nhelp: use --rule, or --format dot"))
            })?;
            if graph.vertices.len() > MANY_STATES {
                host.note("this is a large picture; --rule NAME draws a part of it");
            }
            svg::write(graph, &layout, out)?;
        }
    }
    Ok(())
}
