//! Makes every decision about how to lex, and records it as plain data. The emitter only spells a
//! [`Plan`] out, and the `lexgen` command runs one directly.
//!
//! These modules decide what the code back end generates:
//!
//! | Module | Decides |
//! | --- | --- |
//! | [`fast_path`] | Which shortcut each mode has, and which modes share theirs. Start here. |
//! | [`budget`] | Which modes and states get code, so that the build stays quick. |
//! | `skipped_bytes` | Which bytes are skipped before a token without the DFA. |
//! | `runs` | Which sets of bytes have runs that are speculated to be tokens. |
//! | [`speculation`] | Which of those speculations the DFA agrees with. |
//! | [`first_byte`] | Which tokens are one byte, in a mode that does not speculate. |
//! | [`states`] | What the code of each state does. |
//! | [`flow`] | How states nest as blocks and loops, so that an edge is a direct jump. |
//! | [`next_byte`] | Which assertions and lookaheads the next byte decides. |
//! | [`vector_scan`] | Which self-loops become vector scans. |
//! | `shared_scan` | Which of those scans share the vectors that they read. |
//! | [`vector_test`] | Which vector comparisons test for a set of bytes. |
//! | [`lanes`] | Whether matches are found in batches, and by which automaton. |
//! | `obstacle` | Nothing. It tells `lexgen check` why a mode does not speculate. |
//!
//! These write the formats of [`lexgen_tables`]. Each has a type that owns the slices, with a `view`:
//!
//! | Module | Writes |
//! | --- | --- |
//! | [`classes`] | The map from symbols to classes. |
//! | [`dfa`], [`nfa`] | The compressed DFA, and the NFA of the lazy back end. |
//! | `accept` | The actions that depend on what follows a match. |
//! | [`conditions`] | Which rules the previous token and the guards switch on. |
//! | [`expected`] | The token that an error in each state was on the way to. |
//! | [`keyword_table`], `perfect_hash` | The keywords of the code back end. |
//! | [`word_list`] | The keywords of the table back end. |
//! | `groups`, `closer` | The search for a rule's groups, and for its closer. |
//!
//! `dfa_plan` minimizes the DFA, and `memo_states` finds the states that the memo of failures has to
//! track. [`byte_set`] and `byte_view` present the DFA's edges as sets of bytes.

mod accept;
pub mod budget;
pub mod byte_set;
mod byte_view;
pub mod classes;
mod closer;
pub mod conditions;
pub mod dfa;
mod dfa_plan;
pub mod expected;
pub mod fast_path;
pub mod first_byte;
pub mod flow;
mod groups;
pub mod keyword_table;
pub mod lanes;
mod memo_states;
pub mod next_byte;
pub mod nfa;
#[cfg(feature = "inspect")]
pub mod obstacle;
mod perfect_hash;
mod runs;
mod shared_scan;
mod skipped_bytes;
pub mod speculation;
pub mod states;
pub mod vector_scan;
pub mod vector_test;
pub mod word_list;

#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use classes::Lookup;
use closer::OwnedCloser;
use conditions::OwnedChoices;
pub use dfa_plan::DfaPlan;
use fast_path::{CodePlan, FastPath, ModePlan};
use groups::OwnedGroupTables;
use lanes::{LanePlan, NoLanes};
use lexgen_tables::action::ModeChange;
use lexgen_tables::closer::Closer;
use lexgen_tables::conditions::Choices;
use lexgen_tables::groups::GroupTables;
use lexgen_tables::lanes::LaneTables;
use nfa::OwnedNfaTables;
use word_list::OwnedWordList;

use crate::check::{Checked, CheckedAutomaton, Groups, Trailing};
use crate::grammar::action::Actions;
use crate::grammar::{self, Backend, Grammar, ModeId, RuleId};

/// How to lex one enum.
pub struct Plan {
    /// What finds the matches.
    pub engine: Engine,
    /// What finds matches in batches, or why nothing does.
    pub lanes: Result<LanePlan, NoLanes>,
    /// The rules that have trailing context.
    pub trailing: Vec<(RuleId, Trailing)>,
    /// The rules that use groups, with the names of those.
    pub groups: BTreeMap<RuleId, Groups>,
    /// Whether some rule matches NUL on purpose, so that a stream cannot take NUL for a sign of UTF-16.
    pub matches_nul: bool,
    choices: Option<OwnedChoices>,
    group_tables: BTreeMap<RuleId, OwnedGroupTables>,
    closers: BTreeMap<RuleId, OwnedCloser>,
}

