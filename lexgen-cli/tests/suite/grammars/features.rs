//! Every feature that changes which items an input gives, callbacks aside.

use lexgen_runtime::Lexer;

#[derive(Lexer, Debug)]
#[lexer(modes(Code, Text, Raw))]
#[lexer(skip r"[ \n]+", skip(nested("(*", "*)")), skip("%", switch = Raw), skip(r"\[", push = Code))]
pub enum Token {
    #[regex(r"\p{XID_Start}\p{XID_Continue}*", except = "no+")]
    Name,
    #[token("if")]
    If,
    #[token("end", ignore(case))]
    End,
    #[regex("[a-z]+", followed_by = r" *\(", priority = 3)]
    Call,
    #[regex("[0-9]+")]
    #[regex("[0-9]+", trailing = r"\.\.+")]
    Int,
    #[regex(r"[0-9]+\.[0-9]*", not_followed_by = "[a-z]")]
    Float,
    #[token("..")]
    Range,
    #[regex("(?m)^#[a-z]*$")]
    Directive,
    #[regex(r"@[a-z]\b")]
    Short,
    #[regex("<.*?>")]
    Tag,
    #[nested("/*", "*/")]
    Comment,
    #[regex("[()]")]
    Paren,
    #[token("~", lexgen_runtime::skip)]
    Tilde,
    #[token("\"", push = Text)]
    #[token("{", mode(Code, Text), push = Code)]
    Open,
    #[token("\"", mode = Text, pop)]
    #[token("}", pop)]
    Close,
    #[regex(r#"[^"{]+"#, mode = Text)]
    Chars,
    #[regex(r"[^\n]*\n", mode = Raw, switch = Code)]
    Line,
}

#[derive(Lexer, Debug)]
#[lexer(utf8 = false, skip b"\x00")]
pub enum Binary {
    #[token(b"\xFF\xFE")]
    Mark,
    #[regex(b"[\x80-\xBF]+\r\n")]
    High,
    #[regex("é+")]
    Accents,
}

/// Its DFA would have over two thousand million states.
#[derive(Lexer, Debug)]
#[lexer(backend = "lazy", skip r"\s")]
pub enum Exploding {
    #[regex("(a|b)*a(a|b){30}")]
    Far,
    #[regex("[ab]")]
    Letter,
    // No input gets past the `c`, so an error ends before it.
    #[regex(r"xyc\bd|xyz")]
    Xyz,
}

/// What takes more than one search.
#[derive(Lexer, Debug)]
#[lexer(modes(Prose, Inside), default_modes(*), skip(" +", mode = Prose))]
#[lexer(indentation(newline = Line, indent = In, dedent = Out))]
pub enum Blocks {
    #[unmatched(mode = Prose)]
    Text,
    #[regex("(?s).+", until = r"\s*\}|[{@]", mode = Inside)]
    Chars,
    #[delimited("@(?<tag>[a-z]*)<", ">{tag}")]
    Quoted,
    #[token("{", switch = Prose, push = Inside)]
    Open,
    #[regex(r"\s*\}", mode = Inside, pop)]
    #[eof(mode = Inside, pop)]
    Close,
    #[regex(r"\r?\n", mode = Prose)]
    Line,
    In,
    Out,
    #[eof(mode = Prose)]
    End,
}
