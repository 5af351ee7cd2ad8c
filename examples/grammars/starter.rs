//! A small language. Change a rule, or add one.

use lexgen_runtime::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+", skip "//.*")]
pub enum Token<'s> {
    #[token("let")]
    Let,
    #[regex("[a-z_][a-z0-9_]*")]
    Name(&'s str),
    #[regex(r"(?<value>[0-9]+(\.[0-9]+)?)(?<unit>[a-z]+)?")]
    Number { value: &'s str, unit: Option<&'s str> },
    #[regex(r#""[^"\n]*""#)]
    #[lexer(name = "a string")]
    Str(&'s str),
    #[token("..")]
    Range,
    #[regex("[-+*/=;()]")]
    Mark(&'s str),
}
