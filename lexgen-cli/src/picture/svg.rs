//! A laid-out graph as SVG that needs nothing else: no script, style sheet or font.

use std::io::{self, Write};

use super::layout::{LINE, LOOP, Layout, RADIUS, Route, Slot};
use super::{Edge, Graph, Vertex};
use crate::escape;

const INK: &str = "#24292f";
const EDGE_INK: &str = "#57606a";
const ACCEPT_INK: &str = "#116329";
/// The steepest that an edge leaves a state, in radians. Loops and names are above and below.
const STEEPEST: f64 = 0.8;

type Point = (f64, f64);

pub fn write(graph: &Graph, layout: &Layout, out: &mut impl Write) -> io::Result<()> {
    let (width, height) = (layout.width.ceil(), layout.height.ceil());
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="monospace" font-size="13" text-anchor="middle">
<defs><marker id="head" viewBox="0 0 10 10" refX="9" refY="5" markerWidth="7" markerHeight="7" orient="auto"><path d="M0 1L10 5L0 9z" fill="{EDGE_INK}"/></marker></defs>
<rect width="{width}" height="{height}" fill="white"/>"#
    )?;
    for (edge, route) in graph.edges.iter().zip(&layout.routes) {
        write_edge(graph, layout, edge, route, out)?;
    }
    for (vertex, &Slot { x, y, .. }) in graph.vertices.iter().zip(&layout.slots) {
        match vertex {
            Vertex::Start => circle(out, (x, y), 3.0, INK, INK)?,
            Vertex::State(_, None) => circle(out, (x, y), RADIUS, "#f6f8fa", INK)?,
            Vertex::State(_, Some(name)) => {
                circle(out, (x, y), RADIUS, "#dafbe1", ACCEPT_INK)?;
                circle(out, (x, y), RADIUS - 3.0, "none", ACCEPT_INK)?;
                text(out, (x, y + RADIUS + LINE - 2.0), name, ACCEPT_INK)?;
            }
        }
        if let Vertex::State(number, _) = vertex {
            text(out, (x, y + 4.5), &number.to_string(), INK)?;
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
    let [from, to] = [edge.from, edge.to].map(|vertex| &layout.slots[vertex.index()]);
    let (path, label) = match route.label().map(|id| layout.slot(id)) {
        Some(label) => {
            let is_start = matches!(graph.vertices[edge.from.index()], Vertex::Start);
            let between: Vec<_> = route.slots.iter().map(|&id| layout.slot(id)).collect();
            (curve(from, if is_start { 0.0 } else { RADIUS }, &between, to), (label.x, label.y))
        }
        None => (self_loop(from), (from.x, from.y - RADIUS - LOOP)),
    };
    writeln!(
        out,
        r#"<path d="{path}" fill="none" stroke="{EDGE_INK}" stroke-width="1.2" marker-end="url(#head)"/>"#
    )?;
    if edge.label.is_empty() {
        Ok(())
    } else {
        text(out, (label.0, label.1 - 5.0), &edge.label, INK)
    }
}

/// Straight through each slot `between`, and bending in the gutters.
fn curve(from: &Slot, radius: f64, between: &[&Slot], to: &Slot) -> String {
    let heading = (to.x - from.x).signum();
    let side = |slot: &Slot, sign: f64| (slot.x + sign * heading * slot.reach, slot.y);
    let (mut at, mut handle) = port(from, radius, side(between[0], -1.0));
    let mut path = format!("M{}", pair(at));
    for (index, slot) in between.iter().enumerate() {
        let (entry, exit) = (side(slot, -1.0), side(slot, 1.0));
        let middle = (at.0 + entry.0) / 2.0;
        if index > 0 {
            handle = (middle, at.1);
        }
        path +=
            &format!("C{} {} {}H{:.1}", pair(handle), pair((middle, entry.1)), pair(entry), exit.0);
        at = exit;
    }
    let (end, handle) = port(to, RADIUS, at);
    path + &format!("C{} {} {}", pair(((at.0 + end.0) / 2.0, at.1)), pair(handle), pair(end))
}

/// Where an edge from `other` meets the rim of `state`, and a control point further out.
fn port(state: &Slot, radius: f64, other: Point) -> (Point, Point) {
    let (across, down) = (other.0 - state.x, other.1 - state.y);
    let angle = down.atan2(across.abs()).clamp(-STEEPEST, STEEPEST);
    let out = |by: f64| (state.x + by * angle.cos().copysign(across), state.y + by * angle.sin());
    (out(radius), out(radius + (across.abs() - radius) / 2.0))
}

fn self_loop(state: &Slot) -> String {
    let (rim, top) = (state.y - RADIUS + 1.5, state.y - RADIUS - LOOP * 4.0 / 3.0);
    let [a, b, c, d] = [(-7.0, rim), (-22.0, top), (22.0, top), (7.0, rim)]
        .map(|(aside, y)| pair((state.x + aside, y)));
    format!("M{a}C{b} {c} {d}")
}

fn pair((x, y): Point) -> String {
    format!("{x:.1},{y:.1}")
}

fn circle(out: &mut impl Write, (x, y): Point, r: f64, fill: &str, ink: &str) -> io::Result<()> {
    writeln!(out, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{r}" fill="{fill}" stroke="{ink}"/>"#)
}

fn text(out: &mut impl Write, (x, y): Point, text: &str, ink: &str) -> io::Result<()> {
    let entity = |c| match c {
        '<' => Some("lt"),
        '>' => Some("gt"),
        '&' => Some("amp"),
        '"' => Some("quot"),
        _ => None,
    };
    let text = escape::replace(text, |c| entity(c).map(|name| format!("&{name};")));
    writeln!(out, r#"<text x="{x:.1}" y="{y:.1}" fill="{ink}">{text}</text>"#)
}
