//! The stack is bounded, in a debug build too, however long a token or a run of skips is.

use std::fmt::Debug;
use std::thread;

use lexgen_runtime::{Error, Lex, Lexer, Skip};

use crate::c;

const STACK: usize = 64 << 10;
const TEN_MEGABYTES: usize = 10 << 20;
const MILLION: usize = 1_000_000;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"(?s)<!--.*?-->", skip(nested("(", ")")), skip "é")]
enum Token {
    #[token("#", |_| Skip)]
    Dropped,
    #[token(";")]
    Last,
}

/// Checks the items of a `head`, rounds of a `unit` and a `tail`, and that they reach the end.
#[track_caller]
fn assert_items<T>([head, unit, tail]: [&str; 3], rounds: usize, expected: &[Result<T, Error>])
where
    T: for<'s> Lex<'s, Source = str, Error = Error, Extras = ()> + Debug + PartialEq + Send,
{
    let input = format!("{head}{}{tail}", unit.repeat(rounds));
    let lex = || T::lexer(&input).spanned().unzip();
    let (items, spans): (Vec<_>, Vec<_>) = thread::scope(|scope| {
        thread::Builder::new().stack_size(STACK).spawn_scoped(scope, lex).unwrap().join().unwrap()
    });
    assert_eq!(items, expected);
    assert_eq!(spans.last().map(|span| span.end), Some(input.len()));
}

#[test]
fn a_comment_of_ten_megabytes() {
    assert_items(["/*", "a * comment/    ", "*/x"], TEN_MEGABYTES / 16, &[Ok(c::Token::Ident)]);
    assert_items(["<!--", "a lazy comment- ", "-->;"], TEN_MEGABYTES / 16, &[Ok(Token::Last)]);
}

#[test]
fn a_string_of_ten_megabytes() {
    assert_items(["\"", "é and an \\\" too", "\""], TEN_MEGABYTES / 16, &[Ok(c::Token::Str)]);
}

#[test]
fn ten_megabytes_of_whitespace() {
    assert_items(["", " \t\r\n", "x"], TEN_MEGABYTES / 4, &[Ok(c::Token::Ident)]);
}

#[test]
fn an_error_of_a_megabyte() {
    assert_items::<c::Token>(["\"", "a", ""], MILLION, &[Err(Error::UnexpectedEnd)]);
}

#[test]
fn a_million_skips_in_a_row() {
    assert_items(["", "/**/ ", "x"], MILLION / 2, &[Ok(c::Token::Ident)]);
    assert_items(["", "#é", ";"], MILLION / 2, &[Ok(Token::Last)]);
}

#[test]
fn a_million_levels_of_nesting() {
    assert_items([&"(".repeat(MILLION), ")", ";"], MILLION, &[Ok(Token::Last)]);
}
