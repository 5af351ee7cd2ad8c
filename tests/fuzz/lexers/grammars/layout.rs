//! A lexer with indentation, which brackets suspend.

use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(modes(Lines, Brackets), default_modes(*))]
#[lexer(indentation(newline = Line, indent = In, dedent = Out), skip r"[ \t]+|#[^\r\n]*")]
pub enum Token {
    #[regex(r"[a-zé]+|\x22[^\x22]*\x22")]
    Word,
    #[token("if")]
    If,
    #[regex(r"\r?\n", mode = Lines)]
    Line,
    #[token("(", push = Brackets)]
    #[token(")", pop)]
    #[token("\n", mode = Brackets)]
    Mark,
    In,
    Out,
    #[eof]
    End,
}
