//! The lazy back end: the subset construction at run time, for only the states that the input reaches.
//!
//! A move that is in the cache costs one load, and any other costs a step of the NFA. A full cache is
//! emptied, so at worst a symbol takes time linear in the size of the NFA.
//!
//! | Module | Job |
//! | --- | --- |
//! | [`closure`] | The epsilon closure of a set of NFA nodes, and its move on a symbol. |
//! | [`cache`] | Stores the DFA states that have been built, in bounded memory. |
//! | [`dfa`] | Builds those states, and presents them as an [`Automaton`]. |
//!
//! Every function is `#[inline]`, so that only a crate that uses this back end has to compile it.

mod cache;
mod closure;
mod dfa;

use alloc::boxed::Box;
use alloc::vec::Vec;

use dfa::{LazyDfa, StateBuilder};
use lexgen_tables::conditions::{ConditionBits, Enabled};
use lexgen_tables::nfa::NfaTables;

use super::automaton::Automaton;
use super::backend::Backend;
use super::memo::{Failures, Memo};
use super::run;
use crate::scan::outcome::Match;
use crate::text::bytes::input::Input;

/// What a lexer of the lazy back end keeps between tokens. It allocates when it is first used.
pub struct Lazy {
    failures: Failures<Vec<u64>>,
    workspace: Option<Box<Workspace>>,
}

/// The part of a [`Lazy`] that does not depend on the input.
struct Workspace {
    states: StateBuilder,
    /// The working space of the [`Memo`].
    probe: Failures<Vec<u64>>,
    scratch: Vec<u64>,
}

impl Workspace {
    #[inline]
    fn new(nfa: &NfaTables) -> Box<Self> {
        let scratch = alloc::vec![0; nfa.nodes.len().div_ceil(64)];
        let probe = Failures { at: 0, threads: scratch.clone() };
        Box::new(Self { states: StateBuilder::new(nfa), probe, scratch })
    }
}

impl Backend for Lazy {
    type Program<'t> = NfaTables<'t>;

    const NEW: Self = Self { failures: Failures { at: 0, threads: Vec::new() }, workspace: None };

    #[inline]
    fn conditions<'a>(nfa: &'a NfaTables<'_>) -> &'a ConditionBits<'a> {
        &nfa.patterns.conditions
    }

    #[inline]
    fn automaton<'a, 't: 'a>(
        &'a mut self,
        nfa: &'a NfaTables<'t>,
        enabled: Enabled,
    ) -> impl Automaton {
        LazyDfa {
            nfa,
            enabled,
            states: &mut self.workspace.get_or_insert_with(|| Workspace::new(nfa)).states,
        }
    }

    #[inline]
    fn scan(
        &mut self,
        nfa: &NfaTables,
        entry: u16,
        enabled: Enabled,
        input: &Input,
        at: usize,
    ) -> Match {
        let Workspace { states, probe, scratch } =
            &mut **self.workspace.get_or_insert_with(|| Workspace::new(nfa));
        self.failures.threads.resize(scratch.len(), 0);
        let memo = Memo::new(&mut self.failures, probe, scratch);
        run::scan(LazyDfa { nfa, enabled, states }, entry, input, at, memo, |_| ())
    }

    #[inline]
    fn has_failures(&self) -> bool {
        self.failures.at != 0
    }

    #[inline]
    fn forget(&mut self) {
        self.failures.at = 0;
        self.failures.threads.clear();
    }

    #[inline]
    fn take_cache_from(&mut self, other: &mut Self) {
        self.workspace = other.workspace.take();
    }
}

/// A clone starts with an empty cache, so that making one is cheap.
impl Clone for Lazy {
    #[inline]
    fn clone(&self) -> Self {
        let failures = if self.has_failures() { self.failures.clone() } else { Self::NEW.failures };
        Self { failures, workspace: None }
    }
}
