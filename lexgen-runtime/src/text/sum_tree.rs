//! A sequence stored as a B-tree whose nodes cache the [`Summary`] of the entries below them.
//!
//! No entry stores its own offset, so replacing some entries changes only the summaries on the path to
//! them. Finding an entry and replacing it each take time logarithmic in the length of the sequence.

use alloc::vec::Vec;
use core::ops::Range;
use core::slice;

/// The most subtrees of a node.
const MAX_SUBTREES: usize = 32;

/// The totals of a run of consecutive entries. The default is that of no entries.
pub trait Summary: Copy + Default {
    /// The most entries in a leaf. Larger leaves take less memory for each entry, and longer to search.
    const LEAF_SIZE: usize;

    /// The number of entries.
    fn entries(self) -> usize;

    /// The summary of this run followed by the run `next`.
    fn then(self, next: Self) -> Self;
}

/// An entry or a subtree, which has a summary.
pub trait Summarize {
    type Sum: Summary;

    fn sum(&self) -> Self::Sum;
}

/// A node of the tree. All leaves are equally deep, and only the root may be empty.
#[derive(Clone)]
pub struct Tree<E: Summarize> {
    sum: E::Sum,
    children: Children<E>,
}

#[derive(Clone)]
enum Children<E: Summarize> {
    Entries(Vec<E>),
    Trees(Vec<Tree<E>>),
}

impl<E: Summarize> Summarize for Tree<E> {
    type Sum = E::Sum;

    fn sum(&self) -> E::Sum {
        self.sum
    }
}

impl<E: Summarize> Tree<E> {
    pub fn new() -> Self {
        Self::of(Children::Entries(Vec::new()))
    }

    fn of(children: Children<E>) -> Self {
        Self { sum: children.sum(), children }
    }

    /// A cursor at the first entry for which the summary up to and including it passes `test`. The test
    /// must be monotonic: if a summary passes, so does that of any longer prefix.
    pub fn seek(&self, test: impl Fn(E::Sum) -> bool) -> Entries<'_, E> {
        let mut cursor =
            Entries { before: E::Sum::default(), entries: [].iter(), later: Vec::new() };
        let mut tree = self;
        loop {
            let mut trees = match &tree.children {
                Children::Trees(trees) => skip_until(trees, &mut cursor.before, &test),
                Children::Entries(entries) => {
                    cursor.entries = skip_until(entries, &mut cursor.before, &test);
                    return cursor;
                }
            };
            let Some(next) = trees.next() else { return cursor };
            cursor.later.push(trees);
            tree = next;
        }
    }

    /// As [`Self::seek`], for one entry only. Returns the summary of those before it, and the entry if
    /// any passes.
    pub fn find(&self, test: impl Fn(E::Sum) -> bool) -> (E::Sum, Option<&E>) {
        let (mut tree, mut before) = (self, E::Sum::default());
        loop {
            tree = match &tree.children {
                Children::Trees(trees) => match skip_until(trees, &mut before, &test).next() {
                    Some(tree) => tree,
                    None => return (before, None),
                },
                Children::Entries(entries) => {
                    let entry = skip_until(entries, &mut before, &test).next();
                    return (before, entry);
                }
            };
        }
    }

    /// Puts `entries` in place of those in `range`.
    pub fn splice(&mut self, range: Range<usize>, entries: Vec<E>) {
        self.replace(range, entries);
        loop {
            *self = match core::mem::replace(&mut self.children, Children::Entries(Vec::new())) {
                children if children.len() > children.limit() => {
                    Self::of(Children::Trees(children.divide()))
                }
                Children::Trees(mut trees) if trees.len() < 2 => {
                    trees.pop().unwrap_or_else(Self::new)
                }
                children => return self.children = children,
            };
        }
    }

    /// As [`Self::splice`], but this node may be left with too many or too few children.
    fn replace(&mut self, range: Range<usize>, new: Vec<E>) {
        match &mut self.children {
            Children::Entries(entries) => {
                // The leaves take nearly all the memory, so they keep no spare capacity.
                entries.reserve_exact(new.len().saturating_sub(range.len()));
                entries.splice(range, new);
                entries.shrink_to_fit();
            }
            Children::Trees(trees) => {
                let [(first, start), (last, end)] =
                    [range.start, range.end].map(|it| locate(trees, it));
                if first < last {
                    trees[last].replace(0..end, Vec::new());
                    trees.drain(first + 1..last);
                }
                let end = if first < last { trees[first].sum.entries() } else { end };
                trees[first].replace(start..end, new);
                if first < last {
                    rebalance(trees, first + 1);
                }
                rebalance(trees, first);
            }
        }
        self.sum = self.children.sum();
    }
}

/// Skips `children`, adding each to `sum`, up to the first that would make `sum` pass `test`.
fn skip_until<'a, P: Summarize>(
    children: &'a [P],
    sum: &mut P::Sum,
    test: impl Fn(P::Sum) -> bool,
) -> slice::Iter<'a, P> {
    let mut rest = children.iter();
    while let Some(next) =
        rest.as_slice().first().map(|it| sum.then(it.sum())).filter(|&it| !test(it))
    {
        *sum = next;
        rest.next();
    }
    rest
}

/// Which of `trees` holds the gap before entry `index`, and the index of that gap within it. A gap
/// between two trees belongs to the earlier one.
fn locate<E: Summarize>(trees: &[Tree<E>], mut index: usize) -> (usize, usize) {
    let mut at = 0;
    while index > trees[at].sum.entries() {
        (index, at) = (index - trees[at].sum.entries(), at + 1);
    }
    (at, index)
}

