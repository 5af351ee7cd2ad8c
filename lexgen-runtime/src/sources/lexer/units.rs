//! Turns the number of an action into the unit variant that it names.
//!
//! A load from a table never branches, but only a `Copy` token can be taken out of a table. A `match`
//! works for any token, but when the caller tests the token the `match` can become an indirect jump,
//! which costs a third of the speed. The derive cannot tell which traits an enum implements, so it
//! writes both, and autoderef specialisation chooses: method lookup finds [`Units::__pick`] if the
//! token is `Copy`, and otherwise goes on through `Deref` to [`ByMatch::__pick`].

use core::marker::PhantomData;
use core::ops::Deref;

/// Picks unit variants of `T`.
pub struct Units<T>(PhantomData<T>);

/// Picks unit variants of a token that is not `Copy`.
pub struct ByMatch;

impl<T> Units<T> {
    /// The receiver for `__pick`.
    pub const PICKER: Self = Self(PhantomData);
}

impl<T: Copy> Units<T> {
    /// The token of `action`, from `table`.
    #[inline(always)]
    pub fn __pick(&self, action: u16, table: &[T], _: impl FnOnce(u16) -> T) -> T {
        table[action as usize]
    }
}

impl<T> Deref for Units<T> {
    type Target = ByMatch;

    #[inline(always)]
    fn deref(&self) -> &ByMatch {
        &ByMatch
    }
}

impl ByMatch {
    /// The token of `action`, from `by_match`.
    #[inline(always)]
    pub fn __pick<T>(&self, action: u16, _: &[T], by_match: impl FnOnce(u16) -> T) -> T {
        by_match(action)
    }
}
