//! Callbacks and payloads of the wrong type.

use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(skip(" ", |_| true))]
enum Token {
    #[regex("[0-9]+")]
    NoCallback(u64),
    #[regex("[a-z]+", |lex| lex.slice())]
    WrongPayload(String),
    #[token("+", |_| 1_u8)]
    Unit,
    #[token("-", |_| Err::<u8, String>(String::new()))]
    WrongError(u8),
    #[token("*", takes_text)]
    WrongParameter(usize),
    #[token("/", || ())]
    NoParameter,
}

fn takes_text(text: &str) -> usize {
    text.len()
}

#[derive(Lexer)]
#[lexer(error((), |_| 1_u8))]
enum ErrorCallback {}

#[derive(Clone, Debug, PartialEq)]
struct NoDefault;

#[derive(Lexer)]
#[lexer(error = NoDefault)]
enum ErrorType {}

fn main() {}
