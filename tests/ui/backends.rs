use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(backend = "tables")]
enum Misspelt {
    #[token("a")]
    A,
}

#[derive(Lexer)]
#[lexer(backend = lazy)]
enum Unquoted {
    #[token("a")]
    A,
}

// The DFA is far too large to build, and each mistake is found all the same.
#[derive(Lexer)]
#[lexer(backend = "lazy")]
enum Exploding {
    #[regex("(a|b)*a(a|b){30}")]
    First,
    #[regex("(a|b)*b(a|b){29}", priority = 62)]
    Tied,
    #[regex("(a|b)*a(a|b){40}c", priority = 1)]
    Fine,
    #[regex(r"(a|b)*a(a|b){20}\bc")]
    Never,
    #[regex("c*")]
    Empty,
}

fn main() {}
