//! Turns what a callback returns into a [`Step`].
//!
//! Each requirement on a callback's type is a trait of its own, so that a mismatch gets a compiler
//! message in the user's terms.

use super::filter::{Filter, FilterResult, Skip};
use super::lex::{Lex, Lexer};
use crate::driver::error::Error;
use crate::driver::step::Step;
use crate::scan::groups::GroupSpan;

/// The outcome of an action in a lexer of `T`.
pub type LexerStep<'s, T> = Step<T, <T as Lex<'s>>::Error>;

/// The user's callback for one action of a token enum. The derive writes an impl for each.
#[doc(hidden)]
pub trait Callback<'s, const ACTION: u16>: Lex<'s> {
    /// Runs the callback on the current token, which has these capture `groups`.
    fn __run(lexer: &mut Lexer<'s, Self>, groups: &[GroupSpan]) -> LexerStep<'s, Self>;

    /// Whether the callback's return type says that it never gives a token. Indentation has to know
    /// that before the callback runs.
    #[inline]
    fn __skips() -> bool {
        false
    }
}

/// The user's callback for the errors of a token enum. The derive writes the impl.
#[doc(hidden)]
pub trait ErrorCallback<'s>: Lex<'s> {
    /// Makes the error for the current token, which has this `cause`.
    fn __run(lexer: &mut Lexer<'s, Self>, cause: Error) -> Self::Error;
}

/// Whether the given callback, of a variant without a payload, never gives a token. Only its type is
/// looked at.
#[inline(always)]
pub fn skips<'a, 's: 'a, T: Lex<'s> + 'a, R: Returned<'s, (), T>>(
    _: impl FnOnce(&'a mut Lexer<'s, T>, &[GroupSpan]) -> R,
) -> bool {
    R::SKIPS
}

/// Calls `closure` on `lexer`. Going through this function lets the compiler infer the type of the
/// closure's parameter.
#[inline(always)]
pub fn call<'a, 's, T: Lex<'s>, R>(
    lexer: &'a mut Lexer<'s, T>,
    closure: impl FnOnce(&'a mut Lexer<'s, T>) -> R,
) -> R {
    closure(lexer)
}

/// As [`call`], for the closure of `error(...)` that also takes the cause.
#[inline(always)]
pub fn call_with_cause<'a, 's, T: Lex<'s>, R>(
    lexer: &'a mut Lexer<'s, T>,
    cause: Error,
    closure: impl FnOnce(&'a mut Lexer<'s, T>, Error) -> R,
) -> R {
    closure(lexer, cause)
}

/// Calls the `closure` of a `when` argument. As with [`call`], that lets its parameter's type be inferred.
#[inline(always)]
pub fn ask<Extras>(extras: &Extras, closure: impl FnOnce(&Extras) -> bool) -> bool {
    closure(extras)
}

/// The step for a callback of `variant` that returned `value`.
#[inline(always)]
pub fn emit<'s, T: Lex<'s>, P, R: Returned<'s, P, T, Error: IntoError<T::Error>>>(
    variant: impl FnOnce(P) -> T,
    value: R,
) -> Step<T, T::Error> {
    value.step(variant)
}

/// The step for a callback of a `skip` that returned `value`.
#[inline(always)]
pub fn skipped<'s, T: Lex<'s>, R: ReturnedBySkip<T::Error>>(value: R) -> Step<T, T::Error> {
    value.result().map_or_else(Step::Error, |()| Step::Skip)
}

/// The token of a `variant` that holds its text.
#[inline(always)]
pub fn payload<T, Slice, P: FromSlice<Slice>>(variant: impl FnOnce(P) -> T, slice: Slice) -> T {
    variant(P::from_slice(slice))
}

/// What the callback of a variant of `T` with the payload `P` may return.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant holds `{P}`",
    label = "returns `{Self}`",
    note = "return `{P}`, `Option<{P}>`, `Result<{P}, E>`, `Filter<{P}>` or `FilterResult<{P}, E>`, where `E` converts into the lexer's error type",
    note = "any callback may also return a `{T}`, alone or in a `Result`, `Filter` or `FilterResult`, and that of a unit variant `bool` or `Skip`"
)]
pub trait Returned<'s, P, T: Lex<'s>> {
    /// The type of error that this can hold. It is checked separately, so that an error that does not
    /// convert gets a message of its own.
    type Error;

    /// Whether no value of this type makes a token.
    const SKIPS: bool;

    /// The step for this value. `variant` makes the token from a payload.
    fn step(self, variant: impl FnOnce(P) -> T) -> Step<T, T::Error>
    where
        Self::Error: IntoError<T::Error>;
}

/// Implements [`Returned`] from a table. A row has the impl's generics, the payload, the return type,
/// its error, how a value becomes a step, and `true` if it always skips.
macro_rules! returned {
    ($([$($generics:tt)*] $payload:ty, $returned:ty, $error:ty, |$value:pat_param, $variant:pat_param| $step:expr $(, $skips:literal)?;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s, T: Lex<'s>, $($generics)*> Returned<'s, $payload, T> for $returned {
            type Error = $error;

            const SKIPS: bool = false $(|| $skips)?;

            #[inline(always)]
            fn step(self, $variant: impl FnOnce($payload) -> T) -> Step<T, T::Error>
            where
                $error: IntoError<T::Error>,
            {
                let $value = self;
                $step
            }
        }
    )*};
}

