//! Chooses the automaton to run. A trace is to be read beside a graph, so it takes the one that
//! `lexgen graph` draws.

use std::any::Any;

use lexgen_compiler::automata::nfa::Node;
use lexgen_compiler::automata::subset::Coverage;
use lexgen_compiler::automata::{PatternId, minimize};
use lexgen_compiler::check::{Scope, Stages};
use lexgen_compiler::plan::classes::{Classes, Lookup};
use lexgen_compiler::plan::nfa::NfaTables;
use lexgen_compiler::plan::{Engine, tables};
use lexgen_runtime::__private::{Added, Automaton, Backend, Failures, Lazy, WordList};

use super::action::{self, Action};
use super::load::Loader;
use super::trace::Trace;
use super::{Item, Run};
use crate::grammar::Loaded;
use crate::outcome::Failure;

/// A grammar in the form that the runtime reads.
pub struct Program<'a, B: Backend> {
    pub grammar: &'a Loaded,
    pub(super) automaton: &'static B::Program,
    /// The bits in the memo.
    pub(super) threads: usize,
    /// By mode, the words that are not in the automaton, if any are not.
    pub(super) keywords: Vec<WordList>,
    pub(super) actions: Vec<Action>,
    pub(super) added: Added,
    pub(super) trace: Option<Trace>,
}

/// A program of either kind.
pub enum Chosen<'a> {
    Dfa(Program<'a, Failures<[u64; 0]>>),
    Nfa(Program<'a, Lazy>),
}

impl Chosen<'_> {
    /// The items of `bytes`, which have to be UTF-8 for a grammar of text.
    pub fn lex<'b>(&'b self, bytes: &'b [u8]) -> Box<dyn Iterator<Item = Item> + 'b> {
        match self {
            Self::Dfa(program) => Box::new(Run::new(program, bytes)),
            Self::Nfa(program) => Box::new(Run::new(program, bytes)),
        }
    }

    /// The class of the first character of `text`.
    pub(crate) fn class(&self, text: &str) -> u16 {
        fn of<B: Backend>(program: &Program<B>, text: &str) -> u16 {
            let mut backend = B::NEW;
            backend.automaton(program.automaton).classes().at(text.as_bytes(), 0).0
        }
        match self {
            Self::Dfa(program) => of(program, text),
            Self::Nfa(program) => of(program, text),
        }
    }
}

/// A process runs one grammar.
struct Leak;

impl Loader for Leak {
    fn keep<T: Any>(&mut self, value: T) -> &'static T {
        Box::leak(Box::new(value))
    }
}

/// `grammar` has to come from [`Loaded::interpreted`].
pub fn choose(grammar: &Loaded, is_traced: bool) -> Result<Chosen<'_>, Failure> {
    let trace = is_traced.then_some(Trace::Dfa);
    // A graph has states for the keywords too, if they fit.
    if is_traced && let Some(Stages { dfa, coverage: Coverage::Whole, .. }) = grammar.unhashed() {
        let dfa = minimize(&dfa);
        let tables = tables::Tables::new(&dfa, Classes::new(dfa.alphabet(), Lookup::Small));
        let states = dfa.state_count();
        return Ok(Chosen::Dfa(Program::new(grammar, Leak.tables(&tables, states), states, trace)));
    }
    Ok(match &grammar.plan().engine {
        Engine::Table(plan, lists) => {
            let tables = Leak.tables(&plan.tables, plan.overrun_states);
            let program = Program::new(grammar, tables, plan.overrun_states, trace);
            Chosen::Dfa(Program { keywords: Leak.word_lists(lists), ..program })
        }
        Engine::Lazy(plan) if is_traced => Chosen::Nfa(with_every_state(grammar, plan)?),
        Engine::Lazy(nfa) => {
            Chosen::Nfa(Program::new(grammar, Leak.nfa(nfa), nfa.nodes.len(), None))
        }
        Engine::Code(..) => unreachable!("an interpreted grammar has no hard-coded states"),
    })
}

/// The `plan` leaves out the states that have one empty edge. With that edge twice, they stay.
fn with_every_state<'a>(
    grammar: &'a Loaded,
    plan: &NfaTables,
) -> Result<Program<'a, Lazy>, Failure> {
    let mut nfa = grammar.stages(Scope::Derived)?.nfa;
    for node in &mut nfa.nodes {
        if let Node::Split(targets) = node
            && let [only] = targets[..]
        {
            targets.push(only);
        }
    }
    let mut ids: Vec<_> = (0..plan.ranks.len()).map(PatternId::new).collect();
    ids.sort_by_key(|id| plan.ranks[id.index()]);
    let whole = NfaTables::new(&nfa, ids.into_iter().zip(plan.patterns.clone()).collect());
    Ok(Program::new(grammar, Leak.nfa(&whole), whole.nodes.len(), Some(Trace::of_nfa(&nfa))))
}

impl<'a, B: Backend> Program<'a, B> {
    fn new(
        grammar: &'a Loaded,
        automaton: &'static B::Program,
        threads: usize,
        trace: Option<Trace>,
    ) -> Self {
        let actions = action::load(&mut Leak, &grammar.compiled);
        let added = action::added(&mut Leak, &grammar.compiled);
        Self { grammar, automaton, threads, keywords: Vec::new(), actions, added, trace }
    }
}