/// Merges, splits or removes `trees[at]` if it has too few or too many children.
fn rebalance<E: Summarize>(trees: &mut Vec<Tree<E>>, at: usize) {
    let (length, limit) = (trees[at].children.len(), trees[at].children.limit());
    let range = match length {
        0 => at..at + 1,
        _ if length < limit / 4 && at + 1 < trees.len() => at..at + 2,
        _ if length > limit => at..at + 1,
        _ => return,
    };
    let joined = trees.drain(range).map(|tree| tree.children).reduce(Children::join);
    trees.splice(at..at, joined.into_iter().flat_map(Children::divide));
}

impl<E: Summarize> Children<E> {
    fn len(&self) -> usize {
        match self {
            Self::Entries(entries) => entries.len(),
            Self::Trees(trees) => trees.len(),
        }
    }

    /// The most children that the node may have. With less than a quarter, it is merged with the next.
    fn limit(&self) -> usize {
        match self {
            Self::Entries(_) => E::Sum::LEAF_SIZE,
            Self::Trees(_) => MAX_SUBTREES,
        }
    }

    fn sum(&self) -> E::Sum {
        match self {
            Self::Entries(entries) => {
                entries.iter().map(E::sum).fold(E::Sum::default(), Summary::then)
            }
            Self::Trees(trees) => {
                trees.iter().map(Tree::sum).fold(E::Sum::default(), Summary::then)
            }
        }
    }

    fn join(mut self, next: Self) -> Self {
        match (&mut self, next) {
            (Self::Entries(entries), Self::Entries(more)) => entries.extend(more),
            (Self::Trees(trees), Self::Trees(more)) => trees.extend(more),
            _ => unreachable!("neighbours are equally deep"),
        }
        self
    }

    /// Splits the children among as few nodes as will hold them, of nearly equal size.
    fn divide(self) -> Vec<Tree<E>> {
        fn runs<P>(children: Vec<P>, count: usize) -> impl Iterator<Item = Vec<P>> {
            let mut rest = children.into_iter();
            (0..count).map(move |done| {
                let size = rest.len() / (count - done);
                let mut run = Vec::with_capacity(size);
                run.extend(rest.by_ref().take(size));
                run
            })
        }
        let count = self.len().div_ceil(self.limit());
        match self {
            Self::Entries(entries) => {
                runs(entries, count).map(Self::Entries).map(Tree::of).collect()
            }
            Self::Trees(trees) => runs(trees, count).map(Self::Trees).map(Tree::of).collect(),
        }
    }
}

/// An iterator that gives each entry with the summary of all entries up to and including it.
pub struct Entries<'a, E: Summarize> {
    /// The summary of all the entries before the next one.
    pub before: E::Sum,
    entries: slice::Iter<'a, E>,
    /// For each level from the root down, the subtrees that have yet to be visited.
    later: Vec<slice::Iter<'a, Tree<E>>>,
}

impl<'a, E: Summarize> Iterator for Entries<'a, E> {
    type Item = (&'a E, E::Sum);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(entry) = self.entries.next() {
                self.before = self.before.then(entry.sum());
                return Some((entry, self.before));
            }
            match self.later.last_mut()?.next().map(|tree| &tree.children) {
                Some(Children::Entries(entries)) => self.entries = entries.iter(),
                Some(Children::Trees(trees)) => self.later.push(trees.iter()),
                None => drop(self.later.pop()),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The number of entries, and their total.
    impl Summary for (usize, usize) {
        const LEAF_SIZE: usize = 32;

        fn entries(self) -> usize {
            self.0
        }

        fn then(self, next: Self) -> Self {
            (self.0 + next.0, self.1 + next.1)
        }
    }

    impl Summarize for usize {
        type Sum = (usize, usize);

        fn sum(&self) -> Self::Sum {
            (1, *self)
        }
    }

    /// The depth of `tree`, after checking that all its leaves are equally deep.
    fn depth(tree: &Tree<usize>) -> usize {
        assert!(tree.children.len() <= tree.children.limit());
        let Children::Trees(trees) = &tree.children else { return 1 };
        let depths: Vec<_> =
            trees.iter().inspect(|it| assert!(it.sum.entries() > 0)).map(depth).collect();
        assert!(depths.iter().all(|&it| it == depths[0]));
        1 + depths[0]
    }

    #[test]
    fn it_stays_balanced_and_holds_what_a_vector_would() {
        let (mut tree, mut model, mut seed, mut deepest) = (Tree::new(), Vec::new(), 1_u64, 0);
        let mut below = |bound: usize| {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (seed >> 33) as usize % bound
        };
        for round in 0..600 {
            let [removed, added] = [(); 2].map(|()| [2, 3, 40, 3000][below(4)]).map(&mut below);
            let start = below(model.len() + 1);
            let range = if round % 100 == 99 {
                0..model.len()
            } else {
                start..model.len().min(start + removed)
            };
            let new: Vec<_> = (0..added).map(|_| below(9)).collect();
            model.splice(range.clone(), new.clone());
            tree.splice(range, new);
            let from = below(model.len() + 1);
            let cursor = tree.seek(|sum| sum.entries() > from);
            assert_eq!(cursor.before, (from, model[..from].iter().sum()));
            assert_eq!(tree.find(|sum| sum.entries() > from), (cursor.before, model.get(from)));
            assert!(cursor.map(|(entry, _)| entry).eq(&model[from..]));
            deepest = deepest.max(depth(&tree));
        }
        assert!((3..=4).contains(&deepest), "{deepest}");
    }
}
