//! A stream's methods for modes.

use super::reader::Stream;
use crate::driver::state::modes::ModeChange;
use crate::sources::lexer::modal::Modal;
use crate::sources::streamable::Streamable;

/// The methods of a stream that has modes. They mean what those of [`Lexer`](struct@crate::Lexer) do.
impl<T: Streamable + Modal, R> Stream<T, R> {
    /// The current mode.
    pub fn mode(&self) -> T::Mode {
        T::__MODES[usize::from(self.buffered.lexer.cursor.state.mode())]
    }

    /// How many modes are on the stack, not counting the current one.
    pub fn mode_depth(&self) -> usize {
        self.buffered.lexer.cursor.state.mode_depth().into()
    }

    /// Pushes the current mode on the stack and enters `mode`. Returns `false`, and does nothing, if
    /// [`MAX_MODE_DEPTH`](crate::MAX_MODE_DEPTH) modes are on the stack already.
    pub fn push_mode(&mut self, mode: T::Mode) -> bool {
        self.buffered.change_mode(ModeChange::Push(T::__number(mode)))
    }

    /// Returns to the mode that was pushed last. Returns `false`, and does nothing, if the stack is
    /// empty.
    pub fn pop_mode(&mut self) -> bool {
        self.buffered.change_mode(ModeChange::Pop)
    }

    /// Enters `mode` in place of the current one.
    pub fn set_mode(&mut self, mode: T::Mode) {
        self.buffered.change_mode(ModeChange::Switch(T::__number(mode)));
    }
}
