//! The part of a plan that the code and table back ends share: the minimal DFA and its tables.

use super::classes::Lookup;
use super::dfa::OwnedDfaTables;
use super::memo_states;
use crate::automata::{Dfa, minimize};
use crate::check::{AcceptList, ModeKeywords};

/// A DFA that is built at compile time.
pub struct DfaPlan {
    /// The minimal DFA. The states that the memo of failures tracks come first.
    pub dfa: Dfa<AcceptList>,
    /// The number of states that the memo tracks.
    pub memo_states: usize,
    /// The DFA as the runtime reads it.
    pub tables: OwnedDfaTables,
    /// By mode, the keywords that are looked up in a table and so are not in the DFA.
    pub keywords: Vec<ModeKeywords>,
}

impl DfaPlan {
    pub(super) fn new(dfa: &Dfa<AcceptList>, keywords: Vec<ModeKeywords>, lookup: Lookup) -> Self {
        let (dfa, memo_states) = memo_states::put_first(&minimize(dfa), keywords.len());
        let tables = OwnedDfaTables::new(&dfa, lookup, memo_states);
        Self { dfa, memo_states, tables, keywords }
    }
}
