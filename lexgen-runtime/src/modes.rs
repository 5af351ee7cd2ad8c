//! Modes, which choose the rules that apply, and the stack of modes to return to.

use crate::{Error, Lex, Lexer};

/// How many modes can be pushed at once: 65,535, or 16 without the `alloc` feature.
pub const MAX_MODE_DEPTH: usize = if cfg!(feature = "alloc") { 65_535 } else { INLINE_DEPTH };

/// The stack allocates only when it is deeper than this.
const INLINE_DEPTH: usize = size_of::<u128>();

/// How often the mode may change at one position, pops aside, while no input is consumed.
const MAX_STALLS: u8 = 16;

/// A token enum that has `#[lexer(modes(...))]`. The derive implements it.
pub trait Modal {
    /// The generated enum of modes: `TokenMode` for `Token`.
    type Mode: Copy + 'static;

    #[doc(hidden)]
    const __MODES: &'static [Self::Mode];

    #[doc(hidden)]
    fn __number(mode: Self::Mode) -> u8;
}

/// The methods of a lexer that has modes. A change applies from the next token on.
///
/// ```
/// use lexgen_runtime::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(modes(Code, Raw))]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
///     #[regex(".+", mode = Raw)]
///     Rest,
/// }
///
/// let mut lex = Token::lexer("echo $1");
/// assert_eq!(lex.next(), Some(Ok(Token::Word)));
/// lex.push_mode(TokenMode::Raw);
/// assert_eq!(lex.next(), Some(Ok(Token::Rest)));
/// assert!(lex.pop_mode());
/// assert_eq!(lex.mode(), TokenMode::Code);
/// ```
impl<'s, T: Lex<'s> + Modal> Lexer<'s, T> {
    /// The current mode.
    pub fn mode(&self) -> T::Mode {
        T::__MODES[usize::from(self.modes.current)]
    }

    /// Enters `mode` and remembers the current one. Returns `false`, and does nothing, if
    /// [`MAX_MODE_DEPTH`] modes are remembered already.
    pub fn push_mode(&mut self, mode: T::Mode) -> bool {
        self.change_mode(ModeChange::Push(T::__number(mode))).is_ok()
    }

    /// Returns to the mode that was remembered last. Returns `false`, and does nothing, if there
    /// is none.
    pub fn pop_mode(&mut self) -> bool {
        self.change_mode(ModeChange::Pop).is_ok()
    }

    /// Enters `mode` in place of the current one.
    pub fn set_mode(&mut self, mode: T::Mode) {
        self.modes.current = T::__number(mode);
        self.move_end(self.end);
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    #[inline(always)]
    pub(crate) fn change_mode(&mut self, change: ModeChange) -> Result<(), Error> {
        match change {
            ModeChange::Stay => return Ok(()),
            ModeChange::Push(mode) => self.modes.push(mode)?,
            ModeChange::Pop => self.modes.pop()?,
            ModeChange::Switch(mode) => self.modes.current = mode,
        }
        self.move_end(self.end);
        Ok(())
    }
}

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
}

#[derive(Clone)]
pub(crate) struct ModeStack {
    pub(crate) current: u8,
    depth: u16,
    /// The modes pushed last, a byte each, the latest lowest.
    recent: u128,
    #[cfg(feature = "alloc")]
    older: alloc::vec::Vec<u8>,
    /// The last position at which a rule consumed nothing, and how often that happened there.
    stalls: (usize, u8),
}

/// Enough of a [`ModeStack`] to tell whether a rule changed it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct ModeMark {
    current: u8,
    depth: u16,
}

impl ModeStack {
    pub(crate) const INITIAL: Self = Self {
        current: 0,
        depth: 0,
        recent: 0,
        #[cfg(feature = "alloc")]
        older: alloc::vec::Vec::new(),
        stalls: (0, 0),
    };

    #[inline]
    fn push(&mut self, mode: u8) -> Result<(), Error> {
        if usize::from(self.depth) == MAX_MODE_DEPTH {
            return Err(Error::ModeStackFull);
        }
        #[cfg(feature = "alloc")]
        if usize::from(self.depth) >= INLINE_DEPTH {
            self.older.push(self.recent.to_be_bytes()[0]);
        }
        self.recent = self.recent << 8 | u128::from(self.current);
        self.current = mode;
        self.depth += 1;
        Ok(())
    }

    #[inline]
    fn pop(&mut self) -> Result<(), Error> {
        self.depth = self.depth.checked_sub(1).ok_or(Error::ModeStackEmpty)?;
        self.current = self.recent.to_le_bytes()[0];
        self.recent >>= 8;
        #[cfg(feature = "alloc")]
        if let Some(mode) = self.older.pop() {
            self.recent |= u128::from(mode) << (u128::BITS - 8);
        }
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn mark(&self) -> ModeMark {
        ModeMark { current: self.current, depth: self.depth }
    }

    /// Whether a rule that began at `before` may leave the lexer `at` the start of its match.
    /// Pops always may, since they run out; other changes could go round in a circle.
    #[inline]
    pub(crate) fn allows_stall(&mut self, before: ModeMark, at: usize) -> bool {
        if self.depth < before.depth {
            return true;
        }
        let earlier = if self.stalls.0 == at { self.stalls.1 } else { 0 };
        self.stalls = (at, earlier.saturating_add(1));
        self.mark() != before && earlier < MAX_STALLS
    }
}
