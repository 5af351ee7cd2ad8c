//! JSON whose tokens own their values, so that it can be lexed from a stream.

use lexgen_runtime::Lexer;

#[derive(Lexer, Debug, Clone, PartialEq)]
#[lexer(skip r"[ \t\r\n]+")]
pub enum Token {
    #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#, unquote)]
    Str(String),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lex| lex.slice().parse().ok())]
    Number(f64),
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Bool(bool),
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

fn unquote(lex: &mut Lexer<Token>) -> String {
    let quoted = lex.slice();
    quoted[1..quoted.len() - 1].to_owned()
}
