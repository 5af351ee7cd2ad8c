//! Lexes from the middle of an edited text, and tells what each item depends on.
//!
//! The lexer sees the text through a window that grows only when a token needs more. Nothing can have
//! read past the window, so its end bounds the reach of an item for which no closer bound is found.
//!
//! The window on a contiguous text is a prefix of it. The window on a chunked text is a copy of the part
//! around the current token, like that of a stream.

use core::ops::Deref;

use super::lexer::info::KnownLocation;
use super::streamable::{OwnedCursor, SnapshotOf, Streamable};
use super::window::compact::KEPT_CONTEXT;
use super::window::lexer::{DEFAULT_LOOKAHEAD, Dependencies, Limits, WindowLexer};
use super::window::text::{Window, WindowEnd};
use crate::driver::next::next;
use crate::driver::state::Snapshot;
use crate::scan::scanner::Scanner;
use crate::text::chunked::{self, Chunked};
use crate::text::growable::Growable;
use crate::text::line_count::Origin;
use crate::text::source::Source;
use crate::text::{Offset, Span};

/// The least number of bytes by which the window grows.
const MIN_GROWTH: usize = 128;

/// The least number of bytes that are dropped at once from the copy of a chunked text.
const MIN_DROPPED: usize = 4096;

/// What a [`Relexer`] carries from one edit to the next.
pub struct RelexCache<T: Streamable> {
    /// Holds the states that a lazy back end has built.
    scanner: Scanner<T::__AnyBackend>,
    /// Whether the lines before the window are counted. That reads all the text before an edit, so it
    /// is not done until a callback has asked for its line.
    counts_lines: bool,
}

impl<T: Streamable> Default for RelexCache<T> {
    fn default() -> Self {
        Self { scanner: Scanner::NEW, counts_lines: false }
    }
}

impl<T: Streamable> RelexCache<T> {
    /// A cache without the lazy back end's states.
    pub fn emptied(&self) -> Self {
        Self { counts_lines: self.counts_lines, ..Self::default() }
    }
}

/// The whole of an edited text.
pub enum EditedText<'a, S: ?Sized> {
    Contiguous(&'a S),
    Chunked(&'a dyn Chunked<S>),
}

impl<S: Source + ?Sized> EditedText<'_, S> {
    pub fn len(&self) -> usize {
        match self {
            Self::Contiguous(text) => S::len(text),
            Self::Chunked(text) => text.byte_len(),
        }
    }

    /// The first character boundary at or after `offset`, which is at most the length.
    pub fn find_boundary(&self, offset: usize) -> usize {
        match self {
            Self::Contiguous(text) => S::find_boundary(text, offset),
            Self::Chunked(text) => chunked::find_boundary(*text, offset),
        }
    }
}

/// The text of a window, together with the whole text that it is a part of.
enum WindowText<'a, S: Growable + ?Sized> {
    Prefix { whole: &'a S, prefix: &'a S },
    Copy { whole: &'a dyn Chunked<S>, copy: S::Owned },
}

impl<S: Growable + ?Sized> Deref for WindowText<'_, S> {
    type Target = S;

    #[inline]
    fn deref(&self) -> &S {
        match self {
            Self::Prefix { prefix, .. } => prefix,
            Self::Copy { copy, .. } => copy,
        }
    }
}

/// A lexer that starts between two items of a text.
pub struct Relexer<'a, T: Streamable> {
    text: &'a EditedText<'a, T::Input>,
    lexer: WindowLexer<T, WindowText<'a, T::Input>>,
    /// See [`RelexCache::counts_lines`].
    counts_lines: bool,
    /// Whether the window started after lines that were not counted, so that positions are wrong.
    has_skipped_lines: bool,
}

