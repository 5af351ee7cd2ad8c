//! Lets the callback of a variant with a payload return a token in place of the payload.
//!
//! That cannot be a further impl of [`Returned`]. The callback `|lex| lex.slice().parse()` returns a
//! `Result<_, _>` whose value is inferred from there being only one impl for it. So method lookup decides
//! instead, by trying the types that it reaches through `Deref`, in order:
//!
//! 1. [`AsPayload`] applies if the value may be a payload, which includes one that is not yet inferred.
//! 2. [`AsToken`] applies if the value is a token.
//! 3. [`AsMistake`] always applies, and leaves it to [`Returned`] to explain what is wrong.

use core::marker::PhantomData;
use core::ops::Deref;

use super::filter::{Filter, FilterResult};
use super::lex::Lex;
use super::returns::{IntoError, Returned};
use crate::driver::step::Step;

/// Stands for a value `R` that a callback has returned for the payload `P` of a token `T`.
pub struct AsPayload<T, P, R>(AsToken<T, P, R>);

/// The second type that the lookup tries.
pub struct AsToken<T, P, R>(PhantomData<(T, P, R)>);

/// The last type that the lookup tries.
pub struct AsMistake;

/// The receiver on which generated code calls `__read` with `value`, which a callback of `variant` has
/// returned.
#[inline(always)]
pub fn reading<T, P, R>(_variant: impl FnOnce(P) -> T, _value: &R) -> AsPayload<T, P, R> {
    AsPayload(AsToken(PhantomData))
}

impl<'s, T: Lex<'s>, P, R: Returned<'s, P, T>> AsPayload<T, P, R> {
    /// Takes `value` for a payload.
    #[inline(always)]
    pub fn __read(&self, value: R) -> R {
        value
    }
}

impl<T, P, R> Deref for AsPayload<T, P, R> {
    type Target = AsToken<T, P, R>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<T, P, R: HoldsToken<T>> AsToken<T, P, R> {
    /// Takes `value` for a token.
    #[inline(always)]
    pub fn __read(&self, value: R) -> OtherToken<R, P> {
        OtherToken(value, PhantomData)
    }
}

impl<T, P, R> Deref for AsToken<T, P, R> {
    type Target = AsMistake;

    #[inline(always)]
    fn deref(&self) -> &AsMistake {
        &AsMistake
    }
}

impl AsMistake {
    /// Passes `value` on to the check that will refuse it.
    pub fn __read<R>(&self, value: R) -> R {
        value
    }
}

/// The types by which a callback chooses a token of `T`.
pub trait HoldsToken<T> {}

impl<T> HoldsToken<T> for T {}
impl<T, E> HoldsToken<T> for Result<T, E> {}
impl<T> HoldsToken<T> for Filter<T> {}
impl<T, E> HoldsToken<T> for FilterResult<T, E> {}

/// A value that [holds a token](HoldsToken), from a callback whose variant has the payload `P`.
pub struct OtherToken<R, P>(R, PhantomData<P>);

#[diagnostic::do_not_recommend]
impl<'s, T: Lex<'s>, P, R: Returned<'s, (), T>> Returned<'s, P, T> for OtherToken<R, P> {
    type Error = R::Error;

    const SKIPS: bool = false;

    #[inline(always)]
    fn step(self, _: impl FnOnce(P) -> T) -> Step<T, T::Error>
    where
        R::Error: IntoError<T::Error>,
    {
        self.0.step(|()| unreachable!("the value holds its own token"))
    }
}
