//! Comma-separated values (RFC 4180).

use lexgen_runtime::Lexer;

#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
pub enum Token {
    #[regex(r#"[^,"\r\n]+"#)]
    Field,
    #[regex(r#""([^"]|"")*""#)]
    Quoted,
    #[token(",")]
    Comma,
    #[regex(r"\r?\n")]
    Newline,
}
