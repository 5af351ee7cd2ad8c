//! The struct [`Lexer`] and the trait [`Lex`], each of which is defined in terms of the other.

use core::fmt::Debug;

use lexgen_tables::action::NO_ACTION;
use lexgen_tables::lanes::LaneTables;

use super::info::SourceInfo;
use crate::driver::cursor::LexerCursor;
use crate::driver::error::Error;
use crate::driver::next::next;
use crate::driver::source::{StepOf, TokenSource};
use crate::driver::state::indentation::IndentationActions;
use crate::driver::state::{LexerState, StateParts};
use crate::driver::step::Step;
use crate::scan::closer::Closer;
use crate::scan::groups::GroupSpan;
use crate::scan::interpreter::backend::Backend;
use crate::scan::outcome::Match;
use crate::scan::partial_match::ExpectedToken;
use crate::scan::scanner::Scanner;
use crate::scan::start::{Guards, StartCondition};
use crate::text::bytes::input::Extent;
use crate::text::source::Source;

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
    /// Which part of the input `source` is.
    pub(crate) info: &'s SourceInfo<'s>,
    pub(crate) cursor: LexerCursor<T::__Backend, T::__Parts>,
    /// State for callbacks to share, of the type in `#[lexer(extras = ...)]`.
    pub extras: T::Extras,
}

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

    /// Whether `token` is of a variant with `#[lexer(trivia)]`.
    ///
    /// It takes no `self`, so that it cannot be mistaken for a method `is_trivia` of your own.
    ///
    /// ```
    /// use lexgen_runtime::{Lex, Lexer};
    ///
    /// #[derive(Lexer)]
    /// enum Token {
    ///     #[regex(" +")]
    ///     #[lexer(trivia)]
    ///     Space,
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// assert_eq!(Token::lexer("a b").flatten().filter(Lex::is_trivia).count(), 1);
    /// ```
    #[inline(always)]
    fn is_trivia(token: &Self) -> bool {
        _ = token;
        false
    }

    /// The same as `lexer.next()`.
    #[inline]
    fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, Self::Error>> {
        next(lexer)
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

    /// The back end, which finds matches.
    #[doc(hidden)]
    type __Backend: Backend;

    /// The parts of the lexer's state that the grammar uses.
    #[doc(hidden)]
    type __Parts: StateParts;

    /// A type that belongs to this enum alone, and has none of its parameters.
    #[doc(hidden)]
    type __Brand: 'static;

    /// See [`TokenSource::UNIT_ACTIONS`].
    #[doc(hidden)]
    const __UNIT_ACTIONS: u16;

    /// See [`TokenSource::UNIT_SWITCHES`].
    #[doc(hidden)]
    const __UNIT_SWITCHES: &'static [[u8; 2]];

    /// See [`TokenSource::UNIT_CLASSES`].
    #[doc(hidden)]
    const __UNIT_CLASSES: &'static [[u8; 2]] = &[];

    /// The first and the last of the actions whose callbacks may look past the match.
    #[doc(hidden)]
    const __LOOKAHEAD_ACTIONS: [u16; 2];

    /// The action that only drops the match, or a number that no action has.
    #[doc(hidden)]
    const __SKIP_ACTION: u16;

    /// Whether some rule matches NUL on purpose. A stream then takes no NUL for a sign of UTF-16.
    #[doc(hidden)]
    const __MATCHES_NUL: bool;

    /// The automaton that finds matches in batches, if the grammar has one.
    #[doc(hidden)]
    const __LANES: Option<&'static LaneTables<'static>> = None;

    /// Lends the grammar's automaton to `use_program`.
    #[doc(hidden)]
    fn __with_program<R>(
        use_program: impl FnOnce(&<Self::__Backend as Backend>::Program<'_>) -> R,
    ) -> R;

    /// Searches `bytes` for the match after index `at`, with the rules that apply under `start`.
    #[doc(hidden)]
    fn __find(
        scanner: &mut Scanner<Self::__Backend>,
        bytes: &[u8],
        extent: &Extent,
        at: usize,
        start: &StartCondition<impl Guards>,
    ) -> Match;

    /// What the `action` of a match from the lanes stands for under `start`. [`Self::__find`] has
    /// decided that for its own matches.
    #[doc(hidden)]
    fn __choose(action: u16, start: StartCondition<impl Guards>) -> u16;

    /// See [`TokenSource::unit_token`].
    #[doc(hidden)]
    fn __unit_token(action: u16) -> Self;

    /// The first half of an action, which runs no code of the user's. It settles the extent and the
    /// capture groups of the current match, and passes the groups to `then`. If the match cannot be
    /// completed, it returns the step for that without calling `then`.
    #[doc(hidden)]
    #[inline(always)]
    fn __extend<S: TokenSource<Backend = Self::__Backend>>(
        source: &mut S,
        _action: u16,
        then: impl FnOnce(&mut S, &[GroupSpan]) -> StepOf<S>,
    ) -> StepOf<S> {
        then(source, &[])
    }

    /// Lends the closer of the rule that has `action` to `use_closer`.
    #[doc(hidden)]
    #[inline]
    fn __with_closer<R>(_action: u16, _use_closer: impl FnOnce(&Closer) -> R) -> R {
        unreachable!("only a grammar with closers waits for one")
    }

    /// The second half of an action: runs the callback, changes the mode and makes the token.
    #[doc(hidden)]
    fn __act(
        lexer: &mut Lexer<'s, Self>,
        action: u16,
        groups: &[GroupSpan],
    ) -> Step<Self, Self::Error>;

    /// See [`TokenSource::make_error`].
    #[doc(hidden)]
    fn __make_error(lexer: &mut Lexer<'s, Self>, cause: Error) -> Self::Error;

    /// `error` itself, if the error type is [`Error`].
    #[doc(hidden)]
    fn __cause_of(error: &Self::Error) -> Option<Error>;

    /// The display name of the token that some text was on the way to.
    #[doc(hidden)]
    fn __expected_name(expected: ExpectedToken, start: StartCondition<impl Guards>)
    -> &'static str;

    /// See [`TokenSource::previous_class`].
    #[doc(hidden)]
    #[inline(always)]
    fn __previous_class(&self) -> u16 {
        0
    }

    /// The number of distinct `when` arguments.
    #[doc(hidden)]
    const __GUARDS: u16 = 0;

    /// Evaluates the `when` argument with the number `guard`.
    #[doc(hidden)]
    #[inline(always)]
    fn __guard(_guard: u16, _extras: &Self::Extras) -> bool {
        true
    }

    /// See [`TokenSource::eof_action`].
    #[doc(hidden)]
    #[inline]
    fn __eof_action(_start: StartCondition<impl Guards>) -> u16 {
        NO_ACTION
    }

    /// See [`TokenSource::indentation_actions`].
    #[doc(hidden)]
    #[inline]
    fn __indentation_actions() -> Option<IndentationActions> {
        None
    }

    /// See [`TokenSource::counts_as_token`].
    #[doc(hidden)]
    #[inline]
    fn __counts_as_token(_action: u16) -> bool {
        true
    }
}

/// Which rules of `T` apply to the next token of a lexer with this `state` and these `extras`.
#[inline(always)]
pub fn start_condition<'a, 's, T: Lex<'s>>(
    state: &LexerState<T::__Parts>,
    extras: &'a T::Extras,
) -> StartCondition<impl Guards + use<'a, 's, T>> {
    state.start_condition(
        #[inline(always)]
        move |guard| T::__guard(guard, extras),
    )
}
