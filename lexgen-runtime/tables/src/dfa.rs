//! A DFA, compressed by row displacement with default rows, as flex compresses its own.
//!
//! A state stores only the edges in which it differs from its *default state*. The rows of all
//! states are slid into one array so that their used cells do not collide, and each cell names the
//! state that owns it.
//!
//! A DFA has several *entries*: first one for each mode, then one for each pattern of lookahead or
//! trailing context.

use crate::accept::{Candidate, Candidates};
use crate::classes::{Classes, NEIGHBORS};
use crate::list_range;

/// The number of a state of a DFA.
pub type State = u32;

/// The state from which nothing can match.
pub const DEAD: State = 0;

/// The DFA of one enum.
#[derive(Clone, Copy)]
pub struct DfaTables<'t> {
    /// The classes of symbols.
    pub classes: Classes<'t>,
    /// A [`StateRecord`] for each state.
    pub states: &'t [[u8; 8]],
    /// The cells of all rows, by [`encode_edge`]. A free cell is all zeros.
    pub edges: &'t [[u8; 4]],
    /// For each entry, the state to start in after each kind of neighbor.
    pub starts: &'t [[u8; 2]],
    /// Where each accept list starts in `candidates`, and where the last one ends.
    pub accept_lists: &'t [[u8; 4]],
    /// The accept lists, end to end. In each, the candidate with the highest priority is first.
    pub candidates: Candidates<'t>,
    /// States 1 to this number are those from which a lexer may have to backtrack an unbounded
    /// distance. Only they need a bit in the memo of failures.
    pub memo_states: State,
    /// For each state, a [`LiveConditions`]. It is empty if the DFA has no conditions.
    pub live_conditions: &'t [[u8; 16]],
}

/// The conditions whose rules can still match from a state, each as a set like
/// [`Enabled`](crate::conditions::Enabled).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LiveConditions {
    /// Those with a match in the state itself or after it.
    pub here_or_later: u64,
    /// Those with a match after at least one more symbol.
    pub later: u64,
}

impl LiveConditions {
    /// The record that [`DfaTables::live`] reads.
    #[inline]
    pub fn encode(self) -> [u8; 16] {
        (u128::from(self.later) << 64 | u128::from(self.here_or_later)).to_le_bytes()
    }
}

/// What a state does with the text that led to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Acceptance {
    /// The text is no match.
    Never,
    /// The text is a match with this action, whatever follows.
    Always(u16),
    /// The accept list with this number decides, by the text that follows.
    Conditional(u16),
}

/// What is stored for a state, packed into a word that is read with one load.
#[derive(Clone, Copy)]
pub struct StateRecord(u64);

/// In a [`StateRecord`], what is added to the number of an accept list to tell it from an action.
const CONDITIONAL: u16 = 0x8000;
/// In a [`StateRecord`], [`Acceptance::Never`].
const REJECTS: u16 = u16::MAX;

impl StateRecord {
    /// The record that [`DfaTables::state`] reads.
    #[inline]
    pub fn encode(row: u32, default: u16, acceptance: Acceptance) -> [u8; 8] {
        let acceptance = match acceptance {
            Acceptance::Never => REJECTS,
            Acceptance::Always(action) => action,
            Acceptance::Conditional(list) => CONDITIONAL + list,
        };
        (u64::from(row) | u64::from(default) << 32 | u64::from(acceptance) << 48).to_le_bytes()
    }

    /// Where the state's row starts in [`DfaTables::edges`]. It is 0 only if the state has no edges.
    #[inline(always)]
    pub fn row(self) -> usize {
        self.0 as u32 as usize
    }

    /// What the state accepts.
    #[inline(always)]
    pub fn acceptance(self) -> Acceptance {
        match (self.0 >> 48) as u16 {
            REJECTS => Acceptance::Never,
            action @ ..CONDITIONAL => Acceptance::Always(action),
            list => Acceptance::Conditional(list - CONDITIONAL),
        }
    }
}

/// The cell of [`DfaTables::edges`] for an edge from `owner` to `target`, as a number.
#[inline(always)]
pub fn encode_edge(owner: State, target: State) -> u32 {
    target << 16 | owner
}

impl DfaTables<'_> {
    /// The record of `state`.
    #[inline(always)]
    pub fn state(&self, state: State) -> StateRecord {
        StateRecord(u64::from_le_bytes(self.states[state as usize]))
    }

    /// The state in which `entry` starts after `neighbor`.
    #[inline(always)]
    pub fn start(&self, entry: u16, neighbor: u8) -> State {
        u16::from_le_bytes(self.starts[entry as usize * NEIGHBORS + neighbor as usize]) as State
    }

    /// The state that a symbol of `class` leads to from `state`.
    #[inline(always)]
    pub fn next(&self, mut state: State, class: u16) -> State {
        while state != DEAD {
            let record = self.state(state);
            let edge = u32::from_le_bytes(self.edges[record.row() + class as usize]);
            if edge & 0xFFFF == state {
                return edge >> 16;
            }
            state = (record.0 >> 32) as u16 as State;
        }
        DEAD
    }

    /// The live conditions of `state`, in a DFA that has conditions.
    #[inline(always)]
    pub fn live(&self, state: State) -> LiveConditions {
        let both = u128::from_le_bytes(self.live_conditions[state as usize]);
        LiveConditions { here_or_later: both as u64, later: (both >> 64) as u64 }
    }

    /// The bits that the memo of failures has for each condition. A state may fail for the rules of
    /// one condition and not for those of another. The number is a multiple of 64, so that a state has
    /// the same bit of a word for every condition.
    #[inline(always)]
    pub fn memo_stride(&self) -> usize {
        (self.memo_states as usize).next_multiple_of(64)
    }

    /// The bits of the whole memo of failures.
    #[inline]
    pub fn memo_bits(&self) -> usize {
        let tracked =
            (1..=self.memo_states).take_while(|&it| self.live_conditions.len() > it as usize);
        let live = tracked.fold(1, |live, state| live | self.live(state).here_or_later);
        self.memo_stride() * (live.ilog2() as usize + 1)
    }

    /// The candidates of the accept list with the number `list`.
    #[inline]
    pub fn accept_list(&self, list: u16) -> impl Iterator<Item = Candidate> {
        list_range(self.accept_lists, list.into()).map(|index| self.candidates.get(index))
    }
}
