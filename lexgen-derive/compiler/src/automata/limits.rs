//! The limits that keep a runaway grammar to seconds of time and well under 1 GB.

use std::fmt;

/// Groups, repetitions and subpatterns inside one another.
pub const NESTING: u32 = 250;
/// Syntax nodes in one pattern, once its subpatterns are put in.
pub const PATTERN_NODES: usize = 100_000;
/// States of the NFA, once counted repetitions are written out.
pub const NFA_STATES: usize = 500_000;
/// States of a DFA before minimization.
pub const DFA_STATES: usize = 50_000;
/// States of a DFA that a [sample](crate::automata::subset::sample) takes in before it leaves any out.
pub const SAMPLE_STATES: usize = 2_000;
/// NFA states visited, terms derived and table cells filled while building one DFA.
pub const DFA_WORK: usize = 20_000_000;
/// Ends of groups in one rule that have to be searched for.
pub const TAGS: usize = 64;
/// Offsets that this search keeps on the stack.
pub const GROUP_ROOM: usize = 16_384;
/// NFA states visited and table cells filled while preparing it.
pub const GROUP_WORK: usize = 2_000_000;

/// The limit that a construction ran into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// [`NFA_STATES`].
    NfaStates,
    /// [`DFA_STATES`].
    DfaStates,
    /// [`DFA_WORK`].
    DfaWork,
    /// [`TAGS`], [`GROUP_ROOM`] or [`GROUP_WORK`].
    Groups,
}

impl Limit {
    /// Whether a DFA under construction is still within its limits.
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
