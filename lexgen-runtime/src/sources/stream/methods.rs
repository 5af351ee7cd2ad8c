//! The methods that a stream and a feed have in common: the limits, the current token and the modes.

use core::fmt::{self, Debug};

use super::buffered::BufferedLexer;
use super::error::StreamError;
use super::feed::Feed;
#[cfg(feature = "std")]
use super::reader::Stream;
use crate::driver::state::modes::ModeChange;
use crate::sources::lexer::modal::Modal;
use crate::sources::report::Report;
use crate::sources::streamable::Streamable;
use crate::text::Span;
use crate::text::position::{Locate, Position};
use crate::text::source::Source;

/// Implements the methods for a struct that has a [`BufferedLexer`] in its field `buffered`. They are
/// inherent methods, so that users need not import a trait.
macro_rules! common_methods {
    ($name:ident<T $(, $reader:ident)?>) => {
        impl<T: Streamable $(, $reader)?> $name<T $(, $reader)?> {
            /// Makes reads so small that tests see the buffer compacted often.
            #[doc(hidden)]
            pub fn __with_read_size(mut self, bytes: usize) -> Self {
                self.buffered.read_size = bytes.max(4);
                self
            }

            /// Sets the most bytes that a token may have. The default is 64 MiB.
            #[must_use]
            pub fn with_token_limit(mut self, bytes: usize) -> Self {
                self.buffered.lexer.update_limits(|limits| limits.token = bytes);
                self
            }

            /// Sets how far past its token a callback that calls `remainder` is sure to see. The default is
            /// 1,024 bytes, and the least 1.
            #[must_use]
            pub fn with_lookahead(mut self, bytes: usize) -> Self {
                self.buffered.lexer.update_limits(|limits| limits.lookahead = bytes.max(1));
                self
            }

            /// Where the current token is in the whole input.
            #[inline]
            pub fn span(&self) -> Span {
                self.buffered.span()
            }

            /// The text of the current token. A byte that is not UTF-8 shows as `?`.
            #[inline]
            pub fn slice(&self) -> <T::Input as Source>::Slice<'_> {
                self.buffered.slice_at(&self.span())
            }

            /// The line and column at which the current token starts.
            pub fn line_column(&self) -> Position {
                self.buffered.locate(&self.span(), &self.buffered.lexer.cursor.line_columns)
            }

            /// Another name for [`line_column`](Self::line_column). Behind a `&mut`, a call by this name finds
            /// [`Iterator::position`] instead.
            pub fn position(&self) -> Position {
                self.line_column()
            }

            /// Adds to `error`, which is the current item, where it is and what led to it.
            pub fn report(&self, error: StreamError<T::Failure>) -> Report<StreamError<T::Failure>> {
                let context =
                    || self.buffered.error_context(&self.span(), self.buffered.circumstances());
                BufferedLexer::<T>::report(error, self.span(), self.line_column(), context)
            }

            /// Gives back the last `n` bytes of the current token, to be lexed again.
            ///
            /// # Panics
            ///
            /// If the token is shorter, or that leads into a character. Nothing changes then.
            #[track_caller]
            pub fn unread(&mut self, n: usize) {
                let lexer = &mut self.buffered.lexer;
                lexer.cursor.unread(lexer.window.source(), n);
            }

            /// The extras.
            pub fn extras(&mut self) -> &mut T::State {
                self.buffered.lexer.extras_mut()
            }
        }

        /// The methods for modes. They mean what those of [`Lexer`](struct@crate::Lexer) do.
        impl<T: Streamable + Modal $(, $reader)?> $name<T $(, $reader)?> {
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

        impl<T: Streamable $(, $reader)?> Locate for $name<T $(, $reader)?> {
            fn position(&self) -> Position {
                self.line_column()
            }
        }

        impl<T: Streamable $(, $reader)?> Debug for $name<T $(, $reader)?> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name)).field("span", &self.span()).finish_non_exhaustive()
            }
        }
    };
}

#[cfg(feature = "std")]
common_methods!(Stream<T, R>);
common_methods!(Feed<T>);
