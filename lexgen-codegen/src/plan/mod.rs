//! Every decision about how to lex, as plain data. The emitter only spells it out.
//!
//! | Analysis | Decides |
//! | --- | --- |
//! | [`keyword_table`], [`perfect_hash`] | The tables in which keywords are looked up. |
//! | [`gaps`] | Which bytes are skipped before a token without the DFA. |
//! | [`block_index`] | Which tokens can be read off the bitmaps of a 64-byte block. |
//! | [`first_byte`] | Else, which tokens are one byte. |
//! | [`vector_scan`] | Which self-loops become vector scans, and which of those look for pairs. |
//! | [`shared_scan`] | Which of those scans read one vector between them. |
//! | [`overrun`] | Which states the memo has to track. |
//! | [`flow`] | How states nest as blocks and loops, so that a jump is a jump. |
//! | [`tables`], [`classes`] | The compressed form of the DFA. |
//! | [`word_list`] | The compact form of the keywords, for the table back end. |
//! | [`nfa`] | The form of the NFA, for the lazy back end. |

pub mod block_index;
pub mod byte_set;
mod byte_view;
pub mod classes;
pub mod first_byte;
pub mod flow;
pub mod gaps;
mod goals;
pub mod keyword_table;
pub mod nfa;
pub mod overrun;
pub mod perfect_hash;
pub mod shared_scan;
pub mod states;
pub mod tables;
pub mod vector_scan;
pub mod vector_test;
pub mod word_list;

#[cfg(test)]
mod tests;

use lexgen_automata::{Dfa, EntryId, minimize};

use crate::action::{ActionId, Actions};
use crate::check::{Checked, Machine, ModeKeywords, Trailing, Verdict};
use crate::grammar::{Backend, RuleId};
use block_index::BlockIndex;
use byte_set::ByteSet;
use byte_view::ByteView;
use classes::{Classes, Lookup};
use first_byte::FirstByte;
use keyword_table::KeywordTable;
use nfa::NfaTables;
use states::Code;
use tables::Tables;
use vector_test::VectorTest;
use word_list::WordList;

/// How to lex one enum.
pub struct Plan {
    /// What finds the matches.
    pub engine: Engine,
    /// By state or, for the lazy back end, by pattern: the action of the nearest match.
    pub goals: Vec<Option<ActionId>>,
    /// The rules that have trailing context.
    pub trailing: Vec<(RuleId, Trailing)>,
}

/// What each back end runs.
pub enum Engine {
    /// A fast path for each mode, with the tables to fall back on.
    Code(DfaPlan, Vec<ModePlan>),
    /// The tables, and the keywords of each mode.
    Table(DfaPlan, Vec<WordList>),
    /// The NFA.
    Lazy(NfaTables),
}

/// A DFA that is built at compile time.
pub struct DfaPlan {
    /// The minimal DFA. The states that can overrun come first.
    pub dfa: Dfa<Verdict>,
    /// How many those are.
    pub overrun_states: usize,
    /// The DFA as the runtime reads it.
    pub tables: Tables,
    /// The words that are not in it, by mode.
    pub keywords: Vec<ModeKeywords>,
}

/// The fast path of one mode.
pub struct ModePlan {
    /// The mode's entry in the DFA.
    pub entry: EntryId,
    /// The table of its keywords, if it has any.
    pub table: Option<KeywordTable>,
    /// The bytes that are skipped wherever a token could start, if there are any.
    pub gaps: Option<VectorTest>,
    /// The action of the plain skips, if the shortcut passes all of them as gaps.
    pub absorbed_skip: Option<ActionId>,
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
    pub(crate) fn new(checked: Checked, backend: Backend, actions: &Actions) -> Self {
        let Checked { machine, trailing } = checked;
        let engine = match machine {
            Machine::Dfa(dfa, keywords) if backend == Backend::Code => {
                let plan = DfaPlan::new(&dfa, keywords, Lookup::Quick);
                let view = ByteView::new(&plan.dfa);
                let mode = |(entry, keywords)| ModePlan::new(&view, entry, keywords, actions);
                let modes = plan.dfa.entries().zip(&plan.keywords).map(mode).collect();
                Engine::Code(plan, modes)
            }
            Machine::Dfa(dfa, keywords) => {
                let lists = keywords.iter().map(|mode| WordList::new(mode, actions)).collect();
                Engine::Table(DfaPlan::new(&dfa, keywords, Lookup::Small), lists)
            }
            Machine::Nfa(nfa, patterns) => Engine::Lazy(NfaTables::new(&nfa, patterns)),
        };
        let goals = match &engine {
            Engine::Code(plan, _) | Engine::Table(plan, _) => {
                goals::nearest(&plan.dfa, plan.keywords.len())
            }
            Engine::Lazy(nfa) => nfa.patterns.iter().map(|pattern| Some(pattern.action)).collect(),
        };
        Self { engine, goals, trailing }
    }

    /// The DFA, unless it is built at run time.
    pub fn dfa(&self) -> Option<&DfaPlan> {
        match &self.engine {
            Engine::Code(plan, _) | Engine::Table(plan, _) => Some(plan),
            Engine::Lazy(_) => None,
        }
    }

    /// Whether a skip can come out of the search for the next match. If not, and no callback asks
    /// for one, `next` has no loop, and a compiler hoists nothing into each call of it.
    pub fn finds_skips(&self) -> bool {
        let modes = self.fast_paths();
        modes.is_empty() || modes.iter().any(|mode| mode.absorbed_skip.is_none())
    }

    /// The fast path of each mode. Only the hard-coded back end has any.
    pub fn fast_paths(&self) -> &[ModePlan] {
        match &self.engine {
            Engine::Code(_, modes) => modes,
            Engine::Table(..) | Engine::Lazy(_) => &[],
        }
    }
}

impl DfaPlan {
    fn new(dfa: &Dfa<Verdict>, keywords: Vec<ModeKeywords>, lookup: Lookup) -> Self {
        let (dfa, overrun_states) = overrun::put_first(&minimize(dfa), keywords.len());
        let tables = Tables::new(&dfa, Classes::new(dfa.alphabet(), lookup));
        Self { dfa, overrun_states, tables, keywords }
    }
}

impl ModePlan {
    fn new(view: &ByteView, entry: EntryId, keywords: &ModeKeywords, actions: &Actions) -> Self {
        let gaps = gaps::find(view, entry, actions.skip());
        let gap_bytes = gaps.as_ref().map_or(ByteSet::EMPTY, |gaps| gaps.bytes);
        let shortcut = match BlockIndex::new(view, entry, gap_bytes) {
            Some(index) => Shortcut::Blocks(index),
            None => Shortcut::FirstByte(first_byte::table(view, entry, gap_bytes)),
        };
        let absorbed_skip = actions.skip().filter(|&skip| {
            matches!(shortcut, Shortcut::FirstByte(_))
                && keywords.words.iter().all(|word| actions.of(word.rule) != skip)
                && gaps::are_all_skips(view, entry, gap_bytes, skip)
        });
        let table = KeywordTable::new(keywords, actions);
        Self { entry, table, gaps, absorbed_skip, shortcut, code: Code::new(view, entry) }
    }
}