returned! {
    [P] P, P, T::Error, |value, variant| Step::Emit(variant(value));
    [P] P, Option<P>, T::Error, |value, variant| value.map_or(Step::Fail(Error::Rejected), |value| Step::Emit(variant(value)));
    [P, E] P, Result<P, E>, E, |value, variant| from_result(value, |value| Step::Emit(variant(value)));
    [P] P, Filter<P>, T::Error, |value, variant| from_filter(value, variant);
    [P, E] P, FilterResult<P, E>, E, |value, variant| from_filter_result(value, variant);
    [] (), bool, T::Error, |taken, variant| if taken { Step::Emit(variant(())) } else { Step::Fail(Error::Rejected) };
    [] (), Skip, T::Error, |_, _| Step::Skip, true;
    [E] (), Result<Skip, E>, E, |value, _| from_result(value, |_| Step::Skip), true;
    [] (), T, T::Error, |token, _| Step::Emit(token);
    [E] (), Result<T, E>, E, |token, _| from_result(token, Step::Emit);
    [] (), Filter<T>, T::Error, |token, _| from_filter(token, |token| token);
    [E] (), FilterResult<T, E>, E, |token, _| from_filter_result(token, |token| token);
}

#[inline(always)]
fn from_result<V, T, E>(
    result: Result<V, impl IntoError<E>>,
    step: impl FnOnce(V) -> Step<T, E>,
) -> Step<T, E> {
    result.map_or_else(|error| Step::Error(error.into_error()), step)
}

#[inline(always)]
fn from_filter<V, T, E>(filter: Filter<V>, token: impl FnOnce(V) -> T) -> Step<T, E> {
    match filter {
        Filter::Emit(value) => Step::Emit(token(value)),
        Filter::Skip => Step::Skip,
    }
}

#[inline(always)]
fn from_filter_result<V, T, E>(
    filter: FilterResult<V, impl IntoError<E>>,
    token: impl FnOnce(V) -> T,
) -> Step<T, E> {
    match filter {
        FilterResult::Emit(value) => Step::Emit(token(value)),
        FilterResult::Skip => Step::Skip,
        FilterResult::Error(error) => Step::Error(error.into_error()),
    }
}

/// What the callback of a `skip` may return, in a lexer whose error type is `E`.
#[diagnostic::on_unimplemented(
    message = "the callback of a `skip` cannot return `{Self}`",
    label = "returns `{Self}`",
    note = "return `()`, `Skip`, or a `Result` of either whose error converts into `{E}`"
)]
pub trait ReturnedBySkip<E>: Sized {
    #[inline(always)]
    fn result(self) -> Result<(), E> {
        Ok(())
    }
}

#[diagnostic::do_not_recommend]
impl<E> ReturnedBySkip<E> for () {}

#[diagnostic::do_not_recommend]
impl<E> ReturnedBySkip<E> for Skip {}

#[diagnostic::do_not_recommend]
impl<E, V: ReturnedBySkip<E>, Cause: IntoError<E>> ReturnedBySkip<E> for Result<V, Cause> {
    #[inline(always)]
    fn result(self) -> Result<(), E> {
        self.map_err(IntoError::into_error)?.result()
    }
}

/// An error of a callback, in a lexer whose error type is `E`.
#[diagnostic::on_unimplemented(
    message = "this callback's error is `{Self}`, which does not convert into the lexer's `{E}`",
    label = "fails with `{Self}`",
    note = "implement `From<{Self}>` for `{E}`, or choose another error type with `#[lexer(error = ...)]`"
)]
pub trait IntoError<E> {
    /// Converts this into the lexer's error type.
    fn into_error(self) -> E;
}

#[diagnostic::do_not_recommend]
impl<E, Cause: Into<E>> IntoError<E> for Cause {
    #[inline(always)]
    fn into_error(self) -> E {
        self.into()
    }
}

/// A payload that needs no callback, because it is the text of the token.
#[diagnostic::on_unimplemented(
    message = "this variant holds `{Self}`, so its rule needs a callback that makes one",
    label = "no callback here",
    note = "add one after the pattern, such as `|lex| lex.slice().parse()`",
    note = "without a callback, a variant can only hold the text that matched: `&str`, or `&[u8]` with `utf8 = false`"
)]
pub trait FromSlice<Slice> {
    fn from_slice(slice: Slice) -> Self;
}

#[diagnostic::do_not_recommend]
impl<'a, 's: 'a, S: ?Sized> FromSlice<&'s S> for &'a S {
    #[inline(always)]
    fn from_slice(slice: &'s S) -> Self {
        slice
    }
}

#[diagnostic::do_not_recommend]
impl<S: ?Sized> FromSlice<&S> for *const S {
    #[inline(always)]
    fn from_slice(slice: &S) -> Self {
        slice
    }
}
