//! JSON whose strings are scanned by a callback, with `remainder` and `bump`.

use lexgen_runtime::Lexer;

#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(skip r"[ \t\r\n]+")]
pub enum Token {
    #[token("\"", string)]
    Str,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[token("true")]
    KwTrue,
    #[token("false")]
    KwFalse,
    #[token("null")]
    KwNull,
    #[token("{")]
    LBrace,
    #[token("}")]
    RBrace,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
}

fn string(lex: &mut Lexer<Token>) -> bool {
    let mut escaped = false;
    for (at, byte) in lex.remainder().bytes().enumerate() {
        if byte == b'"' && !escaped {
            lex.bump(at + 1);
            return true;
        }
        escaped = byte == b'\\' && !escaped;
    }
    false
}
