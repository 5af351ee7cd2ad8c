//! From what a callback returns to a [`Step`], with messages in the user's terms when it does not fit.

use core::marker::PhantomData;
use core::ops::Deref;

use crate::scan::groups::GroupSpan;

use super::Lexer;
use super::callback::{Filter, FilterResult, Skip};
use super::lex::Lex;
use crate::driver::act::act;
use crate::driver::error::Error;
use crate::driver::face::Step;
use crate::driver::modes::ModeChange;

/// What comes of a match in a lexer of `T`.
pub type StepOf<'s, T> = Step<T, <T as Lex<'s>>::Error>;

/// A token enum's callback for one action.
#[doc(hidden)]
pub trait Callback<'s, const ACTION: u16>: Lex<'s> {
    /// Runs it on the current token, which has these `groups`.
    fn __run(lexer: &mut Lexer<'s, Self>, groups: &[GroupSpan]) -> StepOf<'s, Self>;

    /// Whether its type says that it gives no token. Only indentation has to know.
    #[inline(always)]
    fn __skips() -> bool {
        false
    }
}

/// A [`Callback`] as the driver takes it.
#[inline(always)]
pub fn with_groups<L, R>(
    groups: &[GroupSpan],
    callback: impl FnOnce(&mut L, &[GroupSpan]) -> R,
) -> impl FnOnce(&mut L) -> R {
    #[inline(always)]
    move |lexer| callback(lexer, groups)
}

/// Whether a callback of a variant without a payload, which is not run, can give no token.
#[inline(always)]
pub fn skips<'a, 's: 'a, T: Lex<'s> + 'a, R: Returned<'s, (), T>>(
    _: impl FnOnce(&'a mut Lexer<'s, T>, &[GroupSpan]) -> R,
) -> bool {
    R::SKIPS
}

/// Calls a closure, which gives its parameter a type.
#[inline(always)]
pub fn call<'a, 's, T: Lex<'s>, R>(
    lexer: &'a mut Lexer<'s, T>,
    closure: impl FnOnce(&'a mut Lexer<'s, T>) -> R,
) -> R {
    closure(lexer)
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
    value.result().map_or_else(Step::Refuse, |()| Step::Skip)
}

/// Runs the callback of `error(...)`, which may not keep the lexer from moving on either.
#[inline]
pub fn make_error<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> StepOf<'s, T>,
) -> T::Error {
    match act(lexer, ModeChange::Stay, callback) {
        Step::Refuse(error) => error,
        _ => unreachable!("an error stays an error"),
    }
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
    note = "the callback of a unit variant, which holds `()`, may also return `bool`, `Skip` or a `{T}`"
)]
pub trait Returned<'s, P, T: Lex<'s>> {
    /// Its error. That is checked apart, so that a wrong one gets a message of its own.
    type Error;

    /// Whether it never makes a token.
    const SKIPS: bool;

    fn step(self, variant: impl FnOnce(P) -> T) -> Step<T, T::Error>
    where
        Self::Error: IntoError<T::Error>;
}

/// Implements [`Returned`] from a table of payload, return type, error, meaning and any `SKIPS`.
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
    result.map_or_else(|error| Step::Refuse(error.into_error()), step)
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
        FilterResult::Error(error) => Step::Refuse(error.into_error()),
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
    /// It as the lexer's error.
    fn into_error(self) -> E;
}

#[diagnostic::do_not_recommend]
impl<E, Cause: Into<E>> IntoError<E> for Cause {
    #[inline(always)]
    fn into_error(self) -> E {
        self.into()
    }
}

/// A payload that needs no callback.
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

/// Makes errors of type `E`. Method lookup finds the `__make` that keeps the cause if `E` is
/// [`Error`], and else goes on through `Deref` to the one that takes `E`'s default.
pub struct ErrorOf<E>(PhantomData<E>);

pub struct ByDefault;

impl<E> ErrorOf<E> {
    /// The only value.
    pub const MAKER: Self = Self(PhantomData);
}

impl ErrorOf<Error> {
    /// The error of a lexer of `T` for `cause`.
    #[inline(always)]
    pub fn __make<T>(&self, cause: Error) -> Error {
        cause
    }
}

impl<E> Deref for ErrorOf<E> {
    type Target = ByDefault;

    #[inline(always)]
    fn deref(&self) -> &ByDefault {
        &ByDefault
    }
}

impl ByDefault {
    #[inline(always)]
    pub fn __make<'s, T: Lex<'s>>(&self, _: Error) -> T::Error {
        T::Error::default()
    }
}
