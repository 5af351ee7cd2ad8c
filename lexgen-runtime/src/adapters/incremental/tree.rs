//! A sequence as a B-tree whose nodes know the [`Sum`] of their entries.
//!
//! No entry knows where it is, so replacing some changes only the sums on the way to them. Finding
//! one and replacing it each take time logarithmic in the length.

use alloc::vec::Vec;
use core::ops::Range;
use core::slice;

/// The most parts of a node. One with under a quarter of that is joined to its neighbour.
const WIDTH: usize = 32;

/// What there is to know of some entries in a row.
#[derive(Clone, Copy, Default)]
pub struct Sum {
    pub entries: usize,
    pub bytes: usize,
    /// How far any has read, from the start of the first.
    pub reach: usize,
    /// How many rest on all the text before them.
    pub placed: usize,
}

impl Sum {
    pub fn then(self, next: Self) -> Self {
        Self {
            entries: self.entries + next.entries,
            bytes: self.bytes + next.bytes,
            reach: self.reach.max(self.bytes + next.reach),
            placed: self.placed + next.placed,
        }
    }
}

pub trait Summed {
    fn sum(&self) -> Sum;
}

/// All leaves are equally deep, and only the root may be empty.
#[derive(Clone)]
pub struct Tree<E> {
    sum: Sum,
    parts: Parts<E>,
}

#[derive(Clone)]
enum Parts<E> {
    Entries(Vec<E>),
    Trees(Vec<Tree<E>>),
}

impl<E> Summed for Tree<E> {
    fn sum(&self) -> Sum {
        self.sum
    }
}

impl<E: Summed> Tree<E> {
    pub fn new() -> Self {
        Self::of(Parts::Entries(Vec::new()))
    }

    fn of(parts: Parts<E>) -> Self {
        Self { sum: parts.sum(), parts }
    }

    /// The entries from the first with which the sum passes `test`, as all longer sums must too.
    pub fn seek(&self, test: impl Fn(Sum) -> bool) -> Cursor<'_, E> {
        let mut cursor = Cursor { before: Sum::default(), entries: [].iter(), later: Vec::new() };
        let mut tree = self;
        loop {
            let mut trees = match &tree.parts {
                Parts::Trees(trees) => pass(trees, &mut cursor.before, &test),
                Parts::Entries(entries) => {
                    cursor.entries = pass(entries, &mut cursor.before, &test);
                    return cursor;
                }
            };
            let Some(next) = trees.next() else { return cursor };
            cursor.later.push(trees);
            tree = next;
        }
    }

    /// Puts `entries` in place of those in `range`.
    pub fn splice(&mut self, range: Range<usize>, entries: Vec<E>) {
        self.replace(range, entries);
        loop {
            *self = match core::mem::replace(&mut self.parts, Parts::Entries(Vec::new())) {
                parts if parts.len() > WIDTH => Self::of(Parts::Trees(parts.divide())),
                Parts::Trees(mut trees) if trees.len() < 2 => trees.pop().unwrap_or_else(Self::new),
                parts => return self.parts = parts,
            };
        }
    }

    /// The same, but it may be left with too many parts or too few.
    fn replace(&mut self, range: Range<usize>, new: Vec<E>) {
        match &mut self.parts {
            Parts::Entries(entries) => drop(entries.splice(range, new)),
            Parts::Trees(trees) => {
                let [(first, start), (last, end)] =
                    [range.start, range.end].map(|it| place(trees, it));
                if first < last {
                    trees[last].replace(0..end, Vec::new());
                    trees.drain(first + 1..last);
                }
                let end = if first < last { trees[first].sum.entries } else { end };
                trees[first].replace(start..end, new);
                if first < last {
                    mend(trees, first + 1);
                }
                mend(trees, first);
            }
        }
        self.sum = self.parts.sum();
    }
}

