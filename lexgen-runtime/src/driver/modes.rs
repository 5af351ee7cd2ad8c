//! Modes, which choose the rules that apply. A grammar has the least type of them that will do.

use core::panic::{RefUnwindSafe, UnwindSafe};

pub use lexgen_tables::action::ModeChange;

use super::error::Error;
use super::indentation::Blocks;
use crate::text::Offset;

/// The modes of a lexer. The defaults are those of `()`, which an enum without modes has.
pub trait Modes:
    Clone + PartialEq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static
{
    /// The first mode, with none pushed.
    const INITIAL: Self;
    /// Whether these are [`Adding`](super::added::Adding).
    const ADDS_TOKENS: bool = false;

    /// The mode whose rules apply.
    #[inline(always)]
    fn current(&self) -> u8 {
        0
    }

    /// How many are pushed.
    #[inline(always)]
    fn depth(&self) -> u16 {
        0
    }

    /// Replaces the current mode.
    #[inline(always)]
    fn switch(&mut self, _mode: u8) {}

    /// Carries out `change`, or does nothing and says why.
    #[inline(always)]
    fn change(&mut self, _change: ModeChange) -> Result<(), Error> {
        Ok(())
    }

    /// Whether a rule that began with this mode and depth may leave the lexer `at` the start of its
    /// match.
    #[inline(always)]
    fn allows_stall(&mut self, _before: (u8, u16), _at: Offset) -> bool {
        false
    }

    /// Moves them with their lexer, `from` one offset `to` another. Whatever has no bearing on what
    /// comes next is forgotten, so those that will act alike are equal.
    #[inline(always)]
    fn shift(&mut self, _from: Offset, _to: Offset) {}

    /// The bytes that a clone allocates.
    fn weight(&self) -> usize {
        0
    }

    /// The open blocks, in a grammar with indentation.
    #[inline(always)]
    fn blocks(&mut self) -> Option<&mut Blocks> {
        None
    }

    /// How far the `eof` rules have got, if there may be any.
    #[inline(always)]
    fn ending(&mut self) -> Option<&mut Ending> {
        None
    }
}

impl Modes for () {
    const INITIAL: Self = ();
}

impl Modes for Blocks {
    const INITIAL: Self = Self::NEW;

    #[cfg(feature = "alloc")]
    fn shift(&mut self, from: Offset, to: Offset) {
        self.shift(from, to);
    }

    #[cfg(feature = "alloc")]
    fn weight(&self) -> usize {
        self.weight()
    }

    #[inline(always)]
    fn blocks(&mut self) -> Option<&mut Blocks> {
        Some(self)
    }
}

/// How far the `eof` rules have got.
#[derive(Clone, PartialEq)]
pub struct Ending {
    /// Whether the current mode has had its turn.
    pub(super) is_over: bool,
    /// The least depth so far, and the changes of mode since that was reached.
    pub(super) lowest: u16,
    pub(super) turns: u16,
}
