//! The trait that the derive implements, and the loop that drives it.

use core::fmt::Debug;

use crate::engine::action::Step;
use crate::engine::backend::Backend;
use crate::engine::find::{Finder, Item};
use crate::engine::input::Input;
use crate::{Error, Lexer, Source};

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
        loop {
            let item =
                Self::__find(&mut lexer.finder, &lexer.input, lexer.modes.current, lexer.end);
            if item.action < Self::__UNITS {
                // LLVM makes a match on units free of branches only if its arms join in a block of
                // their own, and the stores after it keep them one.
                let token = Self::__unit(item.action);
                (lexer.start, lexer.end) = (item.start, item.end);
                return Some(Ok(token));
            }
            (lexer.start, lexer.end) = (item.start, item.end);
            return Some(match Self::__act(lexer, item.action) {
                Step::Emit(token) => Ok(token),
                Step::Skip => continue,
                Step::Fail(cause) => Err(Self::__error(lexer, cause)),
                Step::Refuse(error) => Err(error),
                Step::End => return None,
            });
        }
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

    /// The actions below this only name a unit variant.
    #[doc(hidden)]
    const __UNITS: u16;

    /// The first and the last action whose callbacks may look past the match.
    #[doc(hidden)]
    const __FAR_SIGHTED: [u16; 2];

    /// The action that only drops the match, if any has this number.
    #[doc(hidden)]
    const __SKIP: u16;

    #[doc(hidden)]
    fn __program() -> &'static <Self::__Backend as Backend>::Program;

    /// What comes next after `at`.
    #[doc(hidden)]
    fn __find(finder: &mut Finder<Self::__Backend>, input: &Input, mode: u8, at: usize) -> Item;

    #[doc(hidden)]
    fn __unit(action: u16) -> Self;

    /// Carries out any other action on the current token.
    #[doc(hidden)]
    fn __act(lexer: &mut Lexer<'s, Self>, action: u16) -> Step<Self, Self::Error>;

    #[doc(hidden)]
    fn __error(lexer: &mut Lexer<'s, Self>, cause: Error) -> Self::Error;

    /// The name of the token that a state leads to, by its `Automaton::landmark`.
    #[doc(hidden)]
    fn __goal(landmark: usize) -> &'static str;
}
