//! Callbacks and payloads with the wrong lifetime.

use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum BorrowsTheLexer<'s> {
    #[regex("[a-z]+", borrows_the_lexer)]
    Word(&'s str),
}

fn borrows_the_lexer<'a, 's>(lex: &'a mut Lexer<'s, BorrowsTheLexer<'s>>) -> &'a str {
    lex.slice()
}

#[derive(Lexer)]
enum OneForBoth<'s> {
    #[regex("[a-z]+", one_for_both)]
    Word(&'s str),
}

fn one_for_both<'s>(lex: &'s mut Lexer<'s, OneForBoth<'s>>) -> &'s str {
    lex.slice()
}

#[derive(Lexer)]
#[lexer(extras = String)]
enum BorrowsTheExtras<'s> {
    #[regex("[a-z]+", |lex| lex.extras.as_str())]
    Word(&'s str),
}

#[derive(Lexer)]
enum OutlivesTheSource {
    #[regex("[a-z]+", |lex| lex.slice())]
    Word(&'static str),
}

#[derive(Lexer)]
#[lexer(error(&'s str, error_borrows_the_lexer))]
enum ErrorBorrowsTheLexer {}

fn error_borrows_the_lexer<'a>(lex: &'a mut Lexer<ErrorBorrowsTheLexer>) -> &'a str {
    lex.slice()
}

fn main() {}
