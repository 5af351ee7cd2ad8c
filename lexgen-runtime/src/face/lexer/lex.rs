//! The trait that the derive implements, and how a lexer presents it to the driver.

use core::fmt::Debug;

use crate::scan::closer::Closer;
use crate::scan::interpreter::backend::{Backend, Program};
use crate::scan::outcome::Match;
use crate::scan::partial_match::ExpectedToken;
use crate::scan::scanner::Scanner;
use crate::text::bytes::input::{Extent, Input};

use super::Lexer;
use crate::driver::drive;
use crate::driver::error::Error;
use crate::driver::face::{Added, Face, Step};
use crate::driver::modes::Modes;
use crate::driver::progress::Progress;
use crate::text::Offset;
use crate::text::source::Source;
use crate::text::window::Reach;

/// A token enum, for code that is generic over lexers. `#[derive(Lexer)]` implements it, and
/// nothing else should.
///
/// ```
/// use lexgen_runtime::Lex;
///
/// fn errors<'s, T: Lex<'s, Source = str, Extras = ()>>(source: &'s str) -> usize {
///     T::lexer(source).filter(Result::is_err).count()
/// }
/// ```
pub trait Lex<'s>: Sized {
    /// `str`, or `[u8]` under `#[lexer(utf8 = false)]`.
    type Source: Source + ?Sized + 's;
    /// The type of `#[lexer(error = ...)]`, or [`Error`](crate::Error).
    type Error: Default + Clone + PartialEq + Debug + 's;
    /// The type of `#[lexer(extras = ...)]`, or `()`.
    type Extras;

    /// What to call this token in a message: the name in `#[lexer(name = "...")]`, else the text of
    /// its one `#[token]` in backticks, else the name of its variant.
    ///
    /// ```
    /// use lexgen_runtime::{Lex, Lexer};
    ///
    /// #[derive(Lexer)]
    /// enum Token {
    ///     #[token(")")]
    ///     Close,
    ///     #[regex("[a-z]+")]
    ///     #[lexer(name = "identifier")]
    ///     Ident,
    /// }
    ///
    /// let message = format!("expected {}, found {}", Token::Close.display_name(), Token::Ident.display_name());
    /// assert_eq!(message, "expected `)`, found identifier");
    /// ```
    fn display_name(&self) -> &'static str;

    /// The same as `lexer.next()`.
    #[inline]
    fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, Self::Error>> {
        drive::next(lexer)
    }

    /// A lexer over `source`.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer over `source` that starts out with `extras`.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Lexer<'s, Self> {
        Lexer::with_extras(source, extras)
    }

    #[doc(hidden)]
    type __Backend: Backend;

    #[doc(hidden)]
    type __Modes: Modes;

    #[doc(hidden)]
    const __UNITS: u16;

    #[doc(hidden)]
    const __SWITCHES: &'static [[u8; 2]];

    /// The first and the last action whose callbacks may look past the match.
    #[doc(hidden)]
    const __FAR_SIGHTED: [u16; 2];

    /// The action that only drops the match, if any has this number.
    #[doc(hidden)]
    const __SKIP: u16;

    #[doc(hidden)]
    #[inline(always)]
    fn __added(_mode: u8) -> Added {
        Added { eof: None, indentation: None }
    }

    #[doc(hidden)]
    #[inline(always)]
    fn __fills_line(_action: u16) -> bool {
        true
    }

    #[doc(hidden)]
    fn __with_program<R>(run: impl FnOnce(&Program<'_, Self::__Backend>) -> R) -> R;

    /// Calls `run` with the closer of `action`, which is that of a `nested` or `delimited` rule.
    #[doc(hidden)]
    fn __with_closer<R>(action: u16, run: impl FnOnce(&Closer<'_>) -> R) -> R;

    /// What comes next after `at`.
    #[doc(hidden)]
    fn __find(
        scanner: &mut Scanner<Self::__Backend>,
        bytes: &[u8],
        extent: &Extent,
        at: usize,
        mode: u8,
    ) -> Match;

    #[doc(hidden)]
    fn __unit(action: u16) -> Self;

    /// Carries out any other action on the current token.
    #[doc(hidden)]
    fn __act(lexer: &mut Lexer<'s, Self>, action: u16) -> Step<Self, Self::Error>;

    #[doc(hidden)]
    fn __error(lexer: &mut Lexer<'s, Self>, cause: Error) -> Self::Error;

    /// What the message of an error calls the `expected` token.
    #[doc(hidden)]
    fn __expected_name(expected: ExpectedToken) -> &'static str;
}

impl<'s, T: Lex<'s>> Face for Lexer<'s, T> {
    type Token = T;
    type Error = T::Error;
    type Backend = T::__Backend;
    type Modes = T::__Modes;

    const UNITS: u16 = T::__UNITS;
    const SWITCHES: &'static [[u8; 2]] = T::__SWITCHES;

    #[inline(always)]
    fn progress(&mut self) -> &mut Progress<T::__Backend, T::__Modes> {
        &mut self.progress
    }

    #[inline(always)]
    fn find(&mut self) -> Match {
        let Progress { scanner, end, modes, .. } = &mut self.progress;
        T::__find(scanner, self.source.__bytes(), &self.window.extent, *end, modes.current())
    }

    #[inline(always)]
    fn unit(action: u16) -> T {
        T::__unit(action)
    }

    #[inline(always)]
    fn act(&mut self, action: u16) -> Step<T, T::Error> {
        T::__act(self, action)
    }

    #[inline(always)]
    fn error(&mut self, cause: Error) -> T::Error {
        T::__error(self, cause)
    }

    #[inline(always)]
    fn ran_out(&mut self) {
        self.note(Reach::UpTo(self.source.len() + 1));
    }

    #[inline(always)]
    fn parts(&mut self) -> (&mut Progress<T::__Backend, T::__Modes>, Input<'_>) {
        let input = Input { bytes: self.source.__bytes(), extent: self.window.extent };
        (&mut self.progress, input)
    }

    #[inline(always)]
    fn base(&self) -> Offset {
        self.window.origin.base
    }

    #[inline(always)]
    fn is_text(&self) -> bool {
        T::Source::__IS_TEXT
    }

    #[inline(always)]
    fn added(&self) -> Added {
        T::__added(self.progress.modes.current())
    }

    #[inline(always)]
    fn fills_line(&self, action: u16) -> bool {
        T::__fills_line(action)
    }
}
