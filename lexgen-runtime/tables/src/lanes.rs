//! The *looping automaton*, which lexes many places of an input at once.
//!
//! It is the DFA with one change: where the DFA would die, it takes the start state's edge instead,
//! and sets the bit [`STARTS`] in the state. So it never stops or branches, and its states alone show
//! where each token starts. The state at a token's last byte gives the token's action.
//!
//! Its symbols are bytes. In text, the first byte of a character takes the edge, and the others leave
//! the state as it is. Whatever the automaton cannot decide ends in a state whose action is
//! [`GAVE_UP`](crate::action::GAVE_UP).

use crate::keywords::KeywordTable;

/// The most states. A state's number and [`STARTS`] then fill one byte.
pub const STATES: usize = 128;
/// The bit of a state which says that a token starts with the byte that led to it.
pub const STARTS: u8 = 0x80;
/// The most classes of bytes in a [`PackedLanes`].
pub const PACKED_CLASSES: usize = 128;
/// The cells that all the classes of a [`PackedLanes`] share. They are two banks, each with a cell for
/// every state.
pub const CELLS: usize = 2 * STATES;
/// A number that no state and no packed class has.
pub const NONE: u8 = u8::MAX;
/// The most bytes that can leave a state's loop if a vector is to search for them.
pub const EXITS: usize = 4;

/// The looping automaton of one enum. Its states are numbered in three ranges: those that end a
/// skip, the others, and those that end a text which may be a keyword.
#[derive(Clone, Copy)]
pub struct LaneTables<'t> {
    /// The class of each byte.
    pub classes: &'t [u8; 256],
    /// For each class, the next state after each state.
    pub columns: &'t [[u8; STATES]],
    /// For each state, the action of a token that ends in it.
    pub actions: &'t [[u8; 2]],
    /// The first state that does not end a skip.
    pub first_token: u8,
    /// The first state that ends a text which may be a keyword.
    pub first_host: u8,
    /// For each state, its row in `keywords`. It is empty if that is always row 0.
    pub rows: &'t [u8],
    /// The keywords that are not in the automaton.
    pub keywords: Option<KeywordTable<'t>>,
    /// For each mode, a state between two tokens, or [`NONE`] if the automaton lacks that mode. Modes
    /// past the end of the slice are lacking too. The first mode never is. If there is only one
    /// entry, the automaton stays in the first mode whatever its rules do.
    pub between_tokens: &'t [u8],
    /// For each state that only a few bytes lead out of, those bytes, some perhaps repeated. For any
    /// other state, zeros.
    pub exits: &'t [[u8; EXITS]],
    /// Whether a token with a unit action leaves the lexer's state as it is, and the automaton in the
    /// same mode. A run of such tokens can then be stored without the driver.
    pub units_keep_state: bool,
    /// An estimate of what the ordinary scanner spends on a token, in sixths of a processor cycle.
    pub search_cost: u8,
    /// The edges again, in a form that fits in vector registers, if there is one.
    pub packed: Option<PackedLanes<'t>>,
}

impl LaneTables<'_> {
    /// The state that `byte` leads to from `state`.
    #[inline(always)]
    pub fn next(&self, state: u8, byte: u8) -> u8 {
        self.columns[self.classes[byte as usize] as usize][state as usize % STATES]
    }
}

/// The edges of a looping automaton in 1,280 bytes. An edge is found in the first of these that has it:
///
/// 1. The cells, in which the columns are slid together as the rows are in [`dfa`](crate::dfa).
/// 2. The state's *wide* edge, which it takes on one of eight sets of classes.
/// 3. The edge with which most states start a new token.
#[derive(Clone, Copy)]
pub struct PackedLanes<'t> {
    /// The class on which every state leads to itself, or [`NONE`].
    pub continuation: u8,
    /// For each class, a bit for each set that holds it.
    pub sets_of_class: &'t [u8; PACKED_CLASSES],
    /// For each class, the target of the edge that starts a new token.
    pub defaults: &'t [u8; PACKED_CLASSES],
    /// For each state, the bit of the set on which it takes its wide edge, or 0.
    pub wide_sets: &'t [u8; STATES],
    /// For each state, the target of its wide edge.
    pub wide_targets: &'t [u8; STATES],
    /// For each class, the cell at which its column starts. A column wraps around within its bank.
    pub columns: &'t [u8; PACKED_CLASSES],
    /// For each cell, the class that owns it, or [`NONE`].
    pub owners: &'t [u8; CELLS],
    /// For each cell, the target of its edge.
    pub targets: &'t [u8; CELLS],
}

impl PackedLanes<'_> {
    /// The cell of `state` in the column that starts at the cell `first`.
    #[inline]
    pub fn cell(first: u8, state: usize) -> usize {
        first as usize / STATES * STATES + (first as usize + state) % STATES
    }

    /// The state that a byte of `class` leads to from `state`. Vector code does the same in each lane.
    #[inline]
    pub fn next(&self, state: u8, class: u8) -> u8 {
        let state = state as usize % STATES;
        let cell = Self::cell(self.columns[class as usize], state);
        if class == self.continuation {
            state as u8
        } else if self.owners[cell] == class {
            self.targets[cell]
        } else if self.wide_sets[state] & self.sets_of_class[class as usize] != 0 {
            self.wide_targets[state]
        } else {
            self.defaults[class as usize]
        }
    }
}
