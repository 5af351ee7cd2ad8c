//! Sets of symbols, the units that automata read.

use regex_syntax::hir::ClassUnicode;

use crate::automata::{Encoding, Symbol};

/// A set of symbols, stored as sorted inclusive ranges that neither overlap nor touch.
///
/// The surrogates, which valid text never contains, are members exactly if U+D7FF is. They
/// therefore never form a class of their own, and no automaton has an edge that no input can take.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct SymbolSet(Vec<(Symbol, Symbol)>);

impl SymbolSet {
    /// Returns the union of `ranges`, which may be in any order and may overlap.
    pub fn new(ranges: impl IntoIterator<Item = (Symbol, Symbol)>) -> Self {
        let mut ranges: Vec<_> = ranges.into_iter().collect();
        for (_, last) in &mut ranges {
            if *last == 0xD7FF {
                *last = 0xDFFF;
            }
        }
        if ranges.len() > 1 {
            ranges.sort_by_key(|it| it.0);
            ranges.dedup_by(|next, kept| {
                let joins = next.0 <= kept.1 + 1;
                if joins {
                    kept.1 = kept.1.max(next.1);
                }
                joins
            });
        }
        Self(ranges)
    }

    /// Converts a Unicode class of `regex-syntax`.
    pub(crate) fn of_class(class: &ClassUnicode) -> Self {
        Self::new(class.iter().map(|range| (range.start().into(), range.end().into())))
    }

    /// Returns the set that contains only `symbol`.
    pub fn single(symbol: Symbol) -> Self {
        Self::new([(symbol, symbol)])
    }

    /// Returns the symbols of `encoding` that are not in this set.
    pub fn complement(&self, encoding: Encoding) -> Self {
        let firsts = [0].into_iter().chain(self.0.iter().map(|&(_, last)| last + 1));
        let past = encoding.last_symbol() + 1;
        let ends = self.0.iter().map(|&(first, _)| first.min(past)).chain([past]);
        Self::new(
            firsts
                .zip(ends)
                .filter(|(first, end)| first < end)
                .map(|(first, end)| (first, end - 1)),
        )
    }

    /// Returns the inclusive ranges, in ascending order.
    pub fn ranges(&self) -> &[(Symbol, Symbol)] {
        &self.0
    }

    /// Returns whether `symbol` is in this set.
    pub fn contains(&self, symbol: Symbol) -> bool {
        let after = self.0.partition_point(|&(first, _)| first <= symbol);
        after > 0 && symbol <= self.0[after - 1].1
    }

    /// Returns every member, in ascending order.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + '_ {
        self.0.iter().flat_map(|&(first, last)| first..=last)
    }
}
