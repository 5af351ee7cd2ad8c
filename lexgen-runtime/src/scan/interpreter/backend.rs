//! The interface to a back end, through which the rest of the scan gets at an automaton.

use core::panic::{RefUnwindSafe, UnwindSafe};

use lexgen_tables::conditions::{ConditionBits, Enabled};

use super::automaton::Automaton;
use crate::scan::outcome::Match;
use crate::text::bytes::input::Input;

/// The view of the tables that the back end `B` runs.
pub type Program<'t, B> = <B as Backend>::Program<'t>;

/// What a lexer keeps from one token to the next in order to run its automaton.
///
/// It borrows no tables: each call is given them, and they must be the same in every call.
pub trait Backend: Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {
    /// The view of the tables that describe the automaton.
    type Program<'t>;

    /// The value before the first token.
    const NEW: Self;

    /// The conditions that switch rules of `program` on and off.
    fn conditions<'a>(program: &'a Self::Program<'_>) -> &'a ConditionBits<'a>;

    /// The automaton of the `enabled` rules of `program`.
    fn automaton<'a, 't: 'a>(
        &'a mut self,
        program: &'a Self::Program<'t>,
        enabled: Enabled,
    ) -> impl Automaton;

    /// The next match of the `enabled` rules of `entry` from `at` on, by the interpreter.
    fn scan(
        &mut self,
        program: &Self::Program<'_>,
        entry: u16,
        enabled: Enabled,
        input: &Input,
        at: usize,
    ) -> Match;

    /// Whether the memo holds any failures.
    fn has_failures(&self) -> bool;

    /// Empties the memo, whose failures hold only for the input in which they were found.
    fn forget(&mut self);

    /// Takes over the states that `other` has built, if this back end builds any at run time.
    fn take_cache_from(&mut self, _other: &mut Self) {}
}
