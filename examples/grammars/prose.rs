//! Prose in any script, cut into words by Unicode classes. Nothing is skipped.

use lexgen_runtime::Lexer;

#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
pub enum Token {
    #[regex(r"\p{L}[\p{L}\p{M}]*(['’]\p{L}+)?")]
    Word,
    #[regex(r"\p{N}+([.,]\p{N}+)*")]
    Number,
    #[regex(r"\s+")]
    Space,
    #[regex(r"\p{P}")]
    Punctuation,
    #[regex(r"\p{S}")]
    Symbol,
}
