//! Every decision about how to lex, as plain data. The emitter only spells it out.
//!
//! | Analysis | Decides |
//! | --- | --- |
//! | [`keyword_table`], [`perfect_hash`] | The tables in which keywords are looked up. |
//! | [`gaps`] | Which bytes are skipped before a token without the DFA. |
//! | [`fast_path`] | Which modes have bitmaps, and which share them. |
//! | [`runs`] | Which runs of bytes are guessed to be tokens. |
//! | [`block_index`] | Which tokens can be read off the bitmaps of a 64-byte block. |
//! | [`first_byte`] | Else, which tokens are one byte. |
//! | `obstacle` | Nothing: it tells the `lexgen` command why guesses are not made. |
//! | [`next_byte`] | Which assertions and lookaheads one byte settles. |
//! | [`vector_scan`] | Which self-loops become vector scans, and which of those look for pairs. |
//! | [`shared_scan`] | Which of those scans read one vector between them. |
//! | [`overrun`] | Which states the memo has to track. |
//! | [`flow`] | How states nest as blocks and loops, so that a jump is a jump. |
//! | [`dfa`], [`classes`] | The compressed form of the DFA. |
//! | [`word_list`] | The compact form of the keywords, for the table back end. |
//! | [`nfa`] | The form of the NFA, for the lazy back end. |
//! | [`groups`] | The form of the automata that find groups. |

pub mod accept;
pub mod block_index;
pub mod byte_set;
mod byte_view;
pub mod classes;
mod closer;
pub mod dfa;
pub mod fast_path;
pub mod first_byte;
pub mod flow;
pub mod gaps;
pub mod groups;
pub mod keyword_table;
pub mod next_byte;
pub mod nfa;
#[cfg(feature = "inspect")]
pub mod obstacle;
pub mod overrun;
pub mod perfect_hash;
pub mod runs;
pub mod shared_scan;
pub mod states;
pub mod vector_scan;
pub mod vector_test;
pub mod word_list;

#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use classes::Lookup;
use closer::OwnedCloser;
use dfa::OwnedDfaTables;
use fast_path::{FastPath, ModePlan};
use groups::OwnedGroupTables;
use lexgen_tables::action::ModeChange;
use lexgen_tables::closer::Closer;
use lexgen_tables::groups::GroupTables;
use nfa::OwnedNfaTables;
use word_list::OwnedWordList;

use crate::automata::{Dfa, minimize};
use crate::check::{AcceptList, Checked, CheckedAutomaton, Groups, ModeKeywords, Trailing};
use crate::grammar::action::Actions;
use crate::grammar::{self, Backend, Grammar, ModeId, RuleId};

/// How to lex one enum.
pub struct Plan {
    /// What finds the matches.
    pub engine: Engine,
    /// The rules that have trailing context.
    pub trailing: Vec<(RuleId, Trailing)>,
    /// Those that use groups.
    pub groups: BTreeMap<RuleId, Groups>,
    /// Whether some rule matches NUL on purpose, so that a stream cannot take NUL for a sign of UTF-16.
    pub matches_nul: bool,
    group_tables: BTreeMap<RuleId, OwnedGroupTables>,
    closers: BTreeMap<RuleId, OwnedCloser>,
}

/// What each back end runs.
pub enum Engine {
    /// Fast paths for the modes, with the tables to fall back on.
    Code(DfaPlan, Vec<FastPath>),
    /// The tables, and the keywords of each mode.
    Table(DfaPlan, Vec<Option<OwnedWordList>>),
    /// The NFA.
    Lazy(OwnedNfaTables),
}

/// A DFA that is built at compile time.
pub struct DfaPlan {
    /// The minimal DFA. The states that can overrun come first.
    pub dfa: Dfa<AcceptList>,
    /// How many those are.
    pub memo_states: usize,
    /// The DFA as the runtime reads it.
    pub tables: OwnedDfaTables,
    /// The words that are not in it, by mode.
    pub keywords: Vec<ModeKeywords>,
}

impl Plan {
    pub(crate) fn new(checked: Checked, grammar: &Grammar, actions: &Actions) -> Self {
        let Checked { automaton, trailing, groups, matches_nul } = checked;
        let engine = match automaton {
            CheckedAutomaton::Dfa(dfa, keywords) if grammar.options.backend == Backend::Code => {
                let plan = DfaPlan::new(&dfa, keywords, Lookup::Quick);
                let paths = fast_path::plan(&plan.dfa, plan.memo_states, &plan.keywords, actions);
                Engine::Code(plan, paths)
            }
            CheckedAutomaton::Dfa(dfa, keywords) => {
                let lists = keywords
                    .iter()
                    .map(|mode| OwnedWordList::new(mode, actions))
                    .collect::<Vec<_>>();
                Engine::Table(DfaPlan::new(&dfa, keywords, Lookup::Small), lists)
            }
            CheckedAutomaton::Nfa(nfa, patterns) => {
                Engine::Lazy(OwnedNfaTables::new(&nfa, patterns))
            }
        };
        let group_tables =
            groups.iter().map(|(&rule, groups)| (rule, OwnedGroupTables::new(groups))).collect();
        let closer = |(id, rule)| Some((id, OwnedCloser::new(rule, groups.get(&id))?));
        let closers = grammar.rules().filter_map(closer).collect();
        Self { engine, trailing, groups, matches_nul, group_tables, closers }
    }

    /// The tables that find the groups of `rule`, if it uses any.
    pub fn group_tables(&self, rule: RuleId) -> Option<GroupTables<'_>> {
        self.group_tables.get(&rule).map(OwnedGroupTables::view)
    }

    /// The closer of `rule`, if it is `nested` or `delimited`.
    pub fn closer(&self, rule: RuleId) -> Option<Closer<'_>> {
        Some(self.closers.get(&rule)?.view(self.group_tables.get(&rule)))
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
        let paths = self.fast_paths();
        paths.is_empty() || paths.iter().any(|path| path.absorbed_skip.is_none())
    }

    /// Each mode that has a fast path, with that.
    pub fn modes(&self) -> impl Iterator<Item = (&FastPath, &ModePlan)> {
        self.fast_paths().iter().flat_map(|path| path.modes.iter().map(move |mode| (path, mode)))
    }

    /// The fast paths. Only the hard-coded back end has any.
    pub fn fast_paths(&self) -> &[FastPath] {
        match &self.engine {
            Engine::Code(_, paths) => paths,
            Engine::Table(..) | Engine::Lazy(_) => &[],
        }
    }
}

/// A rule's `change` of mode, as the runtime carries it out.
pub fn mode_change(change: Option<grammar::ModeChange>) -> ModeChange {
    let number = |mode: ModeId| mode.index() as u8;
    match change {
        None => ModeChange::Stay,
        Some(grammar::ModeChange::Pop) => ModeChange::Pop,
        Some(grammar::ModeChange::Push(mode)) => ModeChange::Push(number(mode)),
        Some(grammar::ModeChange::Switch(mode)) => ModeChange::Switch(number(mode)),
        Some(grammar::ModeChange::SwitchAndPush(first, second)) => {
            ModeChange::SwitchAndPush(number(first), number(second))
        }
    }
}

impl DfaPlan {
    fn new(dfa: &Dfa<AcceptList>, keywords: Vec<ModeKeywords>, lookup: Lookup) -> Self {
        let (dfa, memo_states) = overrun::put_first(&minimize(dfa), keywords.len());
        let tables = OwnedDfaTables::new(&dfa, lookup, memo_states);
        Self { dfa, memo_states, tables, keywords }
    }
}
