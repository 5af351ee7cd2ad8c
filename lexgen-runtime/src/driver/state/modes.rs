//! The current mode, and the stack of modes to return to. Modes are lex's start conditions.

pub use lexgen_tables::action::ModeChange;

use super::part::StatePart;
use crate::driver::error::Error;
use crate::text::Offset;

/// How many modes can be pushed at once: 65,535, or 16 without the `alloc` feature.
pub const MAX_MODE_DEPTH: usize = if cfg!(feature = "alloc") { 65_535 } else { INLINE_DEPTH };

/// The stack allocates only when it is deeper than this.
const INLINE_DEPTH: usize = size_of::<u128>();

/// How often the mode may change at one offset, pops aside, while no input is consumed.
const MAX_STALLS: u8 = 16;

/// The modes of a lexer whose grammar has some.
#[derive(Clone, PartialEq, Hash)]
pub struct ModeStack {
    pub(super) current: u8,
    /// How many modes are on the stack.
    pub(super) depth: u16,
    /// The top of the stack, a byte for each mode, with the mode pushed last in the lowest byte. Unlike
    /// an array, an integer can stay in registers.
    top: u128,
    /// The rest of the stack, from the bottom up.
    #[cfg(feature = "alloc")]
    spilled: alloc::vec::Vec<u8>,
    /// The last offset at which a rule consumed no input, and how often that happened there.
    stalled_at: Offset,
    stalls: u8,
}

impl StatePart for ModeStack {
    const AT_START: Self = Self {
        current: 0,
        depth: 0,
        top: 0,
        #[cfg(feature = "alloc")]
        spilled: alloc::vec::Vec::new(),
        stalled_at: Offset::ZERO,
        stalls: 0,
    };
}

impl ModeStack {
    #[inline(always)]
    pub(super) fn change(&mut self, change: ModeChange) -> Result<(), Error> {
        self.current = match change {
            ModeChange::Stay => return Ok(()),
            ModeChange::Push(mode) => self.push(self.current).map(|()| mode)?,
            ModeChange::SwitchAndPush(first, second) => self.push(first).map(|()| second)?,
            ModeChange::Pop => self.pop()?,
            ModeChange::Switch(mode) => mode,
        };
        Ok(())
    }

    /// Whether a rule may consume no input at offset `at`, given the mode and the depth `before` it ran.
    ///
    /// A pop always may, because the stack runs out. Any other change of mode could be part of a cycle,
    /// so those are counted. A rule that changed nothing never may.
    #[inline]
    pub(crate) fn allows_stall(&mut self, before: (u8, u16), at: Offset) -> bool {
        if self.depth < before.1 {
            return true;
        }
        let earlier_stalls = if self.stalled_at == at { self.stalls } else { 0 };
        self.stalled_at = at;
        self.stalls = earlier_stalls.saturating_add(1);
        (self.current, self.depth) != before && earlier_stalls < MAX_STALLS
    }

    /// Moves the lexer's offset from `from` to `to`, and forgets stalls at any other offset.
    pub(super) fn rebase(&mut self, from: Offset, to: Offset) {
        if self.stalled_at != from {
            self.stalls = 0;
        }
        self.stalled_at = to;
    }

    #[cfg(feature = "alloc")]
    pub(super) fn heap_size(&self) -> usize {
        self.spilled.len()
    }

    #[inline]
    fn push(&mut self, mode: u8) -> Result<(), Error> {
        if usize::from(self.depth) == MAX_MODE_DEPTH {
            return Err(Error::ModeStackFull);
        }
        #[cfg(feature = "alloc")]
        if usize::from(self.depth) >= INLINE_DEPTH {
            // Growing the vector in place would pass a pointer into the lexer to a function that is
            // not inlined, and the compiler could then no longer keep the lexer in registers.
            let mut spilled = core::mem::take(&mut self.spilled);
            spilled.push(self.top.to_be_bytes()[0]);
            self.spilled = spilled;
        }
        self.top = self.top << 8 | u128::from(mode);
        self.depth += 1;
        Ok(())
    }

    #[inline]
    fn pop(&mut self) -> Result<u8, Error> {
        self.depth = self.depth.checked_sub(1).ok_or(Error::ModeStackEmpty)?;
        let mode = self.top.to_le_bytes()[0];
        self.top >>= 8;
        #[cfg(feature = "alloc")]
        if let Some(mode) = self.spilled.pop() {
            self.top |= u128::from(mode) << (u128::BITS - 8);
        }
        Ok(mode)
    }
}
