//! Mistakes in `#[lexer(...)]` and in the item that it is on.

use lexgen_runtime::Lexer;

#[derive(Lexer)]
struct Struct;

#[derive(Lexer)]
#[lexer(extra = u32, subpatern digit = "[0-9]", mode(Code, Text), colour = "red")]
enum Misspelt {
    #[regex("(?&digit)", |lex| lex.extras += 1, push = Text)]
    NoFurtherError,
}

#[derive(Lexer)]
#[lexer]
#[lexer("[ ]+", skip = " ", utf8 = "no", extras(u32), modes = Code, subpattern digit "[0-9]")]
#[lexer(source = [u8])]
enum Malformed {
    #[regex("(?&digit)", |lex| lex.extras += 1)]
    #[token("a", |lex| lex.extras += 1, push = Code)]
    NoFurtherError,
}

#[derive(Lexer)]
#[lexer(extras = u8, extras = u16, modes(A, A), subpattern a = "a", subpattern a = "b")]
#[lexer(error((), 1))]
enum Repeated {}

#[derive(Lexer)]
#[regex(" +")]
enum Misplaced {
    #[lexer(skip " +")]
    Space,
    Field(#[token("a")] u8),
}

#[derive(Lexer)]
enum Lifetimes<'a, 'b> {
    #[token("a")]
    A(&'a str),
    #[token("b")]
    B(&'b str),
}

#[derive(Lexer)]
#[lexer(lifetime = 'b, type U = u8)]
enum Generics<'a, T> {
    A(&'a T),
}

fn main() {
    let _ = Struct::lexer("");
    let _ = Misspelt::lexer("").mode() == MisspeltMode::Text;
}
