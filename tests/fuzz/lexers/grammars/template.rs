//! A lexer of text with what the reference grammars lack: modes, context, assertions and nesting.

use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code, Text))]
#[lexer(skip r"[ \t\r\n]+")]
pub enum Token {
    #[regex(r"[a-zé_][a-zé0-9_]*", except = "_+")]
    Name,
    #[regex("[a-z]+", followed_by = r" *\(", priority = 3)]
    Call,
    #[token("if", priority = 9)]
    If,
    #[token("straße", ignore(case))]
    Street,
    #[regex(r"[0-9]+\b")]
    Int,
    #[regex(r"[0-9]+\.", not_followed_by = "[.a-z]")]
    Float,
    #[regex("DO", trailing = "[0-9]+=[^,\n]*,")]
    Do,
    #[regex("(?m)^#.*$")]
    Directive,
    #[regex("(?s)<!.*?->")]
    Note,
    #[nested("(*", "*)")]
    Comment,
    #[token(">>", |lex| lex.unread(1))]
    #[regex("[(.<=>]")]
    Sign,
    #[token("`", push = Text)]
    #[token("`", mode = Text, pop)]
    Quote,
    #[regex(r"([^`{\\]|\\(?s:.))+", mode = Text)]
    Chunk,
    #[token("{", mode(Code, Text), push = Code)]
    Open,
    #[token("}", pop)]
    Close,
}
