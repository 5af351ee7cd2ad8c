//! The order and the height of the slots in each column.
//!
//! Sweeps to and fro sort each column by the mean height of its neighbours in the one before, and
//! the order with the fewest crossings is kept. Further sweeps then pull each slot towards its
//! neighbours, as near as the others in its column allow, which straightens the edges.

use super::{Slot, SlotId};

const ORDERING_SWEEPS: usize = 12;
const STRAIGHTENING_SWEEPS: usize = 40;
/// The room between two slots of a column.
const GAP: f64 = 14.0;

/// Sets `y`, and returns the slots of each column from the top down.
pub fn arrange(slots: &mut [Slot]) -> Vec<Vec<SlotId>> {
    let mut columns = vec![Vec::new(); slots.iter().map(|it| it.column + 1).max().unwrap_or(0)];
    slots.iter().enumerate().for_each(|(at, slot)| columns[slot.column].push(SlotId::new(at)));
    let mut best = (usize::MAX, Vec::new());
    for sweep in 0..ORDERING_SWEEPS {
        for at in sweep_order(sweep, columns.len()) {
            let pull = |id: &SlotId| pull(slots, *id, &slots[id.index()].links[sweep % 2..][..1]);
            columns[at].sort_by(|a, b| pull(a).total_cmp(&pull(b)));
            let wishes: Vec<_> = columns[at].iter().map(pull).collect();
            space(slots, &columns[at], &wishes);
        }
        let crossings = columns.iter().map(|column| crossings(slots, column)).sum();
        if crossings < best.0 {
            best = (crossings, columns.clone());
        }
    }
    let columns = best.1;
    columns.iter().for_each(|column| space(slots, column, &vec![0.0; column.len()]));
    for sweep in 0..STRAIGHTENING_SWEEPS {
        for column in sweep_order(sweep, columns.len()).map(|at| &columns[at]) {
            let pull = |id: &SlotId| pull(slots, *id, &slots[id.index()].links);
            let wishes: Vec<_> = column.iter().map(pull).collect();
            space(slots, column, &wishes);
        }
    }
    columns
}

/// Even sweeps go to the right, odd ones to the left.
fn sweep_order(sweep: usize, columns: usize) -> impl Iterator<Item = usize> {
    (0..columns).map(move |at| if sweep.is_multiple_of(2) { at } else { columns - 1 - at })
}

/// The mean height of `links`, or the height of `id` itself if there are none.
fn pull(slots: &[Slot], id: SlotId, links: &[Vec<SlotId>]) -> f64 {
    match links.iter().map(Vec::len).sum::<usize>() {
        0 => slots[id.index()].y,
        count => links.iter().flatten().map(|it| slots[it.index()].y).sum::<f64>() / count as f64,
    }
}

/// Puts the slots of `column` as near to their `wishes` as they can be without overlapping. Slots
/// that are in each other's way are pooled and move as one, which gives the least squared error.
fn space(slots: &mut [Slot], column: &[SlotId], wishes: &[f64]) {
    let mut bottom = 0.0;
    // For each pool, the sum of the shifts that its slots wish for, and their number.
    let mut pools: Vec<(f64, usize)> = Vec::new();
    let shift = |&(sum, count): &(f64, usize)| sum / count as f64;
    for (id, wish) in column.iter().zip(wishes) {
        let slot = &mut slots[id.index()];
        slot.y = bottom + slot.above;
        bottom = slot.y + slot.below + GAP;
        let mut pool = (wish - slot.y, 1);
        while let Some(above) = pools.pop_if(|above| shift(above) > shift(&pool)) {
            pool = (pool.0 + above.0, pool.1 + above.1);
        }
        pools.push(pool);
    }
    let shifts = pools.iter().flat_map(|pool| std::iter::repeat_n(shift(pool), pool.1));
    column.iter().zip(shifts).for_each(|(id, shift)| slots[id.index()].y += shift);
}

/// The crossings between `column` and the next.
fn crossings(slots: &[Slot], column: &[SlotId]) -> usize {
    let (mut ends, mut count) = (Vec::<f64>::new(), 0);
    for id in column {
        let own = slots[id.index()].links[1].iter().map(|next| slots[next.index()].y);
        let place = |ends: &[f64], y| ends.partition_point(|&end| end <= y);
        count += own.clone().map(|y| ends.len() - place(&ends, y)).sum::<usize>();
        own.for_each(|y| ends.insert(place(&ends, y), y));
    }
    count
}
