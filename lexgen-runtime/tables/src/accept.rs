//! Actions that apply only if the text after the match allows it.
//!
//! A rule may end in an assertion such as `\b`, or have lookahead. A state in which such a rule
//! matches has an *accept list* of candidates, and the first that applies gives the action. So has
//! a state in which a rule with a [condition](crate::conditions) matches.

use crate::classes::NEIGHBORS;
use crate::conditions::ConditionBits;

/// The set of all neighbors, with a bit for each.
pub const ANY_NEIGHBOR: u8 = (1 << NEIGHBORS) - 1;

/// Candidates, and the lookahead conditions that they refer to.
#[derive(Clone, Copy)]
pub struct Candidates<'t> {
    /// The candidates, by [`Candidate::encode`].
    pub records: &'t [[u8; 12]],
    /// The conditions of all candidates, end to end, by [`Lookahead::encode`].
    pub lookaheads: &'t [[u8; 3]],
    /// What [`Candidate::enabled_by`] refers to.
    pub conditions: ConditionBits<'t>,
}

/// An action, and what must follow a match for it to apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Candidate {
    /// The number of the action.
    pub action: u16,
    /// A bit for each neighbor that may come after the match.
    pub next_neighbors: u8,
    /// The bit of its rule's condition, or 0 if that has none.
    pub enabled_by: u8,
    /// Where its conditions start in [`Candidates::lookaheads`].
    pub first_lookahead: u32,
    /// The number of its conditions, all of which must hold.
    pub lookahead_count: u32,
}

/// A condition on the text after a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lookahead {
    /// The entry of the automaton that is run on that text.
    pub entry: u16,
    /// Whether the entry must match (`followed_by`), or must not (`not_followed_by`).
    pub must_match: bool,
}

impl Candidates<'_> {
    /// The candidate at `index`.
    #[inline(always)]
    pub fn get(&self, index: usize) -> Candidate {
        let [a0, a1, next_neighbors, enabled_by, f0, f1, f2, f3, c0, c1, c2, c3] =
            self.records[index];
        Candidate {
            action: u16::from_le_bytes([a0, a1]),
            next_neighbors,
            enabled_by,
            first_lookahead: u32::from_le_bytes([f0, f1, f2, f3]),
            lookahead_count: u32::from_le_bytes([c0, c1, c2, c3]),
        }
    }

    /// The conditions of `candidate`.
    #[inline]
    pub fn lookaheads_of(&self, candidate: Candidate) -> impl Iterator<Item = Lookahead> {
        let records = &self.lookaheads[candidate.first_lookahead as usize..];
        records[..candidate.lookahead_count as usize].iter().map(|&[low, high, must_match]| {
            Lookahead { entry: u16::from_le_bytes([low, high]), must_match: must_match != 0 }
        })
    }
}

impl Candidate {
    /// The record that [`Candidates::get`] reads.
    #[inline]
    pub fn encode(self) -> [u8; 12] {
        let [a0, a1] = self.action.to_le_bytes();
        let [f0, f1, f2, f3] = self.first_lookahead.to_le_bytes();
        let [c0, c1, c2, c3] = self.lookahead_count.to_le_bytes();
        [a0, a1, self.next_neighbors, self.enabled_by, f0, f1, f2, f3, c0, c1, c2, c3]
    }

    /// Whether an assertion at the end of the rule looks at the next symbol.
    #[inline]
    pub fn has_assertion(self) -> bool {
        self.next_neighbors != ANY_NEIGHBOR
    }
}

impl Lookahead {
    /// The record that [`Candidates::lookaheads_of`] reads.
    #[inline]
    pub fn encode(self) -> [u8; 3] {
        let [low, high] = self.entry.to_le_bytes();
        [low, high, self.must_match.into()]
    }
}
