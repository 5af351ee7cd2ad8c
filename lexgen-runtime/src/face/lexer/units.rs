//! From the number of an action to the unit variant that it names.
//!
//! A load from a table has no branch, but only a `Copy` token can be taken out of one. A `match`
//! mostly compiles to none either, but where the caller tests the token it can become a jump, and cost
//! a third of the speed. The derive cannot tell which traits an enum has, so it writes both. Method
//! lookup finds the `__pick` for `Copy` tokens if it applies, and else goes on through `Deref` to the
//! other.

use core::marker::PhantomData;
use core::ops::Deref;

/// Picks unit variants of `T`.
pub struct Units<T>(PhantomData<T>);

pub struct ByMatch;

impl<T> Units<T> {
    /// The only value.
    pub const PICKER: Self = Self(PhantomData);
}

impl<T: Copy> Units<T> {
    /// The token of `action`.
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
    #[inline(always)]
    pub fn __pick<T>(&self, action: u16, _: &[T], by_match: impl FnOnce(u16) -> T) -> T {
        by_match(action)
    }
}