/// The `parts` from the first with which the sum passes `test`. Those before are added to it.
fn pass<'a, P: Summed>(
    parts: &'a [P],
    sum: &mut Sum,
    test: impl Fn(Sum) -> bool,
) -> slice::Iter<'a, P> {
    let mut rest = parts.iter();
    while let Some(next) =
        rest.as_slice().first().map(|it| sum.then(it.sum())).filter(|&it| !test(it))
    {
        *sum = next;
        rest.next();
    }
    rest
}

/// The first of `trees` that has the place before the entry at `index`, and which of its places that is.
fn place<E>(trees: &[Tree<E>], mut index: usize) -> (usize, usize) {
    let mut at = 0;
    while index > trees[at].sum.entries {
        (index, at) = (index - trees[at].sum.entries, at + 1);
    }
    (at, index)
}

/// Gives the tree `at` this place a fitting number of parts.
fn mend<E: Summed>(trees: &mut Vec<Tree<E>>, at: usize) {
    let length = trees[at].parts.len();
    let range = match length {
        0 => at..at + 1,
        _ if length < WIDTH / 4 && at + 1 < trees.len() => at..at + 2,
        _ if length > WIDTH => at..at + 1,
        _ => return,
    };
    let joined = trees.drain(range).map(|tree| tree.parts).reduce(Parts::join);
    trees.splice(at..at, joined.into_iter().flat_map(Parts::divide));
}

impl<E: Summed> Parts<E> {
    fn len(&self) -> usize {
        match self {
            Self::Entries(entries) => entries.len(),
            Self::Trees(trees) => trees.len(),
        }
    }

    fn sum(&self) -> Sum {
        match self {
            Self::Entries(entries) => entries.iter().map(E::sum).fold(Sum::default(), Sum::then),
            Self::Trees(trees) => trees.iter().map(Tree::sum).fold(Sum::default(), Sum::then),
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

    /// As few trees as will hold them, of nearly equal size.
    fn divide(self) -> Vec<Tree<E>> {
        fn runs<P>(parts: Vec<P>) -> impl Iterator<Item = Vec<P>> {
            let (count, mut rest) = (parts.len().div_ceil(WIDTH), parts.into_iter());
            (0..count).map(move |done| {
                let size = rest.len() / (count - done);
                rest.by_ref().take(size).collect()
            })
        }
        match self {
            Self::Entries(entries) => runs(entries).map(Self::Entries).map(Tree::of).collect(),
            Self::Trees(trees) => runs(trees).map(Self::Trees).map(Tree::of).collect(),
        }
    }
}

/// Goes through entries, and gives each with the sum up to its end.
pub struct Cursor<'a, E> {
    /// That of all before the next.
    pub before: Sum,
    entries: slice::Iter<'a, E>,
    /// For each level from the root down, the trees that come after those.
    later: Vec<slice::Iter<'a, Tree<E>>>,
}

impl<'a, E: Summed> Iterator for Cursor<'a, E> {
    type Item = (&'a E, Sum);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(entry) = self.entries.next() {
                self.before = self.before.then(entry.sum());
                return Some((entry, self.before));
            }
            match self.later.last_mut()?.next().map(|tree| &tree.parts) {
                Some(Parts::Entries(entries)) => self.entries = entries.iter(),
                Some(Parts::Trees(trees)) => self.later.push(trees.iter()),
                None => drop(self.later.pop()),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    impl Summed for usize {
        fn sum(&self) -> Sum {
            Sum { entries: 1, bytes: *self, ..Sum::default() }
        }
    }

    /// Its depth, which must be that of every leaf.
    fn depth(tree: &Tree<usize>) -> usize {
        assert!(tree.parts.len() <= WIDTH);
        let Parts::Trees(trees) = &tree.parts else { return 1 };
        let depths: Vec<_> =
            trees.iter().inspect(|it| assert!(it.sum.entries > 0)).map(depth).collect();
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
            let cursor = tree.seek(|sum| sum.entries > from);
            assert_eq!(cursor.before.bytes, model[..from].iter().sum());
            assert!(cursor.map(|(entry, _)| entry).eq(&model[from..]));
            deepest = deepest.max(depth(&tree));
        }
        assert!((3..=4).contains(&deepest), "{deepest}");
    }
}
