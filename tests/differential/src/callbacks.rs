//! The callbacks of the random grammars. [`Callback`](crate::grammar::Callback) says what they do.

use lexgen_runtime::{Error, Filter, Lex, Lexer, Source};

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

pub fn keep_first<'s, T: Sliced<'s>>(lexer: &mut Lexer<'s, T>) {
    let text = lexer.slice();
    let continues = |byte: &&u8| T::Source::__IS_TEXT && **byte & 0xC0 == 0x80;
    lexer.unread(text.as_ref()[1..].iter().skip_while(continues).count());
}

pub fn skip_even_column<'s>(lexer: &mut Lexer<'s, impl Sliced<'s>>) -> Filter<()> {
    if lexer.line_column().column % 2 == 1 { Filter::Emit(()) } else { Filter::Skip }
}

pub fn toggle<'s>(lexer: &mut Lexer<'s, impl Sliced<'s, Extras = u8>>) {
    lexer.extras ^= 1 << (length(lexer) % 2);
}

/// The payload of the panic of [`panic_on_three`], by which the drivers tell it from a fault.
pub struct Deliberate;

/// It panics without the hook, which would print a message.
pub fn panic_on_three<'s>(lexer: &mut Lexer<'s, impl Sliced<'s>>) {
    if length(lexer) == 3 {
        std::panic::resume_unwind(Box::new(Deliberate));
    }
}

/// The error callback of a grammar that [recovers](crate::grammar::Grammar::recovers).
pub fn recover<'s>(lexer: &mut Lexer<'s, impl Sliced<'s>>, cause: Error) -> Error {
    if matches!(cause, Error::UnexpectedCharacter | Error::Rejected) {
        let rest = lexer.remainder();
        lexer.bump(rest.as_ref().iter().take_while(|&&byte| byte != b'\n').count());
    }
    cause
}
