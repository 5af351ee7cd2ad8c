//! Everything besides the text that decides which rules a search tries.

use lexgen_tables::conditions::{ConditionBits, Enabled};

/// Evaluates the guard with a number, which is the `when` of some rules.
pub trait Guards: Fn(u16) -> bool + Copy {}

impl<F: Fn(u16) -> bool + Copy> Guards for F {}

/// Which rules apply to the next token. It extends the start condition of lex, which is only a mode.
#[derive(Clone, Copy)]
pub struct StartCondition<G> {
    /// The current mode.
    pub mode: u8,
    /// The class of the previous token.
    pub previous: u16,
    /// The [`Guards`]. They are asked only when a token depends on them.
    pub guards: G,
}

impl<G: Guards> StartCondition<G> {
    /// Those of an automaton's `conditions` that hold.
    #[inline(always)]
    pub fn enabled(self, conditions: &ConditionBits) -> Enabled {
        conditions.enabled(self.previous, self.guards)
    }
}
