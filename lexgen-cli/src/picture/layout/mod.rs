//! Places a graph in columns from left to right, by the layered method of Sugiyama, Tagawa and Toda.
//!
//! 1. [`rank`] gives each vertex a column, leaving every other column free for labels.
//! 2. An edge gets a dummy vertex in each column that it crosses, and the first holds its label.
//!    Real and dummy vertices are both called *slots*.
//! 3. [`order`] sorts the slots of each column so that few edges cross.
//! 4. [`level`] gives the slots heights that keep edges straight.
//!
//! Slots never overlap and edges run only through their own slots, so no line crosses a state or a
//! label.
//!
//! The crate `layout-rs` could replace this code, but its pictures are larger and less straight, and it
//! takes over a minute on the C grammar.

mod level;
mod order;
mod rank;
pub mod slot;

use slot::{Route, Side, Slot, SlotId};

use super::graph::{Graph, Vertex};

/// The radius of a state's circle.
pub const RADIUS: f64 = 18.0;
/// The height of a line of text.
pub const LINE_HEIGHT: f64 = 16.0;
/// How far a self-loop rises above its state.
pub const LOOP_HEIGHT: f64 = 24.0;
/// The advance of a character of the monospaced font.
const ADVANCE: f64 = 7.9;
/// The smallest gap between two columns. Edges bend only in these gaps.
const GUTTER: f64 = 22.0;
/// The steepest angle, in radians, at which an edge leaves a state. Steeper edges would hit the
/// self-loop above or the name below.
const STEEPEST: f64 = 1.0;
/// The angle between adjacent edges of a state, if there is room for it.
const FAN_STEP: f64 = 0.55;
const MARGIN: f64 = 12.0;
/// The size at which the layout gives up, since nobody could read such a picture.
const MAX_SLOTS: usize = 300_000;

/// The positions of all vertices and edges of a graph.
pub struct Layout {
    pub slots: Vec<Slot>,
    /// The route of each edge, in the order of the graph's edges.
    pub routes: Vec<Route>,
    pub width: f64,
    pub height: f64,
}

impl Layout {
    /// Lays out `graph`, or returns `None` if that needs more than [`MAX_SLOTS`] slots.
    pub fn new(graph: &Graph) -> Option<Self> {
        let slots = graph.vertices.iter().zip(rank::ranks(graph)).map(vertex_slot).collect();
        let mut layout = Self { slots, routes: Vec::new(), width: 0.0, height: 0.0 };
        for edge in &graph.edges {
            let [from, to] = [edge.from, edge.to].map(|vertex| SlotId::new(vertex.index()));
            let slots = layout.route(from, to, &edge.label);
            layout.routes.push(Route { from, to, slots });
            if layout.slots.len() > MAX_SLOTS {
                return None;
            }
        }
        let columns = order::columns(&mut layout.slots);
        level::level(&mut layout.slots, &columns, &layout.routes);
        layout.place_columns(&columns);
        Some(layout)
    }

    pub fn slot(&self, id: SlotId) -> &Slot {
        &self.slots[id.index()]
    }

    /// The angle below the horizontal at which the link to `other` meets `state`. The links on one
    /// side fan out, so that their arrowheads stay apart.
    pub fn angle(&self, state: &Slot, other: &Slot) -> f64 {
        let side = if other.column < state.column { Side::Left } else { Side::Right };
        let drop = other.y - state.y;
        if drop.abs() < RADIUS {
            return drop / RADIUS * FAN_STEP / 2.0;
        }
        let drops = state.links(side).iter().map(|&id| (self.slot(id).y - state.y) * drop.signum());
        let fan = drops.filter(|&it| it >= RADIUS);
        let place = fan.clone().filter(|&it| it <= drop.abs()).count() as f64;
        (place * FAN_STEP.min(STEEPEST / fan.count() as f64)).copysign(drop)
    }

    /// Adds the dummy vertices of an edge and returns them. A self-loop only enlarges its state's
    /// slot.
    fn route(&mut self, from: SlotId, to: SlotId, label: &str) -> Vec<SlotId> {
        if from == to {
            let slot = &mut self.slots[from.index()];
            slot.width = slot.width.max(width(label));
            slot.above = RADIUS + LOOP_HEIGHT + LINE_HEIGHT;
            return Vec::new();
        }
        let (first, last) = (self.slot(from).column, self.slot(to).column);
        let mut path = vec![from];
        for step in 1..first.abs_diff(last) {
            let column = if first < last { first + step } else { first - step };
            let (width, above) = if step == 1 { (width(label), LINE_HEIGHT) } else { (0.0, 0.0) };
            path.push(SlotId::new(self.slots.len()));
            self.slots.push(Slot { column, width, above, ..Slot::default() });
        }
        path.push(to);
        for pair in path.windows(2) {
            let (left, right) = if first < last { (pair[0], pair[1]) } else { (pair[1], pair[0]) };
            self.slots[left.index()].links[Side::Right as usize].push(right);
            self.slots[right.index()].links[Side::Left as usize].push(left);
        }
        path[1..path.len() - 1].to_vec()
    }

    /// Sets each slot's `x`, with wider gaps where edges climb far. Then moves the slots below the
    /// top margin and sets the size of the picture.
    fn place_columns(&mut self, columns: &[Vec<SlotId>]) {
        let top = greatest(self.slots.iter().map(|slot| slot.above - slot.y));
        let mut left = MARGIN;
        for column in columns {
            let slots = || column.iter().map(|&id| self.slot(id));
            let half_column = greatest(slots().map(|slot| slot.width)) / 2.0;
            let climbs = slots().flat_map(|slot| {
                slot.links(Side::Left).iter().map(|&before| (self.slot(before).y - slot.y).abs())
            });
            left += climbs.reduce(f64::max).map_or(0.0, |climb| GUTTER + (climb / 4.0).min(200.0));
            for id in column {
                let slot = &mut self.slots[id.index()];
                slot.x = left + half_column;
                slot.half_column = half_column;
            }
            left += 2.0 * half_column;
        }
        self.slots.iter_mut().for_each(|slot| slot.y += top + MARGIN);
        self.width = left + MARGIN;
        self.height = greatest(self.slots.iter().map(|slot| slot.y + slot.below)) + MARGIN;
    }
}

fn vertex_slot((vertex, rank): (&Vertex, usize)) -> Slot {
    let (width, above, below) = match vertex {
        Vertex::Start => (0.0, 0.0, 0.0),
        Vertex::State(_, None) => (2.0 * RADIUS, RADIUS, RADIUS),
        Vertex::State(_, Some(name)) => {
            (width(name).max(2.0 * RADIUS), RADIUS, RADIUS + LINE_HEIGHT)
        }
    };
    Slot { column: 2 * rank, width, above, below, ..Slot::default() }
}

/// An estimate of the width of `text`. Characters from the East Asian blocks onwards count double.
fn width(text: &str) -> f64 {
    text.chars().map(|c| if c < '\u{2E80}' { ADVANCE } else { 2.0 * ADVANCE }).sum()
}

fn greatest(values: impl Iterator<Item = f64>) -> f64 {
    values.reduce(f64::max).unwrap_or(0.0)
}
