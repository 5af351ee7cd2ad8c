//! Two rules that make a plain longest-match scanner quadratic on `abcabc…`: from every token it
//! reads to the end of the input in search of a `d`.

use lexgen_runtime::Lexer;

#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
pub enum Token {
    #[token("abc")]
    Abc,
    #[regex("(abc)*d")]
    Run,
}
