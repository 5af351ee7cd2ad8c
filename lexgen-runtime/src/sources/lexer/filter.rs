//! What a callback can return besides a value, `bool`, `Option` and `Result`.

use super::lex::{Lex, Lexer};

/// Returned by a callback to drop the match.
///
/// ```
/// use lexgen_runtime::{Lexer, Skip};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(extras = usize)]
/// enum Token {
///     #[token("\n", |lex| { lex.extras += 1; Skip })]
///     Newline,
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut lex = Token::lexer("\n\nword");
/// assert_eq!((lex.next(), lex.extras), (Some(Ok(Token::Word)), 2));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that either makes a token or drops the match.
///
/// ```
/// use lexgen_runtime::{Filter, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[a-z]+", |lex| match lex.slice().len() {
///         1 => Filter::Skip,
///         length => Filter::Emit(length),
///     })]
///     Word(usize),
/// }
///
/// assert_eq!(Token::lexer("a word").next(), Some(Ok(Token::Word(4))));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Make a token with this payload: `()` for a unit variant.
    Emit(T),
    /// Drop the match.
    Skip,
}

/// A [`Filter`] that can also fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Make a token with this payload: `()` for a unit variant.
    Emit(T),
    /// Drop the match.
    Skip,
    /// Make the match an error. `E` must convert into the lexer's error type.
    Error(E),
}

/// A callback that drops the match, as in `#[regex(r"\s+", lexgen_runtime::skip)]`.
#[inline]
pub fn skip<'s, T: Lex<'s>>(_: &mut Lexer<'s, T>) -> Skip {
    Skip
}
