//! TOML for a lossless syntax tree: white space and comments are tokens. Text that could be a bare
//! key and also a number or a date is lexed as the number or date, which has the higher priority.

use lexgen_runtime::Lexer;

#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(subpattern digits = r"[0-9][0-9_]*")]
#[lexer(subpattern exponent = r"[eE][+-]?(?&digits)")]
#[lexer(subpattern date = r"[0-9]{4}-[0-9]{2}-[0-9]{2}")]
#[lexer(subpattern time = r"[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?")]
pub enum Token {
    #[regex(r"[ \t]+")]
    Whitespace,
    #[regex(r"(\r?\n)+")]
    Newline,
    #[regex(r"#[^\r\n]*", allow_greedy = true)]
    Comment,
    #[regex(r"[A-Za-z0-9_-]+", priority = 1)]
    Key,
    #[regex(r#""([^"\\\n]|\\.)*""#)]
    Str,
    #[regex(r#""""("{0,2}([^"\\]|\\(.|\n)))*"{3,5}"#)]
    MultilineStr,
    #[regex(r"'[^'\n]*'")]
    Literal,
    #[regex(r"'''('{0,2}[^'])*'{3,5}")]
    MultilineLiteral,
    #[regex(r"[+-]?(?&digits)|0x[0-9a-fA-F_]+|0o[0-7_]+|0b[01_]+")]
    Integer,
    #[regex(r"[+-]?((?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))|inf|nan)")]
    Float,
    #[regex(r"true|false")]
    Bool,
    #[regex(r"(?&date)[Tt ](?&time)([Zz]|[+-][0-9]{2}:[0-9]{2})?")]
    DateTime,
    #[regex(r"(?&date)")]
    Date,
    #[regex(r"(?&time)")]
    Time,
    #[token(".")]
    Dot,
    #[token(",")]
    Comma,
    #[token("=")]
    Equals,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
    #[token("{")]
    LBrace,
    #[token("}")]
    RBrace,
}
