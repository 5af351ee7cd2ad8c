//! CSS: names hold hyphens, and numbers have units.

use lexgen_runtime::Lexer;

#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(skip r"[ \t\r\n\x0C]+")]
#[lexer(skip r"/\*[^*]*\*+([^*/][^*]*\*+)*/")]
#[lexer(subpattern name = r"(--|-?[A-Za-z_])[A-Za-z0-9_-]*")]
#[lexer(subpattern number = r"[+-]?([0-9]+(\.[0-9]+)?|\.[0-9]+)")]
pub enum Token {
    #[regex(r"(?&name)")]
    Ident,
    #[regex(r"(?&name)\(")]
    Function,
    #[regex(r"@(?&name)")]
    AtKeyword,
    #[regex(r"#[A-Za-z0-9_-]+")]
    Hash,
    #[regex(r"(?&number)")]
    Number,
    #[regex(r"(?&number)%")]
    Percentage,
    #[regex(r"(?&number)[A-Za-z]+")]
    Dimension,
    #[regex(r#""([^"\\\n]|\\(.|\n))*"|'([^'\\\n]|\\(.|\n))*'"#)]
    Str,
    #[regex(r#"url\([^"'() \t\r\n]*\)"#)]
    Url,
    #[token("!important")]
    Important,
    #[regex(r"[~|^$*]?=")]
    Match,
    #[regex(r"[-+*/<>~|&]")]
    Operator,
    #[token(".")]
    Dot,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[token(";")]
    Semicolon,
    #[token("{")]
    LBrace,
    #[token("}")]
    RBrace,
    #[token("(")]
    LParen,
    #[token(")")]
    RParen,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
}
