//! The callbacks of the random grammars. [`Callback`](crate::grammar::Callback) says what they do.

use lexgen_runtime::{Filter, Lex, Lexer, Source};

pub fn length<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> usize {
    lexer.span().len()
}

pub fn refuse_even<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> bool {
    length(lexer) % 2 == 1
}

pub fn skip_even<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> Filter<()> {
    if refuse_even(lexer) { Filter::Emit(()) } else { Filter::Skip }
}

pub fn bump<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) {
    let (source, end) = (lexer.source(), lexer.span().end);
    let next = (end + 1..=source.len()).find(|&at| source.is_boundary(at));
    lexer.bump(next.unwrap_or(end) - end);
}

pub fn unread<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) {
    let (source, span) = (lexer.source(), lexer.span());
    let last = span.clone().rfind(|&at| source.is_boundary(at));
    lexer.unread(span.end - last.expect("a match is not empty"));
}
