//! Finds the cheapest way to test a vector of bytes for membership in a set.
//!
//! SSE2 has no table lookup, so a set is a union of comparisons, or the complement of one.

use super::byte_set::ByteSet;

/// A set that takes more vector instructions than this is left to scalar code.
const MAX_INSTRUCTIONS: usize = 24;

/// One comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// The bytes from the first to the last.
    Range(u8, u8),
    /// The small letters from the first to the last, and their capitals.
    Letters(u8, u8),
}

/// Which bytes the comparisons match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Polarity {
    /// The members of the set.
    Members,
    /// All the others.
    Others,
}

/// A test for a set of bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct VectorTest {
    /// The set.
    pub bytes: ByteSet,
    /// The comparisons, of which any may match.
    pub comparisons: Vec<Comparison>,
    /// Whether the comparisons match the set or its complement.
    pub polarity: Polarity,
}

impl VectorTest {
    /// The test for `bytes`, unless it would cost too much.
    pub fn new(bytes: ByteSet) -> Option<Self> {
        let mut tests = Vec::new();
        for (polarity, matched) in [(Polarity::Members, bytes), (Polarity::Others, !bytes)] {
            for comparisons in
                [cover(matched, ByteSet::EMPTY), cover(matched, in_both_cases(matched))]
            {
                tests.push(Self { bytes, comparisons, polarity });
            }
        }
        tests.into_iter().min_by_key(Self::cost).filter(|test| test.cost() <= MAX_INSTRUCTIONS)
    }

    /// The number of vector instructions, counting one for each comparison to OR it with the others.
    fn cost(&self) -> usize {
        let cost = |comparison: &Comparison| match *comparison {
            Comparison::Range(first, last) => 2 + usize::from(first != last),
            Comparison::Letters(first, last) => 3 + usize::from(first != last),
        };
        self.comparisons.iter().map(cost).sum()
    }
}

/// The small letters that are in `bytes` together with their capitals.
fn in_both_cases(bytes: ByteSet) -> ByteSet {
    (b'a'..=b'z')
        .filter(|&letter| bytes.contains(letter) && bytes.contains(letter.to_ascii_uppercase()))
        .collect()
}

/// Comparisons that match `bytes`, with `letters` tested in both cases at once.
fn cover(bytes: ByteSet, letters: ByteSet) -> Vec<Comparison> {
    let is_needed = |&(first, last): &(u8, u8)| {
        (first..=last).any(|byte| !letters.contains(byte.to_ascii_lowercase()))
    };
    let folded = letters.ranges().into_iter().map(|(first, last)| Comparison::Letters(first, last));
    let plain = bytes
        .ranges()
        .into_iter()
        .filter(is_needed)
        .map(|(first, last)| Comparison::Range(first, last));
    folded.chain(plain).collect::<Vec<_>>()
}
