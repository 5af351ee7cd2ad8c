//! Crochemore and Perrin's two-way search for a string: linear time in constant space.
//!
//! The needle is cut in two at a critical place. The right part is compared first, and how far that
//! got tells how far to move on. Vectors pass the places where the first or the last byte is wrong.

use core::cmp::Ordering;

use lexgen_tables::closer::Case;

use super::steps;
use super::vector::{LANES, Loader, Vector};

/// What to search for. It need not be in one piece.
#[derive(Clone, Copy)]
pub struct Needle<Byte> {
    pub length: usize,
    /// Gives the byte at an index.
    pub byte: Byte,
    pub case: Case,
}

/// A search, which can go on when the haystack has grown.
pub struct TwoWay {
    /// The first place at which the needle may yet start.
    at: usize,
    /// How many of its bytes are known to match there.
    known: usize,
    /// Most searches are over before they need this.
    cut: Option<Cut>,
}

#[derive(Clone, Copy)]
struct Cut {
    /// Where the right part starts.
    place: usize,
    /// How far to move if only the left part differs, and how much is known after that.
    shift: usize,
    known: usize,
}

impl TwoWay {
    /// A search from `at` on.
    pub fn new(at: usize) -> Self {
        Self { at, known: 0, cut: None }
    }

    /// Where `needle` first starts in `haystack`.
    pub fn find(&mut self, needle: Needle<impl Fn(usize) -> u8>, haystack: &[u8]) -> Option<usize> {
        let length = needle.length;
        let Some(last) = length.checked_sub(1) else { return Some(self.at) };
        let ends = [0, last].map(|index| Vector::new([needle.at(index); LANES]).folded());
        let loader = Loader::new(haystack);
        loop {
            while self.known == 0
                && let (Some(firsts), Some(lasts)) =
                    (loader.load(self.at), loader.load(self.at + last))
            {
                steps::count();
                let fits = |bytes, end| Vector::new(bytes).folded().equals(end).passed();
                let passed =
                    (fits(firsts, ends[0]) & fits(lasts, ends[1])).trailing_zeros() as usize;
                self.at += passed;
                if passed < LANES {
                    break;
                }
            }
            let window = haystack.get(self.at..self.at + length)?;
            let differs = |&index: &usize| fold(needle.case, window[index]) != needle.at(index);
            if self.cut.is_none() && !(0..length).any(|index| differs(&index)) {
                return Some(self.at);
            }
            let cut = *self.cut.get_or_insert_with(|| needle.cut());
            (self.at, self.known) = match (cut.place.max(self.known)..length).find(differs) {
                Some(index) => (self.at + index - cut.place + 1, 0),
                None if (self.known..cut.place).any(|it| differs(&it)) => {
                    (self.at + cut.shift, cut.known)
                }
                None => return Some(self.at),
            };
        }
    }
}

impl<Byte: Fn(usize) -> u8> Needle<Byte> {
    #[inline]
    fn at(&self, index: usize) -> u8 {
        steps::count();
        fold(self.case, (self.byte)(index))
    }

    /// The later start of the two greatest suffixes is a critical place.
    fn cut(&self) -> Cut {
        let (place, period) =
            self.greatest_suffix(Ordering::Less).max(self.greatest_suffix(Ordering::Greater));
        if (0..place).all(|index| self.at(index) == self.at(index + period)) {
            Cut { place, shift: period, known: self.length - period }
        } else {
            Cut { place, shift: place.max(self.length - place) + 1, known: 0 }
        }
    }

    /// Its start and its period, if a byte that compares as `lesser` to another comes before it.
    fn greatest_suffix(&self, lesser: Ordering) -> (usize, usize) {
        let (mut best, mut rival, mut agreed, mut period) = (0, 1, 0, 1);
        while rival + agreed < self.length {
            match self.at(rival + agreed).cmp(&self.at(best + agreed)) {
                Ordering::Equal if agreed + 1 < period => agreed += 1,
                Ordering::Equal => (rival, agreed) = (rival + period, 0),
                order if order == lesser => {
                    (rival, agreed) = (rival + agreed + 1, 0);
                    period = rival - best;
                }
                _ => (best, rival, agreed, period) = (rival, rival + 1, 0, 1),
            }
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
