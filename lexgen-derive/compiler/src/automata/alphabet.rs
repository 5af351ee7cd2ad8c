//! Equivalence classes of symbols, so that a DFA needs a column for each class and not for each
//! character.
//!
//! The ends of all ranges cut the symbols into intervals. Partition refinement then groups the
//! intervals: each set splits every class that it covers only in part. The cost is the number of
//! intervals that each set covers, summed over the sets.

use crate::automata::{ClassId, Encoding, Neighbor, Symbol, SymbolSet};
use crate::util::sorted_set;

/// A partition of the symbols into classes, such that every set in the patterns is a union of
/// classes.
///
/// Classes are numbered in the order of their least symbol. The classes that contain a symbol below
/// 256 therefore have numbers below 256, and a table indexed by byte can store them in a `u8`.
#[derive(Clone, Debug)]
pub struct Alphabet {
    encoding: Encoding,
    /// The first symbol of each interval, ascending from 0.
    firsts: Vec<Symbol>,
    /// The class of each interval.
    classes: Vec<ClassId>,
    /// For each class, the kind of neighbor that its symbols are to an assertion.
    neighbors: Vec<Neighbor>,
}

impl Alphabet {
    /// Computes the coarsest partition that respects `sets`, which are those of the patterns, and
    /// `neighbor_sets`, which are those that assertions tell apart.
    pub(crate) fn new(
        encoding: Encoding,
        sets: &[SymbolSet],
        neighbor_sets: &[(Neighbor, SymbolSet)],
    ) -> Self {
        let all_sets = || sets.iter().chain(neighbor_sets.iter().map(|(_, set)| set));
        let mut firsts = vec![0];
        for &(first, last) in all_sets().flat_map(SymbolSet::ranges) {
            firsts.extend([first, last + 1]);
        }
        firsts.retain(|&first| first <= encoding.last_symbol());
        let firsts = sorted_set(firsts);

        let mut parts = vec![0; firsts.len()];
        // For each part of the partition: the last set that split it, and the new part to which
        // that set's intervals moved.
        let mut splits = vec![(usize::MAX, 0)];
        for (round, set) in all_sets().enumerate() {
            for interval in intervals_in(&firsts, set) {
                let part = parts[interval];
                if splits[part].0 != round {
                    splits[part] = (round, splits.len());
                    splits.push((usize::MAX, 0));
                }
                parts[interval] = splits[part].1;
            }
        }

        let mut ids = vec![None; splits.len()];
        let mut neighbors = Vec::new();
        let mut number = |(&part, &first): (&usize, &Symbol)| {
            *ids[part].get_or_insert_with(|| {
                let holder = neighbor_sets.iter().find(|(_, set)| set.contains(first));
                neighbors.push(holder.map_or(Neighbor::Other, |&(neighbor, _)| neighbor));
                ClassId::new(neighbors.len() - 1)
            })
        };
        let classes: Vec<_> = parts.iter().zip(&firsts).map(&mut number).collect();
        Self { encoding, firsts, classes, neighbors }
    }

    /// Returns whether the symbols are characters or bytes.
    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// Returns the number of classes.
    pub fn class_count(&self) -> usize {
        self.neighbors.len()
    }

    /// Returns every class, in order.
    pub fn classes(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.class_count()).map(ClassId::new)
    }

    /// Returns the class that contains `symbol`.
    pub fn class_of(&self, symbol: Symbol) -> ClassId {
        self.classes[self.firsts.partition_point(|&first| first <= symbol) - 1]
    }

    /// Returns the classes that contain a member of `set`, in order.
    pub fn classes_in(&self, set: &SymbolSet) -> Vec<ClassId> {
        let intervals = intervals_in(&self.firsts, set);
        sorted_set(intervals.map(|interval| self.classes[interval]))
    }

    /// Returns the kind of neighbor that the symbols of `class` are to an assertion.
    pub fn neighbor(&self, class: ClassId) -> Neighbor {
        self.neighbors[class.index()]
    }

    /// Returns the first symbol, the last symbol and the class of each interval, in order.
    pub fn intervals(&self) -> impl Iterator<Item = (Symbol, Symbol, ClassId)> + '_ {
        (0..self.firsts.len()).map(|at| {
            let next = self.firsts.get(at + 1);
            let last = next.map_or(self.encoding.last_symbol(), |next| next - 1);
            (self.firsts[at], last, self.classes[at])
        })
    }

    /// Returns the union of the classes that pass `test`.
    pub fn symbols(&self, test: impl Fn(ClassId) -> bool) -> SymbolSet {
        let members = self.intervals().filter(|&(_, _, class)| test(class));
        SymbolSet::new(members.map(|(first, last, _)| (first, last)))
    }
}

/// Returns the indices of the intervals that contain a member of `set`.
fn intervals_in<'a>(firsts: &'a [Symbol], set: &'a SymbolSet) -> impl Iterator<Item = usize> + 'a {
    let up_to = |symbol| firsts.partition_point(|&first| first <= symbol);
    set.ranges().iter().flat_map(move |&(first, last)| up_to(first) - 1..up_to(last))
}
