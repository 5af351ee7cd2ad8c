//! Where the named groups of a rule lie in a text that it has matched.
//!
//! A boundary of a group is either at a fixed distance from one end of the match, or it is a *tag*:
//! a position that a [`TagAutomaton`] records in a second pass over the match.

use crate::classes::Classes;
use crate::list_range;

/// The most tags of one rule. A [`Move`] has a bit for each.
pub const MAX_TAGS: usize = u64::BITS as usize;

/// As the source of a write to a register: the current position, and not another register.
pub const CURRENT_POSITION: u8 = u8::MAX;

/// The groups that one rule uses.
#[derive(Clone, Copy)]
pub struct GroupTables<'t> {
    /// The start and the end of each group.
    pub boundaries: &'t [[Boundary; 2]],
    /// The automaton that sets the tags, if any boundary is one.
    pub automaton: Option<TagAutomaton<'t>>,
}

/// Where a group starts or ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boundary {
    /// This many bytes after the start of the match.
    AfterStart(usize),
    /// This many bytes before the end of the match.
    BeforeEnd(usize),
    /// At the tag with this number. If the match leaves it unset, the group did not take part.
    Tag(usize),
}

/// An automaton that sets tags while it reads a match.
#[derive(Clone, Copy)]
pub struct TagAutomaton<'t> {
    /// The classes of symbols.
    pub classes: Classes<'t>,
    /// The start state for each neighbor before the match, or one for all if there is no assertion.
    pub starts: &'t [[u8; 2]],
    /// A row for each state. A row has a cell for each class, and then cells for the end of the
    /// match: one for each neighbor after it, or one for all if there is no assertion.
    pub cells: &'t [[u8; 4]],
    /// How the automaton is run, and so what its cells mean.
    pub engine: TagEngine<'t>,
    /// The number of offsets that a run keeps. Tag `n` ends up in register `n`.
    pub registers: usize,
}

/// The ways to run a [`TagAutomaton`], from the quickest to the most general.
#[derive(Clone, Copy)]
pub enum TagEngine<'t> {
    /// A DFA that never copies a register. A cell is an [`encode_cell`] whose operand has a bit for
    /// each tag to set. No branch depends on those bits, and the tags can stay in CPU registers.
    OnePass,
    /// Laurikari's tagged DFA. A cell is an [`encode_cell`] whose operand numbers a list of writes.
    Tagged(RegisterWrites<'t>),
    /// An NFA that is simulated by Pike's algorithm, because its DFA would be too large. A cell is the
    /// index at which its moves start, and the next cell the index at which they end.
    Simulated {
        /// The moves, by [`Move::encode`]. Those of a cell are in order of preference.
        moves: &'t [[u8; 10]],
        /// The number of tags.
        tags: usize,
    },
}

/// The lists of writes that the edges of a tagged DFA carry out. List 0 is empty.
#[derive(Clone, Copy)]
pub struct RegisterWrites<'t> {
    /// Where each list starts in `writes`, and where the last one ends.
    pub lists: &'t [[u8; 4]],
    /// For each write: the register to set, and the register to copy or [`CURRENT_POSITION`].
    pub writes: &'t [[u8; 2]],
}

/// A step of one thread of a simulated NFA.
#[derive(Clone, Copy)]
pub struct Move {
    /// The state that the thread goes to.
    pub target: u16,
    /// A bit for each tag that is set to the position before the symbol.
    pub tags: u64,
}

/// The cell of a DFA for an edge to `target`, as a number. State 0 ends the run, as no tag changes
/// after it. An `operand` of 0 sets nothing.
#[inline(always)]
pub fn encode_cell(target: u16, operand: u16) -> u32 {
    (operand as u32) << 16 | target as u32
}

/// The target and the operand of a cell that [`encode_cell`] made.
#[inline(always)]
pub fn decode_cell(cell: u32) -> (u16, u16) {
    (cell as u16, (cell >> 16) as u16)
}

impl GroupTables<'_> {
    /// The number of offsets that finding the groups has to keep.
    #[inline]
    pub fn registers(&self) -> usize {
        self.automaton.as_ref().map_or(0, |automaton| automaton.registers)
    }
}

impl TagAutomaton<'_> {
    /// The number of cells in a row.
    #[inline(always)]
    pub fn width(&self) -> usize {
        self.classes.count() + self.starts.len()
    }

    /// Whether the tags may depend on the symbols before and after the match.
    #[inline(always)]
    pub fn has_assertion(&self) -> bool {
        self.starts.len() > 1
    }

    /// The indices of the moves in the cell at `index` of a simulated NFA.
    #[inline]
    pub fn moves_of(&self, index: usize) -> core::ops::Range<usize> {
        list_range(self.cells, index)
    }
}

impl RegisterWrites<'_> {
    /// The writes of the list with the number `list`, in the order in which to carry them out.
    #[inline]
    pub fn list(&self, list: u16) -> &[[u8; 2]] {
        &self.writes[list_range(self.lists, list.into())]
    }
}

impl Move {
    /// The record that [`Self::decode`] reads.
    #[inline]
    pub fn encode(self) -> [u8; 10] {
        let mut record = [0; 10];
        record[..2].copy_from_slice(&self.target.to_le_bytes());
        record[2..].copy_from_slice(&self.tags.to_le_bytes());
        record
    }

    /// The move that `record` holds.
    #[inline]
    pub fn decode(record: [u8; 10]) -> Self {
        let [low, high, tags @ ..] = record;
        Self { target: u16::from_le_bytes([low, high]), tags: u64::from_le_bytes(tags) }
    }
}
