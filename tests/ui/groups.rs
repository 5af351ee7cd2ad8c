use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(error(u8, |_, _, group| 1))]
enum Names<'s> {
    #[regex("(?<host>[a-z]+):(?<port>[0-9]+)")]
    Misspelt { hots: &'s str, port: u16 },
    #[regex("1(?<digits>[0-9]+)", |_, digits, base| digits.len() + base.len())]
    Parameter(usize),
    #[regex("2(?<pair>..)", |_, (a, b)| a)]
    Pattern(char),
    #[token("3")]
    Literal { text: &'s str },
    #[eof]
    End { at: usize },
}

#[derive(Lexer)]
enum Closers {
    #[delimited("a(?<tag>[a-z]*)", "{tga}")]
    Unknown,
    #[delimited("b", "}")]
    Brace,
    #[delimited("c", "{0")]
    Open,
    #[delimited("d", "")]
    Empty,
    #[delimited("e")]
    Missing,
    #[delimited("f(?<body>x)", "!")]
    Body,
    #[delimited("g", "É", ignore(case))]
    Case,
    #[delimited("h*", "!")]
    EmptyOpener,
    #[delimited("i", b"\xFF")]
    Invalid,
}

#[derive(Lexer)]
enum TooLarge {
    #[regex("(?<a>a*)(?<b>a{300})a*b{3000}")]
    Counted { a: String, b: String },
}

struct Opaque;

#[derive(Lexer)]
enum Types {
    #[regex("a(?<port>[0-9]+)?")]
    Optional { port: u16 },
    #[regex("b(?<sign>-)?", |_, sign: char| sign)]
    Parameter(char),
    #[regex("c(?<value>.)")]
    Unparsed { value: Opaque },
}

fn main() {}
