//! The lazy back end: the subset construction at run time, for the states that the input reaches.
//!
//! A move that is in the `cache` costs one load, and any other a step of the `nfa`. A full cache
//! is emptied, so at worst a symbol costs time linear in the size of the NFA.
//!
//! Every function is `#[inline]`, so that only a crate that uses it has to compile it.

mod cache;
mod dfa;
mod nfa;

use alloc::boxed::Box;
use alloc::vec::Vec;

use dfa::Dfa;
pub use nfa::Nfa;

use super::automaton::Automaton;
use super::backend::Backend;
use super::memo::{Failures, Memo};
use super::run;
use crate::scan::outcome::Match;
use crate::text::bytes::input::Input;

/// What a lexer of the lazy back end keeps. It allocates when it is first used.
pub struct Lazy {
    failures: Failures<Vec<u64>>,
    work: Option<Box<Work>>,
}

struct Work {
    dfa: Dfa,
    probe: Failures<Vec<u64>>,
    scratch: Vec<u64>,
}

impl Work {
    #[inline]
    fn new(nfa: &'static Nfa) -> Box<Self> {
        let scratch = alloc::vec![0; nfa.nodes.len().div_ceil(64)];
        let probe = Failures { at: 0, threads: scratch.clone() };
        Box::new(Self { dfa: Dfa::new(nfa), probe, scratch })
    }
}

impl Backend for Lazy {
    type Program = Nfa;

    const NEW: Self = Self { failures: Failures { at: 0, threads: Vec::new() }, work: None };

    #[inline]
    fn automaton(&mut self, nfa: &'static Nfa) -> impl Automaton {
        &mut self.work.get_or_insert_with(|| Work::new(nfa)).dfa
    }

    #[inline]
    fn scan(&mut self, nfa: &'static Nfa, entry: u16, input: &Input, at: usize) -> Match {
        let Work { dfa, probe, scratch } = &mut **self.work.get_or_insert_with(|| Work::new(nfa));
        self.failures.threads.resize(scratch.len(), 0);
        run::scan(dfa, entry, input, at, Memo::new(&mut self.failures, probe, scratch), |_| ())
    }

    #[inline]
    fn forget(&mut self) {
        self.failures.at = 0;
        self.failures.threads.clear();
    }

    #[inline]
    fn inherit(&mut self, other: &mut Self) {
        self.work = other.work.take();
    }
}

/// A clone starts with an empty cache, so that making one is cheap.
impl Clone for Lazy {
    #[inline]
    fn clone(&self) -> Self {
        let failures =
            if self.failures.at == 0 { Self::NEW.failures } else { self.failures.clone() };
        Self { failures, work: None }
    }
}
