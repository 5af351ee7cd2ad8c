//! What the back ends have in common, for everything in the runtime that needs an automaton.

use core::panic::{RefUnwindSafe, UnwindSafe};

use super::automaton::Automaton;
use super::memo::{Failures, Memo};
use super::tables::Tables;
use crate::scan::outcome::Match;
use crate::text::bytes::input::Input;

/// What a lexer keeps from one token to the next in order to run its automaton.
pub trait Backend: Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {
    /// What the derive embeds.
    type Program: 'static;

    /// Knows nothing yet.
    const NEW: Self;

    /// The automaton of `program`.
    fn automaton(&mut self, program: &'static Self::Program) -> impl Automaton;

    /// Runs the interpreter.
    fn scan(
        &mut self,
        program: &'static Self::Program,
        entry: u16,
        input: &Input,
        at: usize,
    ) -> Match;

    /// Forgets what it has learnt of the input.
    fn forget(&mut self);

    /// Takes what `other` has learnt of the program.
    fn inherit(&mut self, _other: &mut Self) {}
}

/// With a DFA from compile time, hard-coded or not, there is only the memo to keep.
impl<const WORDS: usize> Backend for Failures<[u64; WORDS]> {
    type Program = Tables;

    const NEW: Self = Self { at: 0, threads: [0; WORDS] };

    #[inline(always)]
    fn automaton(&mut self, tables: &'static Tables) -> impl Automaton {
        tables
    }

    #[inline(always)]
    fn scan(&mut self, tables: &'static Tables, entry: u16, input: &Input, at: usize) -> Match {
        let (mut probe, mut scratch) = (Self::NEW, [0; WORDS]);
        tables.scan(entry, input, at, Memo::new(self, &mut probe, &mut scratch))
    }

    #[inline(always)]
    fn forget(&mut self) {
        *self = Self::NEW;
    }
}
