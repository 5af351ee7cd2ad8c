//! The iterator over tokens.

use core::fmt::{self, Debug};
use core::iter::FusedIterator;

use crate::engine::find::Finder;
use crate::engine::input::{Extent, Input};
use crate::modes::ModeStack;
use crate::window::Window;
use crate::{Lex, Locate, Position, Source};

/// A range of byte offsets into the source.
pub type Span = core::ops::Range<usize>;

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
    pub(crate) input: Input<'s>,
    pub(crate) window: Window,
    /// The current token, as offsets into the source.
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) finder: Finder<T::__Backend>,
    pub(crate) modes: ModeStack,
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
        Self::at(source, Extent::Whole, 0..0, extras)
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
        Self::at(source, Extent::Partial, 0..0, extras)
    }

    #[inline]
    fn at(source: &'s T::Source, extent: Extent, token: Span, extras: T::Extras) -> Self {
        Self {
            source,
            input: Input::new(source.__bytes(), extent),
            window: Window::default(),
            start: token.start,
            end: token.end,
            finder: Finder::new(token.end),
            modes: ModeStack::INITIAL,
            extras,
        }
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
            self.window.offset == 0,
            "a stream does not keep the whole source; use `slice` and `remainder`"
        );
        self.window.note_lookahead();
        self.source
    }

    /// Where the current token is in the source.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.window.absolute(self.start..self.end)
    }

    /// The line and column at which the current token starts. It costs nothing unless it is called,
    /// and then only the way from where it was called last. [`Locate`] has it for `&self`.
    pub fn position(&mut self) -> Position {
        Locate::position(self)
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        self.part(self.start..self.end)
    }

    /// The source after the current token.
    #[inline]
    pub fn remainder(&self) -> <T::Source as Source>::Slice<'s> {
        self.window.note_lookahead();
        self.part(self.end..self.source.len())
    }

    #[inline]
    pub(crate) fn part(&self, range: Span) -> <T::Source as Source>::Slice<'s> {
        self.source.slice(range).expect("tokens start and end on character boundaries")
    }

    /// Adds the next `n` bytes to the current token.
    ///
    /// # Panics
    ///
    /// If that leads past the end of the source or into a character. The lexer stays as it was.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        let left = self.source.len() - self.end;
        if n > left && self.input.extent == Extent::Arriving {
            // The stream will run the callback again when there is more.
            self.window.note_lookahead();
            return self.move_end(self.source.len());
        }
        assert!(n <= left, "cannot bump {n} bytes: only {left} are left in the source");
        assert!(
            self.source.is_boundary(self.end + n),
            "cannot bump {n} bytes: that would split a character"
        );
        self.move_end(self.end + n);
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
        let length = self.end - self.start;
        assert!(n <= length, "cannot unread {n} bytes: the current token has only {length}");
        assert!(
            self.source.is_boundary(self.end - n),
            "cannot unread {n} bytes: that would split a character"
        );
        self.move_end(self.end - n);
    }

    /// Ends the current token at `end`, and forgets what was guessed about the tokens after it.
    #[inline]
    pub(crate) fn move_end(&mut self, end: usize) {
        self.end = end;
        self.finder.block.restart(end);
    }

    /// Goes on from the current token with another enum, in that enum's first mode.
    ///
    /// ```
    /// use lexgen_runtime::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Key {
    ///     #[regex("[a-z]+=")]
    ///     Name,
    /// }
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Value {
    ///     #[regex(".+")]
    ///     Text,
    /// }
    ///
    /// let mut keys = Key::lexer("a=b=c");
    /// keys.next();
    /// let mut values = keys.morph::<Value>();
    /// assert_eq!((values.next(), values.slice()), (Some(Ok(Value::Text)), "b=c"));
    /// ```
    pub fn morph<U>(self) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// As [`morph`](Self::morph), with `extras` in place of the present ones.
    pub fn morph_with_extras<U>(self, extras: U::Extras) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// As [`morph`](Self::morph), with default extras in place of the present ones.
    pub fn morph_default_extras<U>(self) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source, Extras: Default>,
    {
        self.morph_with_extras(U::Extras::default())
    }

    /// As [`morph`](Self::morph), with the extras put through `convert`.
    pub fn morph_map_extras<U, F>(self, convert: F) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        let lexer =
            Lexer::at(self.source, self.input.extent, self.start..self.end, convert(self.extras));
        Lexer { window: self.window, ..lexer }
    }
}

impl<'s, T: Lex<'s>> Locate for Lexer<'s, T> {
    fn position(&self) -> Position {
        self.window.position(self.input.bytes(), self.start)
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
    fn clone(&self) -> Self {
        Self {
            window: self.window.clone(),
            finder: self.finder.clone(),
            modes: self.modes.clone(),
            extras: self.extras.clone(),
            ..*self
        }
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
