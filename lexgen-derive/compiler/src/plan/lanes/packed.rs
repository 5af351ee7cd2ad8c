//! Packs the edges of the looping automaton in the format of [`PackedLanes`].
//!
//! Most states end their token on most classes, and go on in one way on a set of classes that other
//! states use too, such as the digits. The eight sets that spare the most cells are chosen greedily.
//! The remaining edges go into the cells by first fit.

use std::cmp::Reverse;

use lexgen_tables::lanes::{CELLS, NONE, PACKED_CLASSES, PackedLanes, STATES};

use crate::util::sorted_set;

/// A set of classes, with a bit for each.
type Classes = u128;

/// The arrays of a [`PackedLanes`].
pub struct OwnedPackedLanes {
    continuation: u8,
    sets_of_class: [u8; PACKED_CLASSES],
    defaults: [u8; PACKED_CLASSES],
    wide_sets: [u8; STATES],
    wide_targets: [u8; STATES],
    columns: [u8; PACKED_CLASSES],
    owners: [u8; CELLS],
    targets: [u8; CELLS],
}

/// The edges of one state.
struct Row {
    /// The classes on which its edge is not the default.
    own: Classes,
    /// The target to which most of those lead.
    wide_target: u8,
    /// The classes that lead to that target.
    wide: Classes,
}

impl Row {
    /// The classes that need a cell if the wide edge is taken on `set`.
    fn cells(&self, set: Classes) -> Classes {
        self.own & !set | set & !self.wide
    }
}

impl OwnedPackedLanes {
    /// Packs the first `states` entries of each of the `columns`, with the edges of the state `usual` as
    /// the defaults. Returns `None` if they do not fit.
    pub fn new(columns: &[[u8; STATES]], states: usize, usual: u8) -> Option<Self> {
        if columns.len() > PACKED_CLASSES {
            return None;
        }
        let stays = |column: &[u8; STATES]| column[..states].iter().copied().eq(0..states as u8);
        let mut packed = Self {
            continuation: columns.iter().position(stays).map_or(NONE, |class| class as u8),
            sets_of_class: [0; PACKED_CLASSES],
            defaults: std::array::from_fn(|class| {
                columns.get(class).map_or(0, |it| it[usize::from(usual)])
            }),
            wide_sets: [0; STATES],
            wide_targets: [0; STATES],
            columns: [0; PACKED_CLASSES],
            owners: [NONE; CELLS],
            targets: [0; CELLS],
        };
        let rows: Vec<_> = (0..states).map(|state| packed.row(columns, state)).collect();
        let mut cells: Vec<_> = rows.iter().map(|row| row.own).collect();
        let offers = sorted_set(rows.iter().filter(|row| row.own != 0).map(|row| row.wide));
        for bit in 0..u8::BITS {
            let saving = |row: &Row, cells: Classes, set| {
                cells.count_ones().saturating_sub(row.cells(set).count_ones())
            };
            let total = |&&set: &&Classes| -> u32 {
                rows.iter()
                    .zip(&cells)
                    .filter(|it| *it.1 != 0)
                    .map(|(row, &cells)| saving(row, cells, set))
                    .sum()
            };
            let Some(&set) = offers.iter().max_by_key(total) else { break };
            members(set).for_each(|class| packed.sets_of_class[class] |= 1 << bit);
            for (state, row) in rows.iter().enumerate() {
                if saving(row, cells[state], set) > 0 {
                    cells[state] = row.cells(set);
                    (packed.wide_sets[state], packed.wide_targets[state]) =
                        (1 << bit, row.wide_target);
                }
            }
        }
        let mut by_class: Vec<_> = (0..columns.len()).map(|class| (class, Vec::new())).collect();
        for (state, &classes) in cells.iter().enumerate() {
            members(classes).for_each(|class| by_class[class].1.push(state));
        }
        by_class.sort_by_key(|(_, states)| Reverse(states.len()));
        for (class, states) in by_class {
            packed.place(class, &columns[class], &states)?;
        }
        Some(packed)
    }

    fn row(&self, columns: &[[u8; STATES]], state: usize) -> Row {
        let (mut own, mut by_target) = (0, [0; 256]);
        let classes = (0..columns.len()).filter(|&class| class != usize::from(self.continuation));
        for class in classes {
            by_target[usize::from(columns[class][state])] |= 1 << class;
            own |= Classes::from(columns[class][state] != self.defaults[class]) << class;
        }
        let targets = members(own).map(|class| columns[class][state]);
        let share = |&target: &u8| Classes::count_ones(by_target[usize::from(target)] & own);
        let wide_target = targets.max_by_key(share).unwrap_or(0);
        Row { own, wide_target, wide: by_target[usize::from(wide_target)] }
    }

    /// Puts the edges of `states` in the `column` of `class` into the first cells that are free for
    /// them, if any are.
    fn place(&mut self, class: usize, column: &[u8; STATES], states: &[usize]) -> Option<()> {
        let is_free = |first, state| self.owners[PackedLanes::cell(first, state)] == NONE;
        let first =
            (0..=u8::MAX).find(|&first| states.iter().all(|&state| is_free(first, state)))?;
        self.columns[class] = first;
        for &state in states {
            let cell = PackedLanes::cell(first, state);
            (self.owners[cell], self.targets[cell]) = (class as u8, column[state]);
        }
        Some(())
    }

    /// The view that the runtime reads.
    pub fn view(&self) -> PackedLanes<'_> {
        PackedLanes {
            continuation: self.continuation,
            sets_of_class: &self.sets_of_class,
            defaults: &self.defaults,
            wide_sets: &self.wide_sets,
            wide_targets: &self.wide_targets,
            columns: &self.columns,
            owners: &self.owners,
            targets: &self.targets,
        }
    }
}

/// The classes in `set`, in ascending order.
fn members(mut set: Classes) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let class = set.trailing_zeros() as usize;
        set &= set.checked_sub(1)?;
        Some(class)
    })
}
