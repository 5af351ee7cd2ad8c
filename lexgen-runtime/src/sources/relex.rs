//! Lexes from the middle of an edited text, and tells what each item depends on.
//!
//! The text is all in memory, but the lexer sees it through a window that grows only when a token needs
//! more. Nothing can have read past the window, so its end bounds the reach of an item for which no
//! closer bound is found.

use super::streamable::{OwnedCursor, SnapshotOf, Streamable};
use super::window::lexer::{DEFAULT_LOOKAHEAD, Dependencies, Limits, WindowLexer};
use super::window::text::{Window, WindowEnd};
use crate::driver::next::next;
use crate::driver::state::Snapshot;
use crate::scan::scanner::Scanner;
use crate::text::growable::Growable;
use crate::text::source::Source;
use crate::text::{Offset, Span};

/// The least number of bytes by which the window grows.
const MIN_GROWTH: usize = 128;

/// What a [`Relexer`] carries from one edit to the next: the states that a lazy back end has built.
pub struct RelexCache<T: Streamable>(Scanner<T::__AnyBackend>);

impl<T: Streamable> Default for RelexCache<T> {
    fn default() -> Self {
        Self(Scanner::NEW)
    }
}

/// A lexer that starts between two items of a text.
pub struct Relexer<'a, T: Streamable> {
    text: &'a T::Input,
    lexer: WindowLexer<T, &'a T::Input>,
}

impl<'a, T: Streamable<State: Clone>> Relexer<'a, T> {
    /// A lexer at offset `at` of `text`, in the state that [`Self::snapshot`] gave there.
    pub fn new(text: &'a T::Input, at: usize, from: &SnapshotOf<T>, cache: RelexCache<T>) -> Self {
        let state = from.state.moved(Offset::ZERO, Offset(at));
        let mut cursor =
            OwnedCursor::<T> { start: at, end: at, state, scanner: cache.0, ..Default::default() };
        cursor.scanner.forget();
        let limits = Limits { token: usize::MAX, lookahead: DEFAULT_LOOKAHEAD };
        let lexer =
            WindowLexer::new(Window::new(text.prefix(at)), cursor, from.extras.clone(), limits);
        let mut relexer = Self { text, lexer };
        relexer.grow_window();
        relexer
    }

    /// The next item, or `None` at the end of the text.
    pub fn next(&mut self) -> Option<Result<T, T::Failure>> {
        self.lexer.dependencies = Some(Dependencies { reach: self.span().end, on_offset: false });
        loop {
            let item = next(&mut self.lexer);
            if !self.lexer.needs_input() {
                return item;
            }
            while self.lexer.needs_input() {
                self.grow_window();
            }
        }
    }

    /// Where the last item is.
    pub fn span(&self) -> Span {
        self.lexer.cursor.range()
    }

    /// What the last call of [`Self::next`] depended on, whether it gave an item or the end.
    pub fn dependencies(&self) -> Dependencies {
        self.lexer.measured_dependencies()
    }

    /// The state and the extras after the last item. The snapshot does not depend on that item's offset,
    /// so it stays valid when an edit moves the item.
    pub fn snapshot(&self) -> SnapshotOf<T> {
        let state = self.lexer.cursor.state.moved(Offset(self.span().end), Offset::ZERO);
        Snapshot { state, extras: self.lexer.extras().clone() }
    }

    /// The bytes that [`Self::snapshot`] allocates, apart from the extras.
    pub fn snapshot_size(&self) -> usize {
        self.lexer.cursor.state.heap_size()
    }

    /// The cache for the next edit.
    pub fn into_cache(self) -> RelexCache<T> {
        RelexCache(self.lexer.cursor.scanner)
    }

    /// Doubles the part of the window from the current token on, which keeps retries linear.
    fn grow_window(&mut self) {
        let shown = self.lexer.window.bytes().len();
        let end = shown.saturating_add((shown - self.span().start).max(MIN_GROWTH));
        if end > self.text.len() {
            self.lexer.window.text = self.text;
            self.lexer.window_grew(WindowEnd::Final);
        } else {
            self.lexer.window.text = self.text.prefix(self.text.find_boundary(end));
            self.lexer.window_grew(WindowEnd::Open);
        }
    }
}
