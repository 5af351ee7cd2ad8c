//! The modes of a lexer, by the names that the user gave them.

use super::Lexer;
use super::lex::Lex;
use crate::driver::modes::{ModeChange, Modes};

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
    #[inline]
    pub fn mode(&self) -> T::Mode {
        T::__MODES[usize::from(self.progress.modes.current())]
    }

    /// How many modes are remembered to return to.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.progress.modes.depth().into()
    }

    /// Enters `mode` and remembers the current one. Returns `false`, and does nothing, if
    /// [`MAX_MODE_DEPTH`](crate::MAX_MODE_DEPTH) modes are remembered already.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> bool {
        self.progress.modes.change(ModeChange::Push(T::__number(mode))).is_ok()
    }

    /// Returns to the mode that was remembered last. Returns `false`, and does nothing, if there
    /// is none.
    #[inline]
    pub fn pop_mode(&mut self) -> bool {
        self.progress.modes.change(ModeChange::Pop).is_ok()
    }

    /// Enters `mode` in place of the current one.
    #[inline]
    pub fn set_mode(&mut self, mode: T::Mode) {
        self.progress.modes.switch(T::__number(mode));
    }
}
