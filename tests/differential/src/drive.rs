//! The ways of feeding input to a derived lexer. The build script pairs them with back ends.

use std::fmt::Debug;

use lexgen_runtime::{Error, Lex, Lexer};

use crate::Item;

/// All at once.
pub fn whole<'s, T>(source: &'s T::Source) -> Vec<Item>
where
    T: Lex<'s, Error = Error, Extras = ()> + Debug,
{
    let mut lexer = Lexer::<T>::new(source);
    let items = drain(&mut lexer);
    assert!(lexer.next().is_none(), "the lexer is not fused");
    items
}

/// As the first part of a longer input.
pub fn partial<'s, T>(source: &'s T::Source) -> Vec<Item>
where
    T: Lex<'s, Error = Error, Extras = ()> + Debug,
{
    drain(&mut Lexer::<T>::new_partial(source))
}

/// More than any input gives, so that a lexer that is stuck fails instead of hanging.
const MOST_ITEMS: usize = 100_000;

fn drain<'s, T: Lex<'s, Error = Error> + Debug>(lexer: &mut Lexer<'s, T>) -> Vec<Item> {
    let next = || Some((lexer.next()?.map(|token| format!("{token:?}")), lexer.span()));
    std::iter::from_fn(next).take(MOST_ITEMS).collect()
}

/// The source of a lexer for text.
pub fn text(input: &[u8]) -> &str {
    str::from_utf8(input).expect("inputs for text are UTF-8")
}

/// The source of a lexer for bytes.
pub fn bytes(input: &[u8]) -> &[u8] {
    input
}
