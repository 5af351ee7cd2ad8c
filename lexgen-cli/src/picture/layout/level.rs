//! Gives each slot its height, so that edges are straight where they can be.
//!
//! As in the method of Brandes and Köpf, links that do not cross are tied into level *runs*: first
//! the insides of long edges, then each state to its middle edge on either side. Runs then move
//! towards their neighbours, round by round, and are pushed apart where they would overlap.

use std::collections::BTreeMap;

use super::{Route, Side, Slot, SlotId};

const ROUNDS: usize = 60;
/// The room between two slots of a column.
const GAP: f64 = 12.0;

lexgen_compiler::id! {
    /// Slots that are at one height, named after the leftmost.
    RunId
}

/// A run that has to stay at least `distance` above another.
struct Spacing {
    upper: RunId,
    lower: RunId,
    distance: f64,
}

/// Sets `y`.
pub fn level(slots: &mut [Slot], columns: &[Vec<SlotId>], routes: &[Route]) {
    let runs = runs(slots, columns, routes);
    let spacings = spacings(slots, columns, &runs);
    let mut heights = spread(vec![0.0; slots.len()], &spacings);
    for _ in 0..ROUNDS {
        // A run counts as one of its own neighbours, or two would swap heights for ever.
        let mut pulls: Vec<_> = heights.iter().map(|&height| (height, 1.0)).collect();
        for (slot, run) in slots.iter().zip(&runs) {
            let others = slot.links.iter().flatten().map(|link| runs[link.index()]);
            for other in others.filter(|other| other != run) {
                let (sum, count) = &mut pulls[run.index()];
                (*sum, *count) = (*sum + heights[other.index()], *count + 1.0);
            }
        }
        heights = spread(pulls.iter().map(|(sum, count)| sum / count).collect(), &spacings);
    }
    slots.iter_mut().zip(runs).for_each(|(slot, run)| slot.y = heights[run.index()]);
}

/// The run of each slot.
fn runs(slots: &[Slot], columns: &[Vec<SlotId>], routes: &[Route]) -> Vec<RunId> {
    let insides = routes.iter().flat_map(|route| route.slots.windows(2)).map(|it| [it[0], it[1]]);
    // For each column, the rows that are tied to the next one, and the rows that they are tied to.
    let mut ties = vec![BTreeMap::new(); columns.len()];
    for pair in insides.chain(middle_edges(slots, routes)) {
        let [a, b] = pair.map(|id| &slots[id.index()]);
        let (left, right) = if a.column < b.column { (a, b) } else { (b, a) };
        let tied = &mut ties[left.column];
        if tied.range(..=left.row).next_back().is_none_or(|(_, &row)| row < right.row)
            && tied.range(left.row..).next().is_none_or(|(_, &row)| row > right.row)
        {
            tied.insert(left.row, right.row);
        }
    }
    let mut runs: Vec<_> = (0..slots.len()).map(RunId::new).collect();
    for (pair, tied) in columns.windows(2).zip(ties) {
        for (left, right) in tied {
            runs[pair[1][right].index()] = runs[pair[0][left].index()];
        }
    }
    runs
}

/// For each side of each state, its link to the middle one of the shortest edges there that lead
/// forward. An even number of them has no middle, and fans out.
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

/// The spacings between neighbours in a column, each after all that lie above its upper run.
fn spacings(slots: &[Slot], columns: &[Vec<SlotId>], runs: &[RunId]) -> Vec<Spacing> {
    let mut under: Vec<Vec<Spacing>> = runs.iter().map(|_| Vec::new()).collect();
    let mut waits_for = vec![0; runs.len()];
    for pair in columns.iter().flat_map(|column| column.windows(2)) {
        let [a, b] = [pair[0].index(), pair[1].index()];
        let distance = slots[a].below + GAP + slots[b].above;
        under[runs[a].index()].push(Spacing { upper: runs[a], lower: runs[b], distance });
        waits_for[runs[b].index()] += 1;
    }
    let mut ready: Vec<_> = (0..runs.len()).filter(|&run| waits_for[run] == 0).collect();
    let mut sorted = Vec::new();
    while let Some(run) = ready.pop() {
        for spacing in std::mem::take(&mut under[run]) {
            let lower = spacing.lower.index();
            waits_for[lower] -= 1;
            ready.extend((waits_for[lower] == 0).then_some(lower));
            sorted.push(spacing);
        }
    }
    sorted
}

/// Heights near to the `wishes` that keep the `spacings`: the mean of making room by pushing runs
/// down and by pushing them up.
fn spread(wishes: Vec<f64>, spacings: &[Spacing]) -> Vec<f64> {
    let (mut down, mut up) = (wishes.clone(), wishes);
    for Spacing { upper, lower, distance } in spacings {
        down[lower.index()] = down[lower.index()].max(down[upper.index()] + distance);
    }
    for Spacing { upper, lower, distance } in spacings.iter().rev() {
        up[upper.index()] = up[upper.index()].min(up[lower.index()] - distance);
    }
    down.iter().zip(up).map(|(down, up)| (down + up) / 2.0).collect()
}
