//! Sets of symbols, the units that automata read.

use regex_syntax::hir::ClassUnicode;

use crate::automata::{Encoding, Symbol};

/// Sorted, inclusive ranges of symbols that neither overlap nor touch.
///
/// The surrogates, which text never holds, go wherever U+D7FF goes. That way they never form a
/// class of their own, and an edge that no input can take never exists.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct SymbolSet(Vec<(Symbol, Symbol)>);

impl SymbolSet {
    /// The union of `ranges`.
    pub fn new(ranges: impl IntoIterator<Item = (Symbol, Symbol)>) -> Self {
        let mut ranges = ranges.into_iter().collect::<Vec<_>>();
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

    pub(crate) fn of_class(class: &ClassUnicode) -> Self {
        Self::new(class.iter().map(|range| (range.start().into(), range.end().into())))
    }

    /// The set of one symbol.
    pub fn single(symbol: Symbol) -> Self {
        Self::new([(symbol, symbol)])
    }

    /// The other symbols of `encoding`. Members that it does not have make no difference.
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

    /// The ranges, in order.
    pub fn ranges(&self) -> &[(Symbol, Symbol)] {
        &self.0
    }

    /// Whether `symbol` is a member.
    pub fn contains(&self, symbol: Symbol) -> bool {
        let after = self.0.partition_point(|&(first, _)| first <= symbol);
        after > 0 && symbol <= self.0[after - 1].1
    }

    /// The members, in order.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + '_ {
        self.0.iter().flat_map(|&(first, last)| first..=last)
    }
}
