//! Rules that match too little, or the same as another.

use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(skip " *")]
enum TooLittle {
    #[token("")]
    Empty,
    #[regex("a*", trailing = "b")]
    EmptyHead,
    #[regex("x*?")]
    Lazy,
    #[regex("[a&&b]")]
    EmptyClass,
    #[regex(r"c\bd")]
    Assertion,
    #[regex("e+", except = "e*")]
    Excepted,
    #[token("f", followed_by = "g", not_followed_by = "[a-z]")]
    Contradiction,
}

#[derive(Lexer)]
#[lexer(skip r"\s+")]
enum Ties {
    #[regex("[a-z]+ing")]
    Gerund,
    #[regex("str[a-z]+")]
    Prefixed,
    #[token("\n")]
    Newline,
    #[token("+")]
    Plus,
    #[token("+")]
    Add,
}

#[derive(Lexer)]
#[lexer(utf8 = false, modes(Head, Body))]
enum InMode {
    #[regex(b"[\x80-\xFF]", mode(Head, Body))]
    High,
    #[token(b"\xFF", mode = Body)]
    Last,
}

fn main() {
    let _ = Ties::lexer("");
}