/// What each back end runs.
pub enum Engine {
    /// Generated code, and the tables that it falls back on.
    Code(DfaPlan, CodePlan),
    /// The tables of the DFA, and for each mode its keywords, if it has any.
    Table(DfaPlan, Vec<Option<OwnedWordList>>),
    /// The NFA.
    Lazy(OwnedNfaTables),
}

impl Plan {
    pub(crate) fn new(checked: Checked, grammar: &Grammar, actions: &Actions) -> Self {
        let Checked { automaton, trailing, groups, matches_nul } = checked;
        let engine = match automaton {
            CheckedAutomaton::Dfa(dfa, keywords) if grammar.options.backend == Backend::Code => {
                let plan = DfaPlan::new(&dfa, keywords, Lookup::Quick);
                let code = CodePlan::new(&plan, actions);
                Engine::Code(plan, code)
            }
            CheckedAutomaton::Dfa(dfa, keywords) => {
                let lists = keywords.iter().map(OwnedWordList::new).collect();
                Engine::Table(DfaPlan::new(&dfa, keywords, Lookup::Small), lists)
            }
            CheckedAutomaton::Nfa(nfa, patterns) => {
                Engine::Lazy(OwnedNfaTables::new(&nfa, patterns))
            }
        };
        let lanes = match &engine {
            Engine::Code(dfa, code) => LanePlan::new(grammar, actions, dfa, &code.paths[0]),
            Engine::Table(..) | Engine::Lazy(_) => Err(NoLanes::Backend),
        };
        let group_tables =
            groups.iter().map(|(&rule, groups)| (rule, OwnedGroupTables::new(groups))).collect();
        let closer = |(id, rule)| Some((id, OwnedCloser::new(rule, groups.get(&id))?));
        let closers = grammar.rules().filter_map(closer).collect();
        let choices = OwnedChoices::new(&actions.choices);
        Self { engine, lanes, trailing, groups, matches_nul, choices, group_tables, closers }
    }

    /// The table of the choices that conditions decide, if there are any.
    pub fn choices(&self) -> Option<Choices<'_>> {
        self.choices.as_ref().map(OwnedChoices::view)
    }

    /// The tables that find the groups of `rule`, if it uses any.
    pub fn group_tables(&self, rule: RuleId) -> Option<GroupTables<'_>> {
        self.group_tables.get(&rule).map(OwnedGroupTables::view)
    }

    /// The closer of `rule`, if it is `nested` or `delimited`.
    pub fn closer(&self, rule: RuleId) -> Option<Closer<'_>> {
        Some(self.closers.get(&rule)?.view(self.group_tables.get(&rule)))
    }

    /// The tables of the lanes, if the enum has any.
    pub fn lane_tables(&self) -> Option<LaneTables<'_>> {
        let keywords = self.fast_paths().first()?.keywords.as_ref();
        Some(self.lanes.as_ref().ok()?.view(keywords.map(|table| table.view())))
    }

    /// The DFA, unless it is built at run time.
    pub fn dfa(&self) -> Option<&DfaPlan> {
        match &self.engine {
            Engine::Code(plan, _) | Engine::Table(plan, _) => Some(plan),
            Engine::Lazy(_) => None,
        }
    }

    /// Whether the search for the next match can return the action that only skips. If it cannot, and
    /// no callback skips, `next` has no loop. LLVM then hoists no loop invariants into each call of it.
    pub fn finds_skips(&self) -> bool {
        let Engine::Code(_, code) = &self.engine else { return true };
        !code.interpreted.is_empty() || code.paths.iter().any(|path| path.absorbed_skip.is_none())
    }

    /// Each mode that has generated code, together with its fast path.
    pub fn modes(&self) -> impl Iterator<Item = (&FastPath, &ModePlan)> {
        self.fast_paths().iter().flat_map(|path| path.modes.iter().map(move |mode| (path, mode)))
    }

    /// The fast paths. Only the code back end has any.
    pub fn fast_paths(&self) -> &[FastPath] {
        match &self.engine {
            Engine::Code(_, code) => &code.paths,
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
