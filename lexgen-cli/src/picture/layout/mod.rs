//! Places a graph in columns from left to right, after Sugiyama, Tagawa and Toda.
//!
//! 1. [`rank`] gives each vertex a column, with a free one between any two for labels.
//! 2. An edge gets a *slot* in each column that it crosses, and one of them holds its label.
//! 3. [`order`] sorts the slots of each column so that few edges cross.
//! 4. [`level`] gives them heights that keep edges straight.
//!
//! Slots never overlap and edges run only through their own, so no line crosses a state or a label.
//!
//! The crate `layout-rs` would save this code. Its pictures are larger and less level, and it had not
//! laid out the C grammar after a minute.

mod level;
mod order;
mod rank;

use super::{Graph, Vertex};

pub const RADIUS: f64 = 18.0;
/// The height of a line of text.
pub const LINE: f64 = 16.0;
/// How far a loop rises above its state.
pub const LOOP: f64 = 24.0;
/// The advance of a character of the monospaced font.
const ADVANCE: f64 = 7.9;
/// The least room between columns, in which edges bend.
const GUTTER: f64 = 22.0;
/// The steepest that an edge leaves a state, in radians. Loops and names are above and below.
const STEEPEST: f64 = 1.0;
/// The angle between two edges of a state, if there is room.
const FAN_STEP: f64 = 0.55;
const MARGIN: f64 = 12.0;
/// A picture with more slots than this would be of no use to anyone.
const MOST_SLOTS: usize = 300_000;

lexgen_compiler::id! {
    /// A slot. Those of the vertices come first, in the same order.
    SlotId
}

/// Room in a column, round the point (`x`, `y`).
#[derive(Default)]
pub struct Slot {
    pub x: f64,
    pub y: f64,
    /// Half the width of its column.
    pub reach: f64,
    width: f64,
    above: f64,
    below: f64,
    column: usize,
    /// Its place in the column, from the top.
    row: usize,
    /// The slots that it is joined to, by [`Side`].
    links: [Vec<SlotId>; 2],
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Side {
    Left,
    Right,
}

/// The way of an edge.
pub struct Route {
    pub from: SlotId,
    pub to: SlotId,
    /// The slots between its ends, from its source on. A loop has none.
    pub slots: Vec<SlotId>,
}

pub struct Layout {
    pub slots: Vec<Slot>,
    /// By edge.
    pub routes: Vec<Route>,
    pub width: f64,
    pub height: f64,
}

impl Slot {
    fn links(&self, side: Side) -> &[SlotId] {
        &self.links[side as usize]
    }
}

impl Route {
    /// The slot that holds the label: the one next to the source.
    pub fn label(&self) -> Option<SlotId> {
        self.slots.first().copied()
    }
}

impl Layout {
    /// Returns `None` if the graph is too large.
    pub fn new(graph: &Graph) -> Option<Self> {
        let slots = graph.vertices.iter().zip(rank::ranks(graph)).map(vertex_slot).collect();
        let mut layout = Self { slots, routes: Vec::new(), width: 0.0, height: 0.0 };
        for edge in &graph.edges {
            let [from, to] = [edge.from, edge.to].map(|vertex| SlotId::new(vertex.index()));
            let slots = layout.route(from, to, &edge.label);
            layout.routes.push(Route { from, to, slots });
            if layout.slots.len() > MOST_SLOTS {
                return None;
            }
        }
        let columns = order::columns(&mut layout.slots);
        level::level(&mut layout.slots, &columns, &layout.routes);
        layout.frame(&columns);
        Some(layout)
    }

    pub fn slot(&self, id: SlotId) -> &Slot {
        &self.slots[id.index()]
    }

    /// The angle, downwards from level, at which the link to `other` meets `state`. The links on
    /// one side fan out, so that their arrowheads stay apart.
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

    fn route(&mut self, from: SlotId, to: SlotId, label: &str) -> Vec<SlotId> {
        if from == to {
            let slot = &mut self.slots[from.index()];
            (slot.width, slot.above) = (slot.width.max(width(label)), RADIUS + LOOP + LINE);
            return Vec::new();
        }
        let (first, last) = (self.slot(from).column, self.slot(to).column);
        let mut way = vec![from];
        for step in 1..first.abs_diff(last) {
            let column = if first < last { first + step } else { first - step };
            let (width, above) = if step == 1 { (width(label), LINE) } else { (0.0, 0.0) };
            way.push(SlotId::new(self.slots.len()));
            self.slots.push(Slot { column, width, above, ..Slot::default() });
        }
        way.push(to);
        for pair in way.windows(2) {
            let (left, right) = if first < last { (pair[0], pair[1]) } else { (pair[1], pair[0]) };
            self.slots[left.index()].links[Side::Right as usize].push(right);
            self.slots[right.index()].links[Side::Left as usize].push(left);
        }
        way[1..way.len() - 1].to_vec()
    }

    /// Sets the columns side by side, further apart where edges climb far, and fits the picture.
    fn frame(&mut self, columns: &[Vec<SlotId>]) {
        let top = greatest(self.slots.iter().map(|slot| slot.above - slot.y));
        let mut left = MARGIN;
        for column in columns {
            let slots = || column.iter().map(|&id| self.slot(id));
            let reach = greatest(slots().map(|slot| slot.width)) / 2.0;
            let climbs = slots().flat_map(|slot| {
                slot.links(Side::Left).iter().map(|&before| (self.slot(before).y - slot.y).abs())
            });
            left += climbs.reduce(f64::max).map_or(0.0, |climb| GUTTER + (climb / 4.0).min(200.0));
            for id in column {
                let slot = &mut self.slots[id.index()];
                (slot.x, slot.reach) = (left + reach, reach);
            }
            left += 2.0 * reach;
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
        Vertex::State(_, Some(name)) => (width(name).max(2.0 * RADIUS), RADIUS, RADIUS + LINE),
    };
    Slot { column: 2 * rank, width, above, below, ..Slot::default() }
}

/// Characters from the East Asian blocks on are taken to be twice as wide.
fn width(text: &str) -> f64 {
    text.chars().map(|c| if c < '\u{2E80}' { ADVANCE } else { 2.0 * ADVANCE }).sum()
}

fn greatest(values: impl Iterator<Item = f64>) -> f64 {
    values.reduce(f64::max).unwrap_or(0.0)
}
