//! Converts the capture groups of a match into the fields of a variant or the parameters of a closure.
//!
//! The conversions would overlap as impls of one trait, so [`FromGroup`] takes a marker type for the
//! kind of conversion. Only one kind applies to any type, and the compiler infers which.

use core::str::FromStr;

use crate::scan::groups::GroupSpan;

use super::lex::{Lex, Lexer};
use crate::text::Span;
use crate::text::source::Source;

/// The value of group `number`, which takes part in every match. `None` means that its text does not
/// parse.
#[inline(always)]
pub fn field<'s, T: Lex<'s>, F: FromGroup<'s, T::Source, How>, How>(
    lexer: &Lexer<'s, T>,
    groups: &[GroupSpan],
    number: usize,
) -> Option<F> {
    F::from_group(lexer, groups[number].clone().expect("the group is in every match"))
}

/// The value of group `number`, which may be missing from a match, so that `F` is an `Option`. The outer
/// `None` means that its text does not parse.
#[inline(always)]
pub fn optional_field<'s, T: Lex<'s>, F: Optional<Value: FromGroup<'s, T::Source, How>>, How>(
    lexer: &Lexer<'s, T>,
    groups: &[GroupSpan],
    number: usize,
) -> Option<F> {
    let value = groups[number].clone().map(|range| F::Value::from_group(lexer, range).ok_or(()));
    value.transpose().ok().map(F::from_option)
}

/// A type that a group in a source of type `S` converts into. `How` is the kind of conversion.
#[diagnostic::on_unimplemented(
    message = "a group cannot become a `{Self}`",
    label = "takes a group",
    note = "a group becomes `&{S}`, a `Span`, any type that implements `FromStr`, or an `Option` of one of those"
)]
pub trait FromGroup<'s, S: ?Sized, How>: Sized {
    fn from_group<T: Lex<'s, Source = S>>(lexer: &Lexer<'s, T>, range: Span) -> Option<Self>;
}

/// The conversion that borrows a group's text.
pub struct AsSlice;
/// The conversion that gives a group's span.
pub struct AsSpan;
/// The conversion by `FromStr`.
pub struct Parsed;

#[diagnostic::do_not_recommend]
impl<'a, 's: 'a, S: Source<Slice<'s> = &'s S> + ?Sized + 's> FromGroup<'s, S, AsSlice> for &'a S {
    #[inline(always)]
    fn from_group<T: Lex<'s, Source = S>>(lexer: &Lexer<'s, T>, range: Span) -> Option<Self> {
        Some(lexer.slice_at(range))
    }
}

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized> FromGroup<'s, S, AsSpan> for Span {
    #[inline(always)]
    fn from_group<T: Lex<'s, Source = S>>(lexer: &Lexer<'s, T>, range: Span) -> Option<Self> {
        Some(lexer.span_of(range))
    }
}

#[diagnostic::do_not_recommend]
impl<'s, F: FromStr> FromGroup<'s, str, Parsed> for F {
    #[inline(always)]
    fn from_group<T: Lex<'s, Source = str>>(lexer: &Lexer<'s, T>, range: Span) -> Option<Self> {
        lexer.slice_at(range).parse().ok()
    }
}

#[diagnostic::do_not_recommend]
impl<'s, F: FromStr> FromGroup<'s, [u8], Parsed> for F {
    #[inline(always)]
    fn from_group<T: Lex<'s, Source = [u8]>>(lexer: &Lexer<'s, T>, range: Span) -> Option<Self> {
        str::from_utf8(lexer.slice_at(range)).ok()?.parse().ok()
    }
}

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized, F: FromGroup<'s, S, How>, How> FromGroup<'s, S, Option<How>> for Option<F> {
    #[inline(always)]
    fn from_group<T: Lex<'s, Source = S>>(lexer: &Lexer<'s, T>, range: Span) -> Option<Self> {
        F::from_group(lexer, range).map(Some)
    }
}

/// Implemented only by `Option`. The derive cannot see through a type alias, so the compiler checks.
#[diagnostic::on_unimplemented(
    message = "this group may not take part in a match, so it needs an `Option`",
    label = "takes a group that may be missing",
    note = "make its type `Option<{Self}>`, or make the group a part of every match, as `(?<sign>-?)` is and `(?<sign>-)?` is not"
)]
pub trait Optional {
    type Value;

    fn from_option(option: Option<Self::Value>) -> Self;
}

#[diagnostic::do_not_recommend]
impl<V> Optional for Option<V> {
    type Value = V;

    #[inline(always)]
    fn from_option(option: Self) -> Self {
        option
    }
}
