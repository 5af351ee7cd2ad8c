//! Every decision about how to lex, as plain data. The emitter only spells it out.
//!
//! | Analysis | Decides |
//! | --- | --- |
//! | [`keyword_table`], [`perfect_hash`] | The tables in which keywords are looked up. |
//! | [`gaps`] | Which bytes are skipped before a token without the DFA. |
//! | [`block_index`] | Which tokens can be read off the bitmaps of a 64-byte block. |
//! | [`first_byte`] | Else, which tokens are one byte. |
//! | [`vector_scan`] | Which self-loops become vector scans, and which of those look for pairs. |
//! | [`overrun`] | Which states the memo has to track. |
//! | [`flow`] | How states nest as blocks and loops, so that a jump is a jump. |
//! | [`tables`], [`classes`] | The compressed form of the DFA. |

pub mod block_index;
pub mod byte_set;
mod byte_view;
pub mod classes;
pub mod first_byte;
pub mod flow;
pub mod gaps;
mod goals;
pub mod keyword_table;
pub mod overrun;
pub mod perfect_hash;
pub mod states;
pub mod tables;
pub mod vector_scan;
pub mod vector_test;

#[cfg(test)]
mod tests;

use lexgen_automata::{Dfa, EntryId, minimize};

use crate::action::{ActionId, Actions};
use crate::check::{Checked, ModeKeywords, Trailing, Verdict};
use crate::grammar::RuleId;
use block_index::BlockIndex;
use byte_set::ByteSet;
use byte_view::ByteView;
use first_byte::FirstByte;
use keyword_table::KeywordTable;
use states::Code;
use tables::Tables;
use vector_test::VectorTest;

/// How to lex one enum.
pub struct Plan {
    /// The minimal DFA. The states that can overrun come first.
    pub dfa: Dfa<Verdict>,
    /// How many those are.
    pub overrun_states: usize,
    /// The DFA as the runtime reads it.
    pub tables: Tables,
    /// By state, the action of the nearest match.
    pub goals: Vec<Option<ActionId>>,
    /// The fast path of each mode.
    pub modes: Vec<ModePlan>,
    /// The rules that have trailing context.
    pub trailing: Vec<(RuleId, Trailing)>,
}

/// The fast path of one mode.
pub struct ModePlan {
    /// The mode's entry in the DFA.
    pub entry: EntryId,
    /// The words that are not in the DFA.
    pub keywords: ModeKeywords,
    /// Their table, if there are any.
    pub table: Option<KeywordTable>,
    /// The bytes that are skipped wherever a token could start, if there are any.
    pub gaps: Option<VectorTest>,
    /// What spares most tokens the states.
    pub shortcut: Shortcut,
    /// The hard-coded states.
    pub code: Code,
}

/// A way to find the commonest tokens with few branches.
pub enum Shortcut {
    /// Guesses from bitmaps.
    Blocks(BlockIndex),
    /// What each byte is, where those do not pay.
    FirstByte(Vec<FirstByte>),
}

impl Plan {
    pub(crate) fn new(checked: Checked, actions: &Actions) -> Self {
        let (dfa, overrun_states) =
            overrun::put_first(&minimize(&checked.dfa), checked.keywords.len());
        let goals = goals::nearest(&dfa, checked.keywords.len());
        let view = ByteView::new(&dfa);
        let mode = |(entry, keywords): (EntryId, ModeKeywords)| {
            let gaps = gaps::find(&view, entry, actions.skip());
            let gap_bytes = gaps.as_ref().map_or(ByteSet::EMPTY, |gaps| gaps.bytes);
            let shortcut = match BlockIndex::new(&view, entry, gap_bytes) {
                Some(index) => Shortcut::Blocks(index),
                None => Shortcut::FirstByte(first_byte::table(&view, entry, gap_bytes)),
            };
            ModePlan {
                entry,
                table: KeywordTable::new(&keywords.words, actions),
                keywords,
                shortcut,
                gaps,
                code: Code::new(&view, entry),
            }
        };
        let modes = dfa.entries().zip(checked.keywords).map(mode).collect();
        Self {
            tables: Tables::new(&dfa),
            goals,
            modes,
            dfa,
            overrun_states,
            trailing: checked.trailing,
        }
    }
}
