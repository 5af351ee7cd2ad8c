//! The temporary lexer on which a window runs a callback.
//!
//! A callback takes a `Lexer`, which borrows its source, while a window's text changes between tokens.
//! So for each callback the cursor and the extras move into a `Lexer` over the window, and back again.

use core::mem;
use core::ops::Deref;

use super::lexer::WindowLexer;
use crate::driver::cursor::LexerCursor;
use crate::driver::state::LexerState;
use crate::scan::interpreter::backend::Backend;
use crate::sources::lexer::info::{KnownLocation, Lookahead, ReadTracker, SourceInfo};
use crate::sources::lexer::lex::Lexer;
use crate::sources::streamable::{OwnedCursor, Streamable};
use crate::text::bytes::input::Extent;

/// What a callback has read.
#[derive(Clone, Copy)]
pub(super) struct Reads {
    /// How far it has tried to look past its view. After the end of the input there is nothing to see,
    /// so a look there does not count.
    pub lookahead: Lookahead,
    pub location: KnownLocation,
    /// The length of its view.
    pub shown: usize,
    /// The part of its token that it has blamed.
    pub blamed: Option<[usize; 2]>,
}

impl Reads {
    /// The reads of an action that has not got as far as its callback.
    pub const NONE: Self = Self {
        lookahead: Lookahead::WithinSource,
        location: KnownLocation::Nothing,
        shown: 0,
        blamed: None,
    };
}

impl<T: Streamable, Text: Deref<Target = T::Input>> WindowLexer<T, Text> {
    /// Calls `run` with a lexer at the current token, whose source is the view that ends at `view_end`.
    #[inline]
    pub(super) fn with_temporary_lexer<U>(
        &mut self,
        view_end: usize,
        run: impl FnOnce(&mut Lexer<T>) -> U,
    ) -> (U, Reads) {
        let view = self.window.view(view_end);
        let tracker = ReadTracker::default();
        let info =
            SourceInfo { origin: self.window.origin, extent: view.extent, tracker: Some(&tracker) };
        let extras =
            self.extras.take().expect("the last temporary lexer has given the extras back");
        let lexer =
            Lexer { source: view.text, info: &info, cursor: LexerCursor::default(), extras };

        let mut guard = Guard { lexer: None, cursor: &mut self.cursor, extras: &mut self.extras };
        let lexer = guard.lexer.insert(lexer);
        move_cursor::<T>(guard.cursor, &mut lexer.cursor);
        let result = run(lexer);
        let blamed = lexer.cursor.blamed().map(|part| [part.start, part.end]);
        guard.give_back();

        let lookahead = match view.extent {
            Extent::Streaming => tracker.lookahead(),
            _ => Lookahead::WithinSource,
        };
        let shown = view.input().bytes.len();
        (result, Reads { lookahead, location: tracker.location(), shown, blamed })
    }
}

/// Returns the cursor and the extras to their owner even if a callback panics. A caller that catches
/// the panic can then go on lexing after the token, as it could with a `Lexer`.
struct Guard<'a, T: Streamable> {
    lexer: Option<Lexer<'a, T>>,
    cursor: &'a mut OwnedCursor<T>,
    extras: &'a mut Option<T::State>,
}

impl<T: Streamable> Guard<'_, T> {
    #[inline]
    fn give_back(&mut self) {
        if let Some(mut lexer) = self.lexer.take() {
            move_cursor::<T>(&mut lexer.cursor, self.cursor);
            *self.extras = Some(lexer.extras);
        }
    }
}

impl<T: Streamable> Drop for Guard<'_, T> {
    #[inline]
    fn drop(&mut self) {
        self.give_back();
    }
}

/// Moves all of a cursor but the scanner's bitmaps, which may cover more than the callback's view.
///
/// The fields are moved one by one. A copy of the whole struct would use wide loads on memory that was
/// just written by narrow stores, and the processor cannot forward those.
#[inline]
fn move_cursor<T: Streamable>(from: &mut OwnedCursor<T>, to: &mut OwnedCursor<T>) {
    (to.start, to.end) = (from.start, from.end);
    to.scanner.backend = mem::replace(&mut from.scanner.backend, Backend::NEW);
    to.state = mem::replace(&mut from.state, LexerState::INITIAL);
    to.line_columns = mem::take(&mut from.line_columns);
}
