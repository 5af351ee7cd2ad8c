//! JSON whose strings are scanned by a second lexer, which a callback creates for each string.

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

#[derive(Lexer)]
enum Part {
    #[regex(r#"[^"\\\x00-\x1F]+"#)]
    Text,
    #[regex(r#"\\(["\\/bfnrt]|u[0-9a-fA-F]{4})"#)]
    Escape,
    #[token("\"")]
    Quote,
}

fn string(lex: &mut Lexer<Token>) -> bool {
    let mut parts = Part::lexer(lex.remainder());
    while let Some(Ok(part)) = parts.next() {
        if let Part::Quote = part {
            lex.bump(parts.span().end);
            return true;
        }
    }
    false
}
