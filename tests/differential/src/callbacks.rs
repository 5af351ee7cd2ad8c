//! The callbacks of the random grammars. [`Callback`](crate::grammar::Callback) says what they do.
//!
//! None asks where it is, or no edit before it could stop short of it.

use lexgen_runtime::{Filter, Lex, Lexer, Source};

/// A lexer whose slices can be seen as bytes.
pub trait Sliced<'s>: Lex<'s, Source: Source<Slice<'s>: AsRef<[u8]>>> {}

impl<'s, T: Lex<'s, Source: Source<Slice<'s>: AsRef<[u8]>>>> Sliced<'s> for T {}

pub fn length<'s>(lexer: &mut Lexer<'s, impl Sliced<'s>>) -> usize {
    lexer.slice().as_ref().len()
}

pub fn refuse_even<'s>(lexer: &mut Lexer<'s, impl Sliced<'s>>) -> bool {
    length(lexer) % 2 == 1
}

pub fn skip_even<'s>(lexer: &mut Lexer<'s, impl Sliced<'s>>) -> Filter<()> {
    if refuse_even(lexer) { Filter::Emit(()) } else { Filter::Skip }
}

pub fn bump<'s>(lexer: &mut Lexer<'s, impl Sliced<'s>>) {
    lexer.bump(lexer.ahead(1).as_ref().len());
}

pub fn unread<'s, T: Sliced<'s>>(lexer: &mut Lexer<'s, T>) {
    let text = lexer.slice();
    let starts_symbol = |byte: &u8| !T::Source::__IS_TEXT || byte & 0xC0 != 0x80;
    lexer.unread(1 + text.as_ref().iter().rev().position(starts_symbol).expect("it is not empty"));
}
