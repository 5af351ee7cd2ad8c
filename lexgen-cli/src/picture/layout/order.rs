//! Orders the slots of each column so that few edges cross, by the barycentre heuristic.
//!
//! A depth-first search gives a first order. Sweeps in alternating directions then sort each column
//! by the mean row of each slot's neighbours in the previous column. The order with the fewest
//! crossings is kept.

use super::slot::{Side, Slot, SlotId};

const SWEEPS: usize = 12;

/// Returns the slots of each column from the top down, and sets the `row` of every slot.
pub fn columns(slots: &mut [Slot]) -> Vec<Vec<SlotId>> {
    let mut columns = depth_first(slots);
    columns.iter().for_each(|column| number(slots, column));
    let mut best = (usize::MAX, Vec::new());
    for _ in 0..SWEEPS {
        for side in [Side::Left, Side::Right] {
            match side {
                Side::Left => columns.iter_mut().for_each(|it| sort(slots, it, side)),
                Side::Right => columns.iter_mut().rev().for_each(|it| sort(slots, it, side)),
            }
            let crossings = columns.iter().map(|column| crossings(slots, column)).sum();
            if crossings < best.0 {
                best = (crossings, columns.clone());
            }
        }
    }
    best.1.iter().for_each(|column| number(slots, column));
    best.1
}

/// The initial order. It keeps connected slots together, and draws a tree without crossings.
fn depth_first(slots: &[Slot]) -> Vec<Vec<SlotId>> {
    let mut columns = vec![Vec::new(); slots.iter().map(|it| it.column + 1).max().unwrap_or(0)];
    let mut seen = vec![false; slots.len()];
    let mut stack: Vec<_> = (0..slots.len()).rev().map(SlotId::new).collect();
    while let Some(id) = stack.pop() {
        if !std::mem::replace(&mut seen[id.index()], true) {
            let slot = &slots[id.index()];
            columns[slot.column].push(id);
            stack.extend(slot.links(Side::Left).iter().rev());
            stack.extend(slot.links(Side::Right).iter().rev());
        }
    }
    columns
}

/// Sets the `row` of each slot of `column` to its position.
fn number(slots: &mut [Slot], column: &[SlotId]) {
    column.iter().enumerate().for_each(|(row, id)| slots[id.index()].row = row);
}

/// Sorts `column` by the mean row of each slot's neighbours on `side`. Slots without such a
/// neighbour stay where they are.
fn sort(slots: &mut [Slot], column: &mut [SlotId], side: Side) {
    let links = |id: SlotId| slots[id.index()].links(side);
    let mean = |id: SlotId| {
        let rows = links(id).iter().map(|it| slots[it.index()].row);
        rows.sum::<usize>() as f64 / links(id).len() as f64
    };
    let is_linked = |id: SlotId| !links(id).is_empty();
    let linked = column.iter().filter(|&&id| is_linked(id));
    let mut sorted: Vec<_> = linked.map(|&id| (mean(id), id)).collect();
    sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
    column.iter_mut().filter(|id| is_linked(**id)).zip(sorted).for_each(|(id, new)| *id = new.1);
    number(slots, column);
}

/// The number of edge crossings between `column` and the column to its right.
fn crossings(slots: &[Slot], column: &[SlotId]) -> usize {
    let (mut ends, mut count) = (Vec::new(), 0);
    for id in column {
        let own = slots[id.index()].links(Side::Right).iter().map(|next| slots[next.index()].row);
        let place = |ends: &[usize], row| ends.partition_point(|&end| end <= row);
        count += own.clone().map(|row| ends.len() - place(&ends, row)).sum::<usize>();
        own.for_each(|row| ends.insert(place(&ends, row), row));
    }
    count
}
