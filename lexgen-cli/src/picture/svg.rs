//! Prints a graph that has been laid out as a self-contained SVG, without script, style sheet or
//! font.

use std::io::{self, Write};

use super::graph::{Edge, Graph, Vertex};
use super::layout::slot::{Route, Slot};
use super::layout::{LINE_HEIGHT, LOOP_HEIGHT, Layout, RADIUS};
use crate::escape;

const COLOUR: &str = "#24292f";
const EDGE_COLOUR: &str = "#57606a";
const ACCEPT_COLOUR: &str = "#116329";

type Point = (f64, f64);

pub fn write(graph: &Graph, layout: &Layout, out: &mut impl Write) -> io::Result<()> {
    let (width, height) = (layout.width.ceil(), layout.height.ceil());
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="monospace" font-size="13" text-anchor="middle">
<defs><marker id="head" viewBox="0 0 10 10" refX="9" refY="5" markerWidth="7" markerHeight="7" orient="auto"><path d="M0 1L10 5L0 9z" fill="{EDGE_COLOUR}"/></marker></defs>
<rect width="{width}" height="{height}" fill="white"/>"#
    )?;
    for (edge, route) in graph.edges.iter().zip(&layout.routes) {
        write_edge(graph, layout, edge, route, out)?;
    }
    for (vertex, &Slot { x, y, .. }) in graph.vertices.iter().zip(&layout.slots) {
        match vertex {
            Vertex::Start => circle(out, (x, y), 3.0, COLOUR, COLOUR)?,
            Vertex::State(_, None) => circle(out, (x, y), RADIUS, "#f6f8fa", COLOUR)?,
            Vertex::State(_, Some(name)) => {
                circle(out, (x, y), RADIUS, "#dafbe1", ACCEPT_COLOUR)?;
                circle(out, (x, y), RADIUS - 3.0, "none", ACCEPT_COLOUR)?;
                text(out, (x, y + RADIUS + LINE_HEIGHT - 2.0), name, ACCEPT_COLOUR)?;
            }
        }
        if let Vertex::State(number, _) = vertex {
            text(out, (x, y + 4.5), &number.to_string(), COLOUR)?;
        }
    }
    writeln!(out, "</svg>")
}

fn write_edge(
    graph: &Graph,
    layout: &Layout,
    edge: &Edge,
    route: &Route,
    out: &mut impl Write,
) -> io::Result<()> {
    let from = layout.slot(route.from);
    let (path, label) = match route.label().map(|id| layout.slot(id)) {
        Some(label) => {
            let is_start = matches!(graph.vertices[edge.from.index()], Vertex::Start);
            (curve(layout, route, if is_start { 0.0 } else { RADIUS }), (label.x, label.y))
        }
        None => (self_loop(from), (from.x, from.y - RADIUS - LOOP_HEIGHT)),
    };
    writeln!(
        out,
        r#"<path d="{path}" fill="none" stroke="{EDGE_COLOUR}" stroke-width="1.2" marker-end="url(#head)"/>"#
    )?;
    if edge.label.is_empty() {
        Ok(())
    } else {
        text(out, (label.0, label.1 - 5.0), &edge.label, COLOUR)
    }
}

/// The SVG path of an edge between two different vertices. It is horizontal through each slot of
/// its route, and bends only between columns. `radius` is that of its source.
fn curve(layout: &Layout, route: &Route, radius: f64) -> String {
    let [from, to] = [route.from, route.to].map(|id| layout.slot(id));
    let between: Vec<_> = route.slots.iter().map(|&id| layout.slot(id)).collect();
    let heading = (to.x - from.x).signum();
    let level =
        |slot: &&Slot| [-heading, heading].map(|sign| (slot.x + sign * slot.half_column, slot.y));
    let mut pieces = vec![port(layout, from, radius, between[0])];
    pieces.extend(between.iter().map(level));
    let [rim, out] = port(layout, to, RADIUS, between[between.len() - 1]);
    pieces.push([out, rim]);
    let mut path = format!("M{}L{}", pair(pieces[0][0]), pair(pieces[0][1]));
    for neighbors in pieces.windows(2) {
        let ([before, exit], [entry, after]) = (neighbors[0], neighbors[1]);
        let half = (entry.0 - exit.0) / 2.0;
        let handles = [extrapolate(before, exit, half), extrapolate(after, entry, -half)];
        if exit.1 != entry.1 || handles.iter().any(|handle| handle.1 != exit.1) {
            path += &format!("C{} {} {}", pair(handles[0]), pair(handles[1]), pair(entry));
        }
        path += &format!("L{}", pair(after));
    }
    path
}

/// The straight segment from the rim of `state` to the side of its column, for an edge towards
/// `other`. It stays near the state's height, to avoid the name below and the self-loop above.
fn port(layout: &Layout, state: &Slot, radius: f64, other: &Slot) -> [Point; 2] {
    let (down, across) = layout.angle(state, other).sin_cos();
    let at = |x: f64, y: f64| (state.x + x.copysign(other.x - state.x), state.y + y);
    let out = 1.3 * radius;
    [at(radius * across, radius * down), at(state.half_column.max(out * across), out * down)]
}

/// The point on the line through `a` and `b` that lies `across` to the right of `b`.
fn extrapolate(a: Point, b: Point, across: f64) -> Point {
    let slope = if a.1 == b.1 { 0.0 } else { (b.1 - a.1) / (b.0 - a.0) };
    (b.0 + across, b.1 + slope * across)
}

fn self_loop(state: &Slot) -> String {
    let (rim, top) = (state.y - RADIUS + 1.5, state.y - RADIUS - LOOP_HEIGHT * 4.0 / 3.0);
    let [a, b, c, d] = [(-7.0, rim), (-22.0, top), (22.0, top), (7.0, rim)]
        .map(|(aside, y)| pair((state.x + aside, y)));
    format!("M{a}C{b} {c} {d}")
}

fn pair((x, y): Point) -> String {
    format!("{x:.1},{y:.1}")
}

fn circle(out: &mut impl Write, (x, y): Point, r: f64, fill: &str, colour: &str) -> io::Result<()> {
    writeln!(out, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{r}" fill="{fill}" stroke="{colour}"/>"#)
}

fn text(out: &mut impl Write, (x, y): Point, text: &str, colour: &str) -> io::Result<()> {
    let text = escape::markup(text);
    writeln!(out, r#"<text x="{x:.1}" y="{y:.1}" fill="{colour}">{text}</text>"#)
}
