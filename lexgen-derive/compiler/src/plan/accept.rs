//! Writes candidates in the format of [`lexgen_tables::accept`].

use lexgen_tables::accept::{self, Candidates, Lookahead};

use super::conditions::OwnedConditionBits;
use crate::automata::lookahead::Condition;
use crate::check::Candidate;

/// The slices of a [`Candidates`].
#[derive(Clone, Debug)]
pub struct OwnedCandidates {
    records: Vec<[u8; 12]>,
    lookaheads: Vec<[u8; 3]>,
    conditions: OwnedConditionBits,
}

impl OwnedCandidates {
    /// An empty table for candidates that have these `conditions`.
    pub(super) fn new(conditions: OwnedConditionBits) -> Self {
        Self { records: Vec::new(), lookaheads: Vec::new(), conditions }
    }

    /// Appends `candidates`, and returns how many there then are in all.
    pub(super) fn extend(&mut self, candidates: &[Candidate]) -> usize {
        for candidate in candidates {
            let record = accept::Candidate {
                action: candidate.action.index() as u16,
                next_neighbors: candidate.before.bits(),
                enabled_by: self.conditions.bit(candidate),
                first_lookahead: self.lookaheads.len() as u32,
                lookahead_count: candidate.conditions.len() as u32,
            };
            self.records.push(record.encode());
            for &condition in &candidate.conditions {
                let (Condition::Matches(entry) | Condition::Fails(entry)) = condition;
                let must_match = matches!(condition, Condition::Matches(_));
                self.lookaheads
                    .push(Lookahead { entry: entry.index() as u16, must_match }.encode());
            }
        }
        self.records.len()
    }

    /// The view that the runtime reads.
    pub fn view(&self) -> Candidates<'_> {
        let conditions = self.conditions.view();
        Candidates { records: &self.records, lookaheads: &self.lookaheads, conditions }
    }
}
