//! Chooses the automaton that the command runs.
//!
//! Usually that is the one in the plan. A trace is meant to be read beside the output of `lexgen
//! graph`, so it runs the automaton that is drawn there instead.

use std::borrow::Cow;

use lexgen_compiler::automata::minimize;
use lexgen_compiler::automata::nfa::Node;
use lexgen_compiler::automata::subset::Coverage;
use lexgen_compiler::check::{Scope, Stages};
use lexgen_compiler::plan::Engine;
use lexgen_compiler::plan::classes::Lookup;
use lexgen_compiler::plan::conditions::OwnedConditionBits;
use lexgen_compiler::plan::dfa::OwnedDfaTables;
use lexgen_compiler::plan::nfa::OwnedNfaTables;
use lexgen_compiler::plan::word_list::OwnedWordList;
use lexgen_runtime::__private::{Backend, DfaTables, Failures, Lazy, NfaTables};

use super::trace::Trace;
use crate::grammar::LoadedGrammar;
use crate::outcome::Failure;

/// A back end that runs on the tables of a plan, without generated code.
pub trait Interpreted: Backend {
    /// The tables as the plan owns them.
    type Tables: Clone + 'static;

    /// The view of `tables` that the back end reads.
    fn view(tables: &Self::Tables) -> Self::Program<'_>;

    /// The number of bits that the memo of failures needs for `tables`.
    fn threads(tables: &Self::Tables) -> usize;
}

impl<const WORDS: usize> Interpreted for Failures<[u64; WORDS]> {
    type Tables = OwnedDfaTables;

    fn view(tables: &OwnedDfaTables) -> DfaTables<'_> {
        tables.view()
    }

    fn threads(tables: &OwnedDfaTables) -> usize {
        tables.view().memo_bits()
    }
}

impl Interpreted for Lazy {
    type Tables = OwnedNfaTables;

    fn view(tables: &OwnedNfaTables) -> NfaTables<'_> {
        tables.view()
    }

    fn threads(tables: &OwnedNfaTables) -> usize {
        tables.view().nodes.len()
    }
}

/// A grammar, with the tables by which the back end `B` lexes it.
pub struct Program<'a, B: Interpreted> {
    pub grammar: &'a LoadedGrammar,
    pub(super) tables: Cow<'a, B::Tables>,
    /// By mode, the keywords that are not in the automaton. It is empty if all are.
    pub(super) keywords: &'a [Option<OwnedWordList>],
    /// How to name states, if the run is traced.
    pub(super) trace: Option<Trace>,
}

/// A [`Program`] for either kind of automaton.
pub enum Chosen<'a> {
    Dfa(Program<'a, Failures<[u64; 0]>>),
    Nfa(Program<'a, Lazy>),
}

impl Chosen<'_> {
    /// The class of the first character of `text`.
    pub(crate) fn class(&self, text: &str) -> u16 {
        let classes = match self {
            Self::Dfa(program) => program.tables.view().classes,
            Self::Nfa(program) => program.tables.view().classes,
        };
        classes.at(text.as_bytes(), 0).0
    }
}

/// The program for `grammar`, which has to come from [`LoadedGrammar::interpreted`].
pub fn choose(grammar: &LoadedGrammar, is_traced: bool) -> Result<Chosen<'_>, Failure> {
    let trace = is_traced.then_some(Trace::Dfa);
    // A graph has states for the keywords too, if they fit.
    if is_traced
        && let Some(Stages { dfa, coverage: Coverage::Whole, .. }) = grammar.unhashed()
        && OwnedConditionBits::are_few_enough(&dfa)
    {
        let dfa = minimize(&dfa);
        let tables = OwnedDfaTables::new(&dfa, Lookup::Small, dfa.state_count());
        return Ok(Chosen::Dfa(Program::new(grammar, Cow::Owned(tables), trace)));
    }
    Ok(match &grammar.plan().engine {
        Engine::Table(plan, keywords) => {
            let program = Program::new(grammar, Cow::Borrowed(&plan.tables), trace);
            Chosen::Dfa(Program { keywords, ..program })
        }
        Engine::Lazy(tables) if is_traced => Chosen::Nfa(with_every_state(grammar, tables)?),
        Engine::Lazy(tables) => Chosen::Nfa(Program::new(grammar, Cow::Borrowed(tables), None)),
        Engine::Code(..) => unreachable!("an interpreted grammar has no hard-coded states"),
    })
}

/// A traced program that has every NFA state of the graph. The `planned` tables leave out the states
/// that have only one empty edge. Doubling that edge keeps them, and changes no match.
fn with_every_state<'a>(
    grammar: &'a LoadedGrammar,
    planned: &OwnedNfaTables,
) -> Result<Program<'a, Lazy>, Failure> {
    let mut nfa = grammar.stages(Scope::Derived)?.nfa;
    for node in &mut nfa.nodes {
        if let Node::Split(targets) = node
            && let [only] = targets[..]
        {
            targets.push(only);
        }
    }
    let tables = OwnedNfaTables::new(&nfa, planned.ranked.clone());
    Ok(Program::new(grammar, Cow::Owned(tables), Some(Trace::Nfa { entries: nfa.entries.len() })))
}

impl<'a, B: Interpreted> Program<'a, B> {
    fn new(grammar: &'a LoadedGrammar, tables: Cow<'a, B::Tables>, trace: Option<Trace>) -> Self {
        Self { grammar, tables, keywords: &[], trace }
    }
}
