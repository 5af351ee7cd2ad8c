//! Warnings, denied here so that they show: a shadowed rule, a dead branch, a swallowed opener.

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

#[derive(Lexer)]
enum Openers {
    #[nested("--[[", "]]")]
    Block,
    #[allow(deprecated)]
    #[nested("--{", "}")]
    Allowed,
    #[regex("--.*")]
    Line,
}

fn main() {}
