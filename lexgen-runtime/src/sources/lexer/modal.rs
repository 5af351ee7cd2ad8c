//! A lexer's methods for modes. They translate between the generated enum of modes and the numbers
//! that the driver uses.

use super::lex::{Lex, Lexer};
use crate::driver::state::modes::ModeChange;

/// A token enum that has `#[lexer(modes(...))]`. The derive implements it.
pub trait Modal {
    /// The generated enum of modes: `TokenMode` for `Token`.
    type Mode: Copy + 'static;

    /// The modes, by their numbers.
    #[doc(hidden)]
    const __MODES: &'static [Self::Mode];

    /// The index of `mode` in `__MODES`.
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
        T::__MODES[usize::from(self.cursor.state.mode())]
    }

    /// How many modes are on the stack, not counting the current one.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.cursor.state.mode_depth().into()
    }

    /// Pushes the current mode on the stack and enters `mode`. Returns `false`, and does nothing, if
    /// [`MAX_MODE_DEPTH`](crate::MAX_MODE_DEPTH) modes are on the stack already.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> bool {
        self.cursor.state.change_mode(ModeChange::Push(T::__number(mode))).is_ok()
    }

    /// Returns to the mode that was pushed last. Returns `false`, and does nothing, if the stack is
    /// empty.
    #[inline]
    pub fn pop_mode(&mut self) -> bool {
        self.cursor.state.change_mode(ModeChange::Pop).is_ok()
    }

    /// Enters `mode` in place of the current one.
    #[inline]
    pub fn set_mode(&mut self, mode: T::Mode) {
        self.cursor.state.switch_mode(T::__number(mode));
    }
}
