use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Until {
    #[regex("a+", until = "b*")]
    Everywhere,
    #[regex("b+", until = "bb", trailing = "c")]
    Trailing,
    #[nested("(", ")", until = "x")]
    Nested,
    #[regex("c+", until = "c")]
    Nothing,
}

#[derive(Lexer)]
#[lexer(modes(A, B))]
enum Twice {
    #[eof(mode(*))]
    #[unmatched]
    First,
    #[eof(mode = B)]
    #[unmatched(mode(*))]
    Second,
}

#[derive(Lexer)]
enum Arguments {
    #[eof("x")]
    Pattern,
    #[unmatched(priority = 3)]
    Priority,
    #[eof(followed_by = "x")]
    Context,
    #[eof(pop)]
    #[token("a", mode(*))]
    Modes,
}

#[derive(Lexer)]
#[lexer(modes(A, B), default_modes(C))]
enum Changes {
    #[eof(switch = B)]
    #[eof(mode = B, switch = A)]
    Circle,
    #[token("a", switch = B, pop)]
    Both,
}

#[derive(Lexer)]
#[lexer(indentation(newline = Line, indent = In))]
enum Incomplete {
    #[token("\n")]
    Line,
    In,
}

#[derive(Lexer)]
#[lexer(indentation(newline = Line, indent = In, dedent = Otu))]
enum Unknown {
    #[token("\n")]
    Line,
    In,
    Out,
}

#[derive(Lexer)]
#[lexer(indentation(newline = Line, indent = In, dedent = Out))]
enum NoRule {
    Line,
    In,
    Out,
}

#[derive(Lexer)]
#[lexer(indentation(newline = Line, indent = In, dedent = Out))]
enum Rule {
    #[token("\n")]
    Line,
    #[token("{")]
    In,
    Out,
}

#[derive(Lexer)]
#[lexer(indentation(newline = Line, indent = In, dedent = Out))]
enum Payload {
    #[token("\n")]
    Line,
    In,
    Out(usize),
}

#[derive(Lexer)]
#[lexer(indentation(newline = Line, indent = In, dedent = In))]
enum Same {
    #[token("\n")]
    Line,
    In,
}

#[derive(Lexer)]
#[lexer(indentation(newline = Line, indent = In, dedent = Out))]
enum Groups {
    #[regex("\n(?<margin> *)")]
    Line { margin: String },
    In,
    Out,
}

#[derive(Lexer)]
#[lexer(indentation(newline = Line, indent = In, dedent = Out))]
enum End {
    #[token("\n")]
    #[eof]
    Line,
    In,
    Out,
}

fn main() {}
