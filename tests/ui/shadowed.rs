//! A rule that can never win, or a dead branch, is a warning, denied here so that it shows.

#![deny(deprecated)]

use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(first_wins, skip "[0-9]+", skip("x", priority = 0))]
enum Warned {
    #[regex("[a-z]+", priority = 9)]
    Word,
    #[token("if")]
    If,
    #[regex("[a-f]|[0-7]")]
    Digit,
    #[allow(deprecated)]
    #[token("do")]
    Allowed,
}

#[derive(Lexer)]
#[allow(deprecated)]
#[lexer(skip("x", priority = 0))]
enum Allowed {
    #[regex("[a-z]+", priority = 9)]
    Word,
    #[token("if")]
    If,
}

#[derive(Lexer)]
enum Branches {
    #[regex(r"'[^']*?'|[0-9]+|[0-9]+\.[0-9]+")]
    Literal,
    #[allow(deprecated)]
    #[regex("x+?|a|ab")]
    Allowed,
}

fn main() {}
