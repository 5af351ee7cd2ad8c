//! The current mode, and the stack of those to return to.

use super::error::Error;
use super::modes::{ModeChange, Modes};
use crate::text::Offset;

/// How many modes can be pushed at once: 65,535, or 16 without the `alloc` feature.
pub const MAX_MODE_DEPTH: usize = if cfg!(feature = "alloc") { 65_535 } else { INLINE_DEPTH };

/// The stack allocates only when it is deeper than this.
const INLINE_DEPTH: usize = size_of::<u128>();

/// How often the mode may change at one position, pops aside, while no input is consumed.
const MAX_STALLS: u8 = 16;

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

    #[cfg(feature = "alloc")]
    fn weight(&self) -> usize {
        self.older.len()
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
