use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(set Operand = (Name, Numbr), set Operand = (Name), set Empty = ())]
enum Names {
    #[regex("[a-z]+", after(Nmae))]
    Name,
    #[regex("[0-9]+", not_after = Operands)]
    Number,
    #[token("+", after())]
    Plus,
    #[token("-", after = "Name")]
    Minus,
}

#[derive(Lexer)]
#[lexer(extras = bool)]
enum Ties {
    #[token("a")]
    A,
    #[token("b")]
    B,
    #[token("+", after(A, B))]
    Plus,
    #[token("+", not_after(A))]
    Sign,
    #[token("-", when = |on| *on)]
    Minus,
    #[token("-", when = |on| !on)]
    Dash,
    #[token("*", after(A), not_after(A))]
    Never,
    #[eof(after(B))]
    First,
    #[eof(not_after(A))]
    Second,
}

#[derive(Lexer)]
#[lexer(extras = u32)]
enum Guards {
    #[token("a", when = |extras| *extras)]
    NoBool,
    #[token("b", when = |extras, text| true)]
    TwoParameters,
    #[token("c", when = |_| true, when = |_| false)]
    Twice,
    #[token("d", when = true_or_false)]
    WrongFunction,
}

fn true_or_false(_: &str) -> bool {
    true
}

#[derive(Lexer)]
#[lexer(extras = bool)]
enum Shadowed {
    #[token("a")]
    A,
    #[token("+", after(A))]
    Plus,
    #[token("+", not_after(A))]
    Sign,
    #[token("+")]
    Covered,
    #[token("-", when = |on| *on, priority = 9)]
    Minus,
    #[token("-", when = |on| *on)]
    SameGuard,
    #[token("-")]
    Otherwise,
}

fn main() {}
