//! The limits that keep a runaway grammar to seconds of time and well under 1 GB.

use std::fmt;

/// The deepest nesting of groups, repetitions and subpatterns in one pattern. It bounds the
/// recursion of every pass over a pattern.
pub const NESTING: u32 = 250;
/// The most syntax nodes in one pattern, after its subpatterns have been substituted.
pub const PATTERN_NODES: usize = 100_000;
/// The most states in one NFA, after counted repetitions have been unrolled.
pub const NFA_STATES: usize = 500_000;
/// The most states in one DFA, before minimization.
pub const DFA_STATES: usize = 50_000;
/// The number of DFA states that [`sample`](super::subset::sample) builds in full before it starts
/// to leave transitions out.
pub const SAMPLE_STATES: usize = 2_000;
/// The most steps to build one DFA. A step is an NFA state visited, a term derived or a table cell
/// filled.
pub const DFA_WORK: usize = 20_000_000;
/// The most group ends in one rule that have to be searched for. A `u64` has a bit for each.
pub const TAGS: usize = 64;
/// The most offsets that the search for a rule's groups may keep on the stack at run time.
pub const GROUP_ROOM: usize = 16_384;
/// The most steps to build the search for a rule's groups. A step is an NFA state visited or a
/// table cell filled.
pub const GROUP_WORK: usize = 2_000_000;

/// The limit that a construction ran into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// The NFA needs more than [`NFA_STATES`] states.
    NfaStates,
    /// The DFA needs more than [`DFA_STATES`] states.
    DfaStates,
    /// Building the DFA takes more than [`DFA_WORK`] steps.
    DfaWork,
    /// The search for groups is past [`TAGS`], [`GROUP_ROOM`] or [`GROUP_WORK`].
    Groups,
}

impl Limit {
    /// Fails if a DFA under construction, with this many `states` after this much `work`, is past a
    /// limit.
    pub(crate) fn check_dfa(states: usize, work: usize) -> Result<(), Self> {
        if states > DFA_STATES {
            Err(Self::DfaStates)
        } else if work > DFA_WORK {
            Err(Self::DfaWork)
        } else {
            Ok(())
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NfaStates => write!(f, "the limit of {NFA_STATES} NFA states"),
            Self::DfaStates => write!(f, "the limit of {DFA_STATES} DFA states"),
            Self::DfaWork => write!(f, "the limit of {DFA_WORK} steps to build a DFA"),
            Self::Groups => write!(f, "the limit on the search for its groups"),
        }
    }
}
