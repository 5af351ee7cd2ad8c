#[derive(Lexer)]
#[lexer(extras = u32)]
enum Token {
    #[token("async", when = |edition| *edition >= 2018)]
    Async,
    #[regex("[a-z]+")]
    Name,
    #[regex("/[a-z]+/", not_after(Name))]
    Regex,
    #[token("/")]
    Slash,
    #[regex(" +")]
    #[lexer(trivia)]
    Space,
}