impl<'a, T: Streamable<State: Clone>> Relexer<'a, T> {
    /// A lexer at offset `at` of `text`, in the state that [`Self::snapshot`] gave there.
    pub fn new(
        text: &'a EditedText<'a, T::Input>,
        at: usize,
        from: &SnapshotOf<T>,
        RelexCache { mut scanner, counts_lines }: RelexCache<T>,
    ) -> Self {
        let (window_text, base) = match *text {
            EditedText::Contiguous(whole) => {
                (WindowText::Prefix { whole, prefix: whole.prefix(at) }, 0)
            }
            EditedText::Chunked(whole) => {
                let base = if counts_lines { 0 } else { at.saturating_sub(KEPT_CONTEXT) };
                (WindowText::Copy { whole, copy: Default::default() }, text.find_boundary(base))
            }
        };
        let mut window = Window::new(window_text);
        window.origin = Origin::uncounted(Offset(base));
        scanner.forget();
        let state = from.state.moved(Offset::ZERO, Offset(at));
        let cursor = OwnedCursor::<T> { state, scanner, ..Default::default() };
        let limits = Limits { token: usize::MAX, lookahead: DEFAULT_LOOKAHEAD };
        let lexer = WindowLexer::new(window, cursor, from.extras.clone(), limits);

        let mut relexer = Self { text, lexer, counts_lines, has_skipped_lines: base > 0 };
        relexer.move_cursor_to(at);
        relexer.grow_window();
        relexer
    }

    /// The next item, or `None` at the end of the text.
    pub fn next(&mut self) -> Option<Result<T, T::Failure>> {
        let (reach, mode) = (self.lexer.cursor.end, self.lexer.cursor.state.mode());
        self.lexer.dependencies =
            Some(Dependencies { reach, location: KnownLocation::Nothing, mode });
        loop {
            let item = next(&mut self.lexer);
            if !self.lexer.needs_input() {
                self.counts_lines |= self.dependencies().location == KnownLocation::Line;
                return item;
            }
            while self.lexer.needs_input() {
                self.grow_window();
            }
        }
    }

    /// Whether a callback was given a wrong line, because the lines before the window were not counted.
    /// The last item is then void. A lexer that is made with this one's cache will count them.
    pub fn has_miscounted_lines(&self) -> bool {
        self.counts_lines && self.has_skipped_lines
    }

    /// Where the last item is.
    pub fn span(&self) -> Span {
        self.base().to_span(self.lexer.cursor.range())
    }

    /// What the last call of [`Self::next`] depended on, whether it gave an item or the end. The reach
    /// is an offset into the whole text.
    pub fn dependencies(&self) -> Dependencies {
        let dependencies = self.lexer.measured_dependencies();
        Dependencies { reach: self.base().plus(dependencies.reach).0, ..dependencies }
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
        RelexCache { scanner: self.lexer.cursor.scanner, counts_lines: self.counts_lines }
    }

    fn base(&self) -> Offset {
        self.lexer.window.origin.base
    }

    /// The offset in the whole text at which the window ends.
    fn window_end(&self) -> usize {
        self.base().plus(self.lexer.window.bytes().len()).0
    }

    /// Extends the window up to offset `at`, and puts the cursor there. It goes in steps, so that a copy
    /// stays small while the lines on the way are counted.
    fn move_cursor_to(&mut self, at: usize) {
        loop {
            let end = self.lexer.window.bytes().len();
            (self.lexer.cursor.start, self.lexer.cursor.end) = (end, end);
            if self.window_end() == at {
                return;
            }
            self.extend_window(self.window_end().saturating_add(MIN_DROPPED).min(at));
        }
    }

    /// Doubles the part of the window from the current token on, which keeps retries linear.
    fn grow_window(&mut self) {
        let (shown, length) = (self.window_end(), self.text.len());
        let end = shown.saturating_add((shown - self.span().start).max(MIN_GROWTH));
        self.extend_window(end.min(length));
        self.lexer.window_grew(if end > length { WindowEnd::Final } else { WindowEnd::Open });
    }

    /// Extends the window to the first character boundary at or after offset `end`. A copy first drops
    /// the text that the lexer has passed.
    fn extend_window(&mut self, end: usize) {
        let is_copy = matches!(self.lexer.window.text, WindowText::Copy { .. });
        if is_copy && self.lexer.should_compact(MIN_DROPPED) {
            self.lexer.compact(|text, length| {
                if let WindowText::Copy { copy, .. } = text {
                    T::Input::remove_front(copy, length);
                }
            });
        }
        let added = self.window_end()..end;
        match &mut self.lexer.window.text {
            WindowText::Prefix { whole, prefix } => {
                *prefix = whole.prefix(T::Input::find_boundary(whole, end));
            }
            WindowText::Copy { whole, copy } => chunked::append(*whole, added, copy),
        }
    }
}
