//! Converts between a lexer's error type and the causes of errors.
//!
//! Only the default [`Error`] type can tell the causes apart, and the derive cannot see whether a type
//! is that one. Autoderef specialisation decides: method lookup finds the methods of
//! `ErrorType<Error>` if they apply, and otherwise goes on through `Deref` to [`CustomErrorType`].

use core::marker::PhantomData;
use core::ops::Deref;

use super::lex::Lex;
use crate::driver::error::Error;

/// Stands for the error type `E` in generated code.
pub struct ErrorType<E>(PhantomData<E>);

/// Stands for any error type other than [`Error`].
pub struct CustomErrorType;

impl<E> ErrorType<E> {
    /// The receiver for `__make` and `__cause_of`.
    pub const VALUE: Self = Self(PhantomData);
}

impl ErrorType<Error> {
    /// The error of a lexer of `T` for `cause`.
    #[inline]
    pub fn __make<T>(&self, cause: Error) -> Error {
        cause
    }

    /// The cause of `error`.
    #[inline]
    pub fn __cause_of(&self, error: &Error) -> Option<Error> {
        Some(*error)
    }
}

impl<E> Deref for ErrorType<E> {
    type Target = CustomErrorType;

    #[inline]
    fn deref(&self) -> &CustomErrorType {
        &CustomErrorType
    }
}

impl CustomErrorType {
    /// The error of a lexer of `T` for any cause: the default value of its error type.
    #[inline]
    pub fn __make<'s, T: Lex<'s>>(&self, _: Error) -> T::Error {
        T::Error::default()
    }

    /// An error of the user's own type has no cause that lexgen could name.
    #[inline]
    pub fn __cause_of<E>(&self, _: &E) -> Option<Error> {
        None
    }
}
