use lexgen_runtime::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
// `Asm` is inclusive, so it is among the default modes. `Comment` is exclusive.
#[lexer(modes(Initial, Asm, Comment), default_modes(Initial, Asm))]
#[lexer(subpattern DIGIT = "[0-9]", subpattern ID = "[[:alpha:]_][[:alnum:]_]*")]
#[lexer(skip r"[ \t\r\n]+", skip "//.*")]
#[lexer(skip(r"/\*", mode(*), push = Comment))]
#[lexer(skip(r"\*/", mode = Comment, pop), skip("(?s).", mode(Comment)))]
pub enum Token {
    #[token("asm", mode = Initial, switch = Asm)]
    AsmStart,
    #[token("end", mode = Asm, switch = Initial)]
    AsmEnd,
    #[regex("%(?&ID)", mode = Asm)]
    Register,
    #[regex("(?m)^#(?&ID)")]
    Directive,
    #[regex("if|else")]
    Keyword,
    // `except` does the work of `REJECT`.
    #[regex("(?&ID)", trailing = r"\(", except = "if")]
    Call,
    #[regex("(?&ID)")]
    Name,
    #[regex("(?&DIGIT)+")]
    #[regex(r"(?&DIGIT)+\.\.", |lex| lex.unread(2))]
    Int,
    #[regex(r"(?&DIGIT)+\.(?&DIGIT)*")]
    Float,
    #[regex(r#""([^"\\\n]|\\.)*""#)]
    String,
    #[regex(r"==|\.\.|<|[-+*/%=()]")]
    Operator,
    #[regex(r"\\", trailing = r"\n")]
    Continuation,
    #[eof(mode = Comment, pop)]
    Unclosed,
    // In flex this rule loses every tie because it is the last. Here it needs the lowest priority.
    #[regex(".", priority = 0)]
    Other,
}
