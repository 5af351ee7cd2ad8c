use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(trivia)]
enum Misplaced {
    #[token(" ")]
    #[lexer(trivia = true)]
    Space,
}

#[derive(Lexer)]
#[lexer(indentation(newline = Line, indent = In, dedent = Out, blank = Nl))]
#[lexer(error((), |lex, cause, more| ()))]
enum Token {
    #[token(" ")]
    #[lexer(trivia)]
    Space,
    #[token("a", after(Space))]
    A,
    #[token("\n")]
    Line,
    Nl { text: String },
    In,
    Out,
}

fn main() {}
