//! Crochemore and Perrin's two-way search for a string: linear time in constant space.
//!
//! The needle is split in two at a *critical position*. The right part is compared first, and the
//! index of its first mismatch tells how far to shift. Before that, a vector scan skips the offsets at
//! which the needle's first or last byte does not match.

use core::cmp::Ordering;

use lexgen_tables::closer::Case;

use super::steps;
use super::vector::{LANES, Loader, Vector};

/// The string to search for. It is read through a function, so it need not be contiguous.
#[derive(Clone, Copy)]
pub struct Needle<Byte> {
    pub length: usize,
    /// Gives the byte at an index.
    pub byte: Byte,
    pub case: Case,
}

/// The state of a search, which can be resumed when the haystack has grown.
pub struct TwoWay {
    /// The first offset at which the needle may yet start.
    at: usize,
    /// How many of the needle's first bytes are known to match at that offset.
    known: usize,
    /// It is computed at the first mismatch, since most searches have none after the vector scan.
    factorization: Option<Factorization>,
}

/// A critical factorization of the needle.
#[derive(Clone, Copy)]
struct Factorization {
    /// Where the right part starts.
    position: usize,
    /// How far to shift if only the left part differs.
    shift: usize,
    /// How many bytes are known to match after that shift.
    known: usize,
}

impl TwoWay {
    /// A search from `at` on.
    pub fn new(at: usize) -> Self {
        Self { at, known: 0, factorization: None }
    }

    /// The offset at which `needle` first occurs in `haystack`. Every call on one search must have the
    /// same needle, and a haystack that starts with the one before.
    pub fn find(&mut self, needle: Needle<impl Fn(usize) -> u8>, haystack: &[u8]) -> Option<usize> {
        let length = needle.length;
        let Some(last) = length.checked_sub(1) else {
            return (self.at <= haystack.len()).then_some(self.at);
        };
        let ends = [0, last].map(|index| Vector::new([needle.at(index); LANES]).folded());
        let loader = Loader::new(haystack);
        loop {
            while self.known == 0
                && let (Some(firsts), Some(lasts)) =
                    (loader.load(self.at), loader.load(self.at + last))
            {
                steps::count();
                let fits = |bytes, end| Vector::new(bytes).folded().equals(end).passed().0;
                let passed =
                    (fits(firsts, ends[0]) & fits(lasts, ends[1])).trailing_zeros() as usize;
                self.at += passed;
                if passed < LANES {
                    break;
                }
            }
            let window = haystack.get(self.at..self.at + length)?;
            let differs = |&index: &usize| fold(needle.case, window[index]) != needle.at(index);
            if self.factorization.is_none() && !(0..length).any(|index| differs(&index)) {
                return Some(self.at);
            }
            let split = *self.factorization.get_or_insert_with(|| needle.factorize());
            (self.at, self.known) = match (split.position.max(self.known)..length).find(differs) {
                Some(index) => (self.at + index - split.position + 1, 0),
                None if (self.known..split.position).any(|it| differs(&it)) => {
                    (self.at + split.shift, split.known)
                }
                None => return Some(self.at),
            };
        }
    }

    /// Moves past the occurrence of `needle` that [`Self::find`] has returned, so that the next call
    /// finds the one after it. The two may overlap.
    pub fn pass_occurrence(&mut self, needle: Needle<impl Fn(usize) -> u8>) {
        if needle.length == 0 {
            self.at += 1;
            return;
        }
        let split = *self.factorization.get_or_insert_with(|| needle.factorize());
        (self.at, self.known) = (self.at + split.shift, split.known);
    }
}

impl<Byte: Fn(usize) -> u8> Needle<Byte> {
    #[inline]
    fn at(&self, index: usize) -> u8 {
        steps::count();
        fold(self.case, (self.byte)(index))
    }

    /// Of the greatest suffixes under the two orders of bytes, the shorter starts at a critical position.
    fn factorize(&self) -> Factorization {
        let (position, period) =
            self.greatest_suffix(Ordering::Less).max(self.greatest_suffix(Ordering::Greater));
        if (0..position).all(|index| self.at(index) == self.at(index + period)) {
            Factorization { position, shift: period, known: self.length - period }
        } else {
            Factorization { position, shift: position.max(self.length - position) + 1, known: 0 }
        }
    }

    /// The start and the period of the lexicographically greatest suffix, under the order in which a
    /// byte is less than another if it compares to it as `lesser`.
    fn greatest_suffix(&self, lesser: Ordering) -> (usize, usize) {
        let mut best = 0;
        let mut period = 1;
        // The suffix at `candidate` agrees with the one at `best` in its first `agreed` bytes.
        let mut candidate = 1;
        let mut agreed = 0;
        while candidate + agreed < self.length {
            match self.at(candidate + agreed).cmp(&self.at(best + agreed)) {
                Ordering::Equal if agreed + 1 < period => {
                    agreed += 1;
                    continue;
                }
                Ordering::Equal => candidate += period,
                order if order == lesser => {
                    candidate += agreed + 1;
                    period = candidate - best;
                }
                _ => {
                    best = candidate;
                    candidate += 1;
                    period = 1;
                }
            }
            agreed = 0;
        }
        (best, period)
    }
}

/// `byte` in the form in which it is compared under `case`.
#[inline]
fn fold(case: Case, byte: u8) -> u8 {
    if case == Case::IgnoreAscii { byte.to_ascii_lowercase() } else { byte }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every needle of up to seven `a` and `b`, in text with many near misses that grows by steps.
    #[test]
    fn the_first_place_is_found_however_the_haystack_arrives() {
        let letter = |bits: usize, index: usize| b"ab"[bits >> index & 1];
        for seed in 1..40_usize {
            let haystack: [u8; 90] = core::array::from_fn(|at| {
                letter((at * at / seed + at / 7).count_ones() as usize, 0)
            });
            for (length, bits) in (0..8).flat_map(|n| (0..1 << n).map(move |bits| (n, bits))) {
                let needle = Needle { length, byte: |it| letter(bits, it), case: Case::Sensitive };
                let starts_at =
                    |at: &usize| (0..length).all(|it| haystack[at + it] == needle.at(it));
                let expected = (0..=haystack.len() - length).find(starts_at);
                for step in [1, 30, 90] {
                    let mut search = TwoWay::new(0);
                    let mut ends = (0..=haystack.len()).step_by(step);
                    let found = ends.find_map(|end| search.find(needle, &haystack[..end]));
                    assert_eq!(found, expected, "{length} of {bits:b}, seed {seed}");
                }
            }
        }
    }
}
