//! The parts of the scan that generated code and the `lexgen` command name. They reach them through
//! the crate's `__private` module.

pub use lexgen_tables::accept::Candidates;
pub use lexgen_tables::action::{ModeChange, NO_ACTION};
pub use lexgen_tables::classes::Classes;
pub use lexgen_tables::closer::{Case, Closer, CloserPiece, Delimited, Nested, PatternCloser};
pub use lexgen_tables::conditions::{Choices, ConditionBits, Enabled};
pub use lexgen_tables::dfa::{DEAD, DfaTables};
pub use lexgen_tables::groups::{Boundary, GroupTables, RegisterWrites, TagAutomaton, TagEngine};
pub use lexgen_tables::keywords::{KeywordSlots, KeywordTable, LongKeywords, PerfectHash};
pub use lexgen_tables::lanes::{LaneTables, PackedLanes};
pub use lexgen_tables::nfa::NfaTables;
pub use lexgen_tables::shortcut::{FirstByteTable, SpeculationTable};
pub use lexgen_tables::word_list::WordList;

pub use super::fast::block::Speculating;
pub use super::fast::cursor::Cursor;
pub use super::fast::path::FastPath;
pub use super::groups::GroupSpan;
#[cfg(feature = "alloc")]
pub use super::groups::groups_to_vec;
pub use super::interpreter::automaton::{Automaton, ExpectedToken};
pub use super::interpreter::backend::{Backend, Program};
#[cfg(feature = "alloc")]
pub use super::interpreter::lazy::Lazy;
pub use super::interpreter::memo::{Failures, Memo};
pub use super::interpreter::run::scan;
#[cfg(feature = "__lanes")]
pub use super::lanes::{Batch, Taking, control as lane_control};
pub use super::outcome::{Accepted, Match};
pub use super::scanner::{Scanner, look_up_keyword};
pub use super::start::{Guards, StartCondition};
#[cfg(feature = "alloc")]
pub use super::token_end::TokenEndSearch;
pub use crate::text::bytes::input::{Extent, Input};
#[cfg(feature = "__steps")]
pub use crate::text::bytes::steps::taken as steps;
pub use crate::text::bytes::vector::{Mask, Vector};
