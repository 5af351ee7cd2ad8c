//! The iterator over tokens.

pub mod callback;
pub mod checkpoint;
pub mod fields;
pub mod lex;
pub mod modal;
mod morph;
pub mod returns;
pub mod units;

use core::fmt::{self, Debug};
use core::iter::FusedIterator;

use crate::text::bytes::input::{Extent, Input};
use crate::text::bytes::rarely;
use lex::Lex;

use super::report::{Report, Scene};
use crate::driver::face::Face;
use crate::driver::modes::Modes;
use crate::driver::progress::Progress;
use crate::text::position::{Lines, Locate, Position};
use crate::text::source::Source;
use crate::text::window::{Reach, Window};
use crate::text::{Offset, Span};

/// An iterator over the tokens of a source. The *current token* is the last item it returned or,
/// in a callback, the match.
///
/// ```
/// use lexgen_runtime::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut lex = Token::lexer("one two three");
/// lex.next();
/// assert_eq!(lex.next(), Some(Ok(Token::Word)));
/// assert_eq!((lex.span(), lex.slice(), lex.remainder()), (4..7, "two", " three"));
/// ```
pub struct Lexer<'s, T: Lex<'s>> {
    pub(crate) source: &'s T::Source,
    /// Which part of the input the source is.
    pub(crate) window: &'s Window<'s>,
    pub(crate) progress: Progress<T::__Backend, T::__Modes>,
    /// State for callbacks to share, of the type in `#[lexer(extras = ...)]`.
    pub extras: T::Extras,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// A lexer over `source`. `Token::lexer(source)` says the same.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// A lexer over `source` that starts out with `extras`.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self { source, window: &Window::WHOLE, progress: Progress::default(), extras }
    }

    /// A lexer over the first part of some input. It stops, with an empty span, at the first token
    /// that more input could change.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)]
    /// # #[lexer(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut lex = Lexer::<Token>::new_partial("one tw");
    /// assert_eq!(lex.by_ref().count(), 1);
    /// assert_eq!(lex.remainder(), "tw");
    /// ```
    #[inline]
    pub fn new_partial(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, T::Extras::default())
    }

    /// As [`new_partial`](Self::new_partial), starting out with `extras`.
    #[inline]
    pub fn partial_with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self { window: &Window::PARTIAL, ..Self::with_extras(source, extras) }
    }

    /// The whole source.
    ///
    /// # Panics
    ///
    /// In a callback of a stream that has dropped the start of its input.
    #[inline]
    #[track_caller]
    pub fn source(&self) -> &'s T::Source {
        assert!(
            self.base() == Offset(0),
            "a stream does not keep the whole source; use `slice` and `remainder`"
        );
        self.note(Reach::Rest);
        self.note_place();
        self.source
    }

    /// Where the current token is in the source.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.place(self.progress.start..self.progress.end)
    }

    /// The line and column at which the current token starts. It costs only the way from where it
    /// was called last, also after `rewind` or `morph`. [`Locate`] has it for `&self`.
    ///
    /// A clone counts on from the token at which it was made. So to look through a token that
    /// [`bump`](Self::bump) makes longer and longer, keep one clone in place of making many.
    pub fn position(&mut self) -> Position {
        Locate::position(self)
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        self.part(self.progress.start..self.progress.end)
    }

    /// The source after the current token.
    #[inline]
    pub fn remainder(&self) -> <T::Source as Source>::Slice<'s> {
        self.note(Reach::Rest);
        self.part(self.progress.end..self.source.len())
    }

    /// The `n` bytes after the current token, extended to a whole character, or as many as are left.
    ///
    /// A callback that uses this in place of [`remainder`](Self::remainder) is known to have looked
    /// no further, so a stream waits for no more than that.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// # #[derive(Lexer)]
    /// # enum Token { #[regex("[0-9]+")] Number }
    /// let mut lex = Token::lexer("20°C");
    /// lex.next();
    /// assert_eq!((lex.ahead(1), lex.ahead(9)), ("°", "°C"));
    /// ```
    #[inline]
    pub fn ahead(&self, n: usize) -> <T::Source as Source>::Slice<'s> {
        let (end, length) = (self.progress.end.saturating_add(n), self.source.len());
        if end > length {
            self.note(Reach::UpTo(end));
        }
        self.part(self.progress.end..self.source.find_boundary(end.min(length)))
    }

    /// Adds the next `n` bytes to the current token.
    ///
    /// # Panics
    ///
    /// If that leads past the end of the source or into a character. The lexer stays as it was.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        let (end, length) = (self.progress.end, self.source.len());
        let left = length - end;
        if n > left && self.window.extent == Extent::Streaming {
            // The stream will run the callback again when there is more.
            self.note(Reach::UpTo(end.saturating_add(n)));
            self.progress.end = length;
            return;
        }
        assert!(n <= left, "cannot bump {n} bytes: only {left} are left in the source");
        assert!(
            self.source.is_boundary(end + n),
            "cannot bump {n} bytes: that would split a character"
        );
        self.progress.end += n;
    }

    /// Gives back the last `n` bytes of the current token, to be lexed again.
    ///
    /// A callback may give back the whole match only if the mode changes too. Otherwise the same
    /// rule would match for ever, so the match becomes an error instead.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)]
    /// # enum Token { #[token(">")] Greater, #[token(">>")] Shift }
    /// let mut lex = Token::lexer(">>");
    /// assert_eq!(lex.next(), Some(Ok(Token::Shift)));
    /// lex.unread(1); // The parser wants two closing brackets.
    /// assert_eq!((lex.next(), lex.span()), (Some(Ok(Token::Greater)), 1..2));
    /// ```
    ///
    /// # Panics
    ///
    /// If the token is shorter, or that leads into a character. The lexer stays as it was.
    #[inline]
    #[track_caller]
    pub fn unread(&mut self, n: usize) {
        self.progress.unread(self.source, n);
    }

    /// Adds to `error`, which is the current item, where it is and what led to it.
    pub fn report(&self, error: T::Error) -> Report<T::Error> {
        let Progress { start, end, modes, .. } = &self.progress;
        let scene = self.scene(*start..*end, modes.current());
        Report::new(error, self.span(), self.position(), scene)
    }

    /// How far the rules of `mode` got in `range`.
    pub(crate) fn scene(&self, range: Span, mode: u8) -> Scene {
        let input = Input { bytes: self.source.__bytes(), extent: self.window.extent };
        Scene::of::<T>(input, range, mode)
    }

    #[inline]
    pub(crate) fn part(&self, range: Span) -> <T::Source as Source>::Slice<'s> {
        self.source.slice(range).expect("tokens start and end on character boundaries")
    }

    #[inline(always)]
    pub(crate) fn lines(&self) -> Lines<'s> {
        Lines { bytes: self.source.__bytes(), origin: &self.window.origin }
    }

    /// `range` as a span.
    #[inline(always)]
    pub(crate) fn place(&self, range: Span) -> Span {
        let Some(_) = self.window.watch else { return range };
        self.note_place();
        self.base().span(range)
    }

    #[inline(always)]
    fn note_place(&self) {
        if let Some(watch) = self.window.watch {
            rarely();
            watch.note_place();
        }
    }

    /// Tells whoever has lent it how far a callback has looked.
    #[inline(always)]
    fn note(&self, reach: Reach) {
        if let Some(watch) = self.window.watch {
            watch.note(reach);
        }
    }
}

impl<'s, T: Lex<'s>> Locate for Lexer<'s, T> {
    fn position(&self) -> Position {
        self.note_place();
        self.progress.anchor.locate(self.lines(), self.progress.start)
    }
}

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        T::lex(self)
    }
}

impl<'s, T: Lex<'s>> FusedIterator for Lexer<'s, T> {}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Lexer<'s, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self { progress: self.progress.fork(self.lines()), extras: self.extras.clone(), ..*self }
    }
}

impl<'s, T: Lex<'s, Source: Debug, Extras: Debug>> Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source)
            .field("span", &self.span())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
