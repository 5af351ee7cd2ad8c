//! The tables for rules that `after`, `not_after` or `when` switch on and off.
//!
//! A condition is decided by the *class* of the previous token and by *guards*, the user's predicates
//! on the extras. Both are numbered from 0. A condition is applied in one of two ways:
//!
//! - If it cannot change how long a token is, the automaton reports one of the [`Choices`], which is
//!   then turned into an action. Contextual keywords are of this kind, and they keep all fast paths.
//! - Any other condition has a bit in [`Enabled`]. The interpreter takes a state for dead if only
//!   disabled rules can match from it, so a rule that is off reads no input.

use core::hint::select_unpredictable;

use crate::action::NO_ACTION;
use crate::read_u16;

/// The most conditions that can have a bit in [`Enabled`].
pub const MAX_CONDITIONS: usize = u64::BITS as usize - 1;

/// In [`ConditionBits::guards`], the entry of a condition that has no guard.
pub const NO_GUARD: u16 = u16::MAX;

/// The number of the first [`GuardTest`]. Actions and choices are numbered below it.
pub const FIRST_GUARD_TEST: u16 = 0x8000;

/// A set of conditions, with a bit for each. Bit 0 stands for the rules that have no condition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Enabled(pub u64);

impl Enabled {
    /// Only the rules that have no condition.
    pub const UNCONDITIONAL: Self = Self(1);

    /// Whether the condition with this `bit` is in the set.
    #[inline(always)]
    pub fn contains(self, bit: u8) -> bool {
        self.0 >> bit & 1 == 1
    }
}

/// What the conditions of an automaton ask for. Both slices are empty if it has none.
#[derive(Clone, Copy)]
pub struct ConditionBits<'t> {
    /// For each class of previous tokens, the conditions that allow it.
    pub by_previous: &'t [[u8; 8]],
    /// For each condition from bit 1 on, the number of its guard or [`NO_GUARD`].
    pub guards: &'t [[u8; 2]],
}

impl ConditionBits<'_> {
    /// Whether the automaton has no conditions.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.guards.is_empty()
    }

    /// The conditions that hold after a token of the class `previous`. `holds` evaluates a guard.
    #[inline(always)]
    pub fn enabled(&self, previous: u16, holds: impl Fn(u16) -> bool) -> Enabled {
        if self.is_empty() {
            return Enabled::UNCONDITIONAL;
        }
        let mut bits = u64::from_le_bytes(self.by_previous[usize::from(previous)]);
        for (index, guard) in self.guards.iter().map(read_u16).enumerate() {
            if guard != NO_GUARD && !holds(guard) {
                bits &= !(2 << index);
            }
        }
        Enabled(bits)
    }
}

/// Actions that stand for other actions, depending on the previous token and on guards.
#[derive(Clone, Copy)]
pub struct Choices<'t> {
    /// The action number of the first choice.
    pub first: u16,
    /// The number of choices.
    pub count: u16,
    /// For each class of previous tokens, a row with the outcome of each choice and one unused cell.
    /// An outcome is an action, the number of a guard test, or [`NO_ACTION`] if no rule applies.
    pub outcomes: &'t [[u8; 2]],
    /// The guard tests, by [`GuardTest::encode`].
    pub tests: &'t [[u8; 6]],
}

/// An outcome of a choice that depends on a guard.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct GuardTest {
    /// The number of the guard.
    pub guard: u16,
    /// The action if the guard holds.
    pub then: u16,
    /// The outcome if it does not.
    pub otherwise: u16,
}

impl GuardTest {
    /// The record for [`Choices::tests`].
    #[inline]
    pub fn encode(self) -> [u8; 6] {
        let [[a, b], [c, d], [e, f]] =
            [self.guard, self.then, self.otherwise].map(u16::to_le_bytes);
        [a, b, c, d, e, f]
    }
}

impl Choices<'_> {
    /// What `action` stands for after a token of the class `previous`, which is `action` itself unless
    /// it is a choice. `holds` evaluates a guard. Only guards cost a branch.
    #[inline(always)]
    pub fn resolve(&self, action: u16, previous: u16, holds: impl Fn(u16) -> bool) -> u16 {
        let choice = action.wrapping_sub(self.first);
        let is_choice = choice < self.count;
        let column = select_unpredictable(is_choice, choice, self.count) as usize;
        let outcome = &self.outcomes[previous as usize * (self.count as usize + 1) + column];
        let mut action = select_unpredictable(is_choice, read_u16(outcome), action);
        while !self.tests.is_empty() && (FIRST_GUARD_TEST..NO_ACTION).contains(&action) {
            let fields = self.tests[usize::from(action - FIRST_GUARD_TEST)].as_chunks().0;
            action = read_u16(&fields[if holds(read_u16(&fields[0])) { 1 } else { 2 }]);
        }
        action
    }
}
