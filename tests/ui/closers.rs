use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[delimited("a(?<x>.)", close = r"(\k<x>)+")]
    Repeated,
    #[delimited("b(?<x>.)", close = r"\k<x>|;")]
    InAChoice,
    #[delimited("c(?<x>.)", close = r"\k<x>\s*\k<x>")]
    Apart,
    #[delimited("d(?<x>.)", close = r"[\k<x>]")]
    InAClass,
    #[delimited("e(?<word>.)", close = r"\k<wrod>")]
    Misspelt,
    #[delimited("f(?<x>.)", close = r"\k<x>([^!]*!)?")]
    ReadsOn,
    #[delimited("g", close = "x*")]
    Empty,
    #[delimited("h", close = "[ab]*a[ab]{9}")]
    Large,
    #[delimited("i", close = "(")]
    Malformed,
    #[nested("j", "k", close = "l")]
    NotDelimited,
}

fn main() {}
