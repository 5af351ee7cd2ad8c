//! The boxes and paths that the steps of the layout arrange.

lexgen_compiler::id! {
    /// The index of a [`Slot`]. The slots of the graph's vertices come first, in the same order.
    SlotId
}

/// A box in one column, around the point (`x`, `y`). It holds a vertex, or is a dummy vertex that
/// reserves room for an edge to pass.
#[derive(Default)]
pub struct Slot {
    pub x: f64,
    pub y: f64,
    /// Half the width of the slot's column.
    pub half_column: f64,
    pub(super) width: f64,
    /// How far the box extends above `y`.
    pub(super) above: f64,
    /// How far the box extends below `y`.
    pub(super) below: f64,
    pub(super) column: usize,
    /// The slot's position in its column, counted from the top.
    pub(super) row: usize,
    /// The slots in the adjacent columns that an edge joins this one to, indexed by [`Side`].
    pub(super) links: [Vec<SlotId>; 2],
}

impl Slot {
    /// The slots that this one is joined to in the adjacent column on `side`.
    pub(super) fn links(&self, side: Side) -> &[SlotId] {
        &self.links[side as usize]
    }
}

/// One of the two columns next to a slot's own.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Side {
    Left,
    Right,
}

/// The path of one edge through the columns.
pub struct Route {
    pub from: SlotId,
    pub to: SlotId,
    /// The dummy vertices between the edge's ends, starting at its source. A self-loop has none.
    pub slots: Vec<SlotId>,
}

impl Route {
    /// The slot that holds the edge's label: the one next to the source.
    pub fn label(&self) -> Option<SlotId> {
        self.slots.first().copied()
    }
}
