//! The modes of a stream, by the names that the user gave them.

use super::{Stream, Streamable};
use crate::driver::modes::{ModeChange, Modes};
use crate::face::lexer::modal::Modal;

/// The methods of a stream that has modes. They mean what those of [`Lexer`](struct@crate::Lexer) do.
impl<T: Streamable + Modal, R> Stream<T, R> {
    /// The current mode.
    pub fn mode(&self) -> T::Mode {
        T::__MODES[usize::from(self.progress.modes.current())]
    }

    /// How many modes are remembered to return to.
    pub fn mode_depth(&self) -> usize {
        self.progress.modes.depth().into()
    }

    /// Enters `mode` and remembers the current one. Returns `false`, and does nothing, if
    /// [`MAX_MODE_DEPTH`](crate::MAX_MODE_DEPTH) modes are remembered already.
    pub fn push_mode(&mut self, mode: T::Mode) -> bool {
        self.change_mode(ModeChange::Push(T::__number(mode)))
    }

    /// Returns to the mode that was remembered last. Returns `false`, and does nothing, if there
    /// is none.
    pub fn pop_mode(&mut self) -> bool {
        self.change_mode(ModeChange::Pop)
    }

    /// Enters `mode` in place of the current one.
    pub fn set_mode(&mut self, mode: T::Mode) {
        self.change_mode(ModeChange::Switch(T::__number(mode)));
    }

    /// What the old mode was waiting for, when a read failed, is of no use to a new one.
    fn change_mode(&mut self, change: ModeChange) -> bool {
        let before = self.progress.modes.current();
        let is_changed = self.progress.modes.change(change).is_ok();
        if self.progress.modes.current() != before {
            self.wait.take_if(|wait| !wait.is_endless());
            self.joined = None;
        }
        is_changed
    }
}
