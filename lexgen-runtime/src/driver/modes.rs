//! Modes, which choose the rules that apply, and the stack of modes to return to.

use core::panic::{RefUnwindSafe, UnwindSafe};

use super::error::Error;
use super::indentation::Blocks;
use crate::text::Offset;

/// How many modes can be pushed at once: 65,535, or 16 without the `alloc` feature.
pub const MAX_MODE_DEPTH: usize = if cfg!(feature = "alloc") { 65_535 } else { INLINE_DEPTH };

/// The stack allocates only when it is deeper than this.
const INLINE_DEPTH: usize = size_of::<u128>();

/// How often the mode may change at one position, pops aside, while no input is consumed.
const MAX_STALLS: u8 = 16;

/// What a rule does to the mode. Modes go by their place in `modes(...)`.
#[derive(Clone, Copy)]
pub enum ModeChange {
    /// Nothing.
    Stay,
    /// `push = mode`.
    Push(u8),
    /// `pop`.
    Pop,
    /// `switch = mode`.
    Switch(u8),
    /// `switch = first, push = second`.
    SwitchAndPush(u8, u8),
}

/// The modes of a lexer. The defaults are those of `()`, which an enum without modes has.
pub trait Modes:
    Clone + PartialEq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static
{
    /// The first mode, with none pushed.
    const INITIAL: Self;
    /// Whether these are [`Adding`].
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

    #[inline(always)]
    fn blocks(&mut self) -> Option<&mut Blocks> {
        Some(self)
    }
}

/// The modes `M` of an enum that has `eof` rules or indentation. `B` is [`Blocks`] or `()`.
#[derive(Clone, PartialEq)]
pub struct Adding<M, B> {
    modes: M,
    blocks: B,
    ending: Ending,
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

impl<M: Modes, B: Modes> Modes for Adding<M, B> {
    const INITIAL: Self = Self {
        modes: M::INITIAL,
        blocks: B::INITIAL,
        ending: Ending { is_over: false, lowest: u16::MAX, turns: 0 },
    };
    const ADDS_TOKENS: bool = true;

    #[inline(always)]
    fn current(&self) -> u8 {
        self.modes.current()
    }

    #[inline(always)]
    fn depth(&self) -> u16 {
        self.modes.depth()
    }

    #[inline(always)]
    fn switch(&mut self, mode: u8) {
        self.modes.switch(mode);
    }

    #[inline(always)]
    fn change(&mut self, change: ModeChange) -> Result<(), Error> {
        self.modes.change(change)
    }

    #[inline(always)]
    fn allows_stall(&mut self, before: (u8, u16), at: Offset) -> bool {
        self.modes.allows_stall(before, at)
    }

    fn shift(&mut self, from: Offset, to: Offset) {
        self.modes.shift(from, to);
        self.blocks.shift(from, to);
    }

    #[inline(always)]
    fn blocks(&mut self) -> Option<&mut Blocks> {
        self.blocks.blocks()
    }

    #[inline(always)]
    fn ending(&mut self) -> Option<&mut Ending> {
        Some(&mut self.ending)
    }
}

/// The modes of an enum that has some.
#[derive(Clone, PartialEq)]
pub struct ModeStack {
    current: u8,
    depth: u16,
    /// The modes pushed last, a byte each, the latest lowest. Unlike an array, it fits in registers.
    recent: u128,
    #[cfg(feature = "alloc")]
    older: alloc::vec::Vec<u8>,
    /// The last place at which a rule consumed nothing, and how often that happened there.
    stalled_at: Offset,
    stalls: u8,
}

impl Modes for ModeStack {
    const INITIAL: Self = Self {
        current: 0,
        depth: 0,
        recent: 0,
        #[cfg(feature = "alloc")]
        older: alloc::vec::Vec::new(),
        stalled_at: Offset(0),
        stalls: 0,
    };

    #[inline(always)]
    fn current(&self) -> u8 {
        self.current
    }

    #[inline(always)]
    fn depth(&self) -> u16 {
        self.depth
    }

    #[inline(always)]
    fn switch(&mut self, mode: u8) {
        self.current = mode;
    }

    #[inline(always)]
    fn change(&mut self, change: ModeChange) -> Result<(), Error> {
        self.current = match change {
            ModeChange::Stay => return Ok(()),
            ModeChange::Push(mode) => self.push(self.current).map(|()| mode)?,
            ModeChange::SwitchAndPush(first, second) => self.push(first).map(|()| second)?,
            ModeChange::Pop => self.pop()?,
            ModeChange::Switch(mode) => mode,
        };
        Ok(())
    }

    /// Pops always may, since they run out; other changes could go round in a circle.
    #[inline]
    fn allows_stall(&mut self, before: (u8, u16), at: Offset) -> bool {
        if self.depth < before.1 {
            return true;
        }
        let earlier = if self.stalled_at == at { self.stalls } else { 0 };
        (self.stalled_at, self.stalls) = (at, earlier.saturating_add(1));
        (self.current, self.depth) != before && earlier < MAX_STALLS
    }

    fn shift(&mut self, from: Offset, to: Offset) {
        (self.stalls, self.stalled_at) =
            (if self.stalled_at == from { self.stalls } else { 0 }, to);
    }
}

impl ModeStack {
    #[inline]
    fn push(&mut self, mode: u8) -> Result<(), Error> {
        if usize::from(self.depth) == MAX_MODE_DEPTH {
            return Err(Error::ModeStackFull);
        }
        #[cfg(feature = "alloc")]
        if usize::from(self.depth) >= INLINE_DEPTH {
            // Growing it in place would hand out a pointer into the lexer.
            let mut older = core::mem::take(&mut self.older);
            older.push(self.recent.to_be_bytes()[0]);
            self.older = older;
        }
        self.recent = self.recent << 8 | u128::from(mode);
        self.depth += 1;
        Ok(())
    }

    #[inline]
    fn pop(&mut self) -> Result<u8, Error> {
        self.depth = self.depth.checked_sub(1).ok_or(Error::ModeStackEmpty)?;
        let mode = self.recent.to_le_bytes()[0];
        self.recent >>= 8;
        #[cfg(feature = "alloc")]
        if let Some(mode) = self.older.pop() {
            self.recent |= u128::from(mode) << (u128::BITS - 8);
        }
        Ok(mode)
    }
}
