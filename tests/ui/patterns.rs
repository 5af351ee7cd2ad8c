//! Mistakes inside a pattern. All are reported at once, and the lexer can still be named.

use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(skip "[ \t")]
enum Syntax {
    #[regex("[a-z]+(foo")]
    Unclosed,
    #[regex(r"é\p{Greak}")]
    Property,
    #[regex("变量[z-a]")]
    Range,
    #[regex("+")]
    Bare,
    #[regex(r"(?x) a
        b{2,1}")]
    Lines,
    #[regex("a(?=b)")]
    Ahead,
    #[regex("a(?!b)")]
    NotAhead,
    #[regex("(?<!a)b")]
    Behind,
    #[regex(r#"(['"]).*\1"#)]
    BackReference,
    #[regex("a", followed_by = "(")]
    InClause,
}

#[derive(Lexer)]
#[lexer(subpattern digit = "[0-9]", subpattern word = "[a-z]+", subpattern broken = "(")]
#[lexer(subpattern ping = "a(?&pong)", subpattern pong = "b(?&ping)?")]
enum Subpatterns {
    #[regex("(?&digti)+")]
    Misspelt,
    #[regex("(?&letter)+")]
    Unknown,
    #[regex("[(?&word)_]")]
    NotAClass,
    #[regex("(?&broken)")]
    #[regex("(?&ping)")]
    ReportedAtTheDefinition,
}

#[derive(Lexer)]
enum Text {
    #[token(b"\xFF")]
    Token,
    #[regex(r"(?-u)[^a]")]
    Regex,
}

#[derive(Lexer)]
#[lexer(utf8 = false)]
enum Bytes {
    #[regex(r"a\b")]
    Boundary,
}

#[derive(Lexer)]
#[lexer(skip BLANK, subpattern digit = patterns::DIGIT)]
enum Unseen {
    #[regex(WORD)]
    Constant,
    #[regex(concat!("0x", hex!()))]
    Macro,
    #[regex(concat!("a", b"b"))]
    Mixed,
    #[regex(concat!("a", "(b"))]
    Joined,
    #[regex("(?&digit)")]
    ReportedAtTheDefinition,
}

fn main() {
    let _ = Syntax::lexer("").chain(Syntax::lexer_with_extras("", ()));
}
