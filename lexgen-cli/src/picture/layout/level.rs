//! Assigns each slot its vertical coordinate, so that edges are straight where they can be.
//!
//! As in the method of Brandes and Köpf, slots joined by links that do not cross are aligned into
//! *blocks* of one height: first the inner segments of long edges, then each state with its median
//! edge on either side. The blocks then move towards their neighbours for a fixed number of rounds,
//! and are pushed apart where they would overlap.

use std::collections::BTreeMap;

use super::slot::{Route, Side, Slot, SlotId};

const ROUNDS: usize = 60;
/// The vertical gap between two slots of a column.
const GAP: f64 = 12.0;

lexgen_compiler::id! {
    /// A block of slots that share one height. It has the index of its leftmost slot.
    BlockId
}

/// The constraint that the block `upper` stays at least `distance` above the block `lower`.
struct Spacing {
    upper: BlockId,
    lower: BlockId,
    distance: f64,
}

/// Sets the `y` of every slot.
pub fn level(slots: &mut [Slot], columns: &[Vec<SlotId>], routes: &[Route]) {
    let blocks = blocks(slots, columns, routes);
    let spacings = spacings(slots, columns, &blocks);
    let mut heights = spread(vec![0.0; slots.len()], &spacings);
    for _ in 0..ROUNDS {
        // A block counts as its own neighbour, or two linked blocks would swap heights for ever.
        let mut pulls: Vec<_> = heights.iter().map(|&height| (height, 1.0)).collect();
        for (slot, block) in slots.iter().zip(&blocks) {
            let others = slot.links.iter().flatten().map(|link| blocks[link.index()]);
            for other in others.filter(|other| other != block) {
                let (sum, count) = &mut pulls[block.index()];
                (*sum, *count) = (*sum + heights[other.index()], *count + 1.0);
            }
        }
        heights = spread(pulls.iter().map(|(sum, count)| sum / count).collect(), &spacings);
    }
    slots.iter_mut().zip(blocks).for_each(|(slot, block)| slot.y = heights[block.index()]);
}

/// Aligns the slots, and returns the block of each.
fn blocks(slots: &[Slot], columns: &[Vec<SlotId>], routes: &[Route]) -> Vec<BlockId> {
    let inner_segments =
        routes.iter().flat_map(|route| route.slots.windows(2)).map(|it| [it[0], it[1]]);
    // For each column, a map from its aligned rows to their partners in the next column.
    let mut alignments = vec![BTreeMap::new(); columns.len()];
    for pair in inner_segments.chain(middle_edges(slots, routes)) {
        let [a, b] = pair.map(|id| &slots[id.index()]);
        let (left, right) = if a.column < b.column { (a, b) } else { (b, a) };
        let aligned = &mut alignments[left.column];
        if aligned.range(..=left.row).next_back().is_none_or(|(_, &row)| row < right.row)
            && aligned.range(left.row..).next().is_none_or(|(_, &row)| row > right.row)
        {
            aligned.insert(left.row, right.row);
        }
    }
    let mut blocks: Vec<_> = (0..slots.len()).map(BlockId::new).collect();
    for (pair, aligned) in columns.windows(2).zip(alignments) {
        for (left, right) in aligned {
            blocks[pair[1][right].index()] = blocks[pair[0][left].index()];
        }
    }
    blocks
}

/// For each side of each state, the link to the median of its shortest forward edges. An even
/// number of edges has no median, and is left to fan out.
fn middle_edges(slots: &[Slot], routes: &[Route]) -> Vec<[SlotId; 2]> {
    let mut fans = BTreeMap::<_, Vec<_>>::new();
    for route in routes {
        let (Some(&first), Some(&last)) = (route.slots.first(), route.slots.last()) else {
            continue;
        };
        if slots[route.from.index()].column < slots[route.to.index()].column {
            for (state, side, end) in
                [(route.from, Side::Right, first), (route.to, Side::Left, last)]
            {
                let edge = (route.slots.len(), slots[end.index()].row, end);
                fans.entry((side, state)).or_default().push(edge);
            }
        }
    }
    fans.values_mut().for_each(|fan| fan.sort_unstable());
    let middles = fans.into_iter().filter_map(|((_, state), fan)| {
        let shortest = fan.partition_point(|edge| edge.0 == fan[0].0);
        (shortest % 2 == 1).then(|| [state, fan[shortest / 2].2])
    });
    middles.collect()
}

/// The constraints between vertical neighbours, in topological order from the top down.
fn spacings(slots: &[Slot], columns: &[Vec<SlotId>], blocks: &[BlockId]) -> Vec<Spacing> {
    let mut under: Vec<Vec<Spacing>> = blocks.iter().map(|_| Vec::new()).collect();
    let mut waits_for = vec![0; blocks.len()];
    for pair in columns.iter().flat_map(|column| column.windows(2)) {
        let [a, b] = [pair[0].index(), pair[1].index()];
        let distance = slots[a].below + GAP + slots[b].above;
        under[blocks[a].index()].push(Spacing { upper: blocks[a], lower: blocks[b], distance });
        waits_for[blocks[b].index()] += 1;
    }
    let mut ready: Vec<_> = (0..blocks.len()).filter(|&block| waits_for[block] == 0).collect();
    let mut sorted = Vec::new();
    while let Some(block) = ready.pop() {
        for spacing in std::mem::take(&mut under[block]) {
            let lower = spacing.lower.index();
            waits_for[lower] -= 1;
            ready.extend((waits_for[lower] == 0).then_some(lower));
            sorted.push(spacing);
        }
    }
    sorted
}

/// Heights near `preferred` that satisfy `spacings`: the mean of the solution that only pushes
/// blocks down and the one that only pushes them up.
fn spread(preferred: Vec<f64>, spacings: &[Spacing]) -> Vec<f64> {
    let (mut down, mut up) = (preferred.clone(), preferred);
    for Spacing { upper, lower, distance } in spacings {
        down[lower.index()] = down[lower.index()].max(down[upper.index()] + distance);
    }
    for Spacing { upper, lower, distance } in spacings.iter().rev() {
        up[upper.index()] = up[upper.index()].min(up[lower.index()] - distance);
    }
    down.iter().zip(up).map(|(down, up)| (down + up) / 2.0).collect()
}
