//! The Go grammar against go/scanner.

#[path = "../../../../examples/grammars/go.rs"]
mod grammar;

use lexgen_runtime::Span;

use self::grammar::Token;
use crate::comparison::{Hunk, REJECTED, Tally, items};
use crate::programs::{Corpus, HELP, ask};

const VERSION: &str = "go1.26.3";
const COMMENT_AS_SEMICOLON: &str =
    "the semicolon of a comment that spans lines is the whole comment";

fn translate(kind: &str, _text: &str, span: Span) -> Option<(Token, Span)> {
    let token = match kind {
        ";" => Token::Semi,
        "IDENT" => Token::Ident,
        "INT" => Token::Int,
        "FLOAT" => Token::Float,
        "IMAG" => Token::Imaginary,
        "CHAR" => Token::Rune,
        "STRING" => Token::Str,
        "(" => Token::LParen,
        ")" => Token::RParen,
        "[" => Token::LBracket,
        "]" => Token::RBracket,
        "{" => Token::LBrace,
        "}" => Token::RBrace,
        "++" | "--" => Token::IncDec,
        "break" | "continue" | "fallthrough" | "return" => Token::Jump,
        _ if kind.starts_with(char::is_lowercase) => Token::Keyword,
        _ => Token::Punct,
    };
    Some((token, span))
}

fn explain(hunk: &Hunk<Token>) -> Option<&'static str> {
    let ([(Ok(Token::Semi), theirs)], [(Ok(Token::Semi), ours)]) = (hunk.theirs, hunk.ours) else {
        return None;
    };
    let text = &hunk.source[ours.clone()];
    let line_feed = ours.start + text.find('\n')?;
    (text.starts_with("/*") && *theirs == (line_feed..line_feed + 1))
        .then_some(COMMENT_AS_SEMICOLON)
}

fn compare(corpus: &Corpus) -> Tally {
    assert_eq!(ask(&["go", "env", "GOVERSION"]), VERSION, "{HELP}");
    Tally::of(corpus, &corpus.describe(&["go", "run", "tokens.go"]), translate, items, explain)
}

#[test]
#[ignore = "needs Go: use `.ci/run languages`"]
fn the_source_tree_of_go_has_the_tokens_of_go_scanner() {
    let corpus = Corpus::find(ask(&["go", "env", "GOROOT"]), &["src/**/*.go", "test/**/*.go"]);
    compare(&corpus).assert(11_022, 17_892_278, &[(COMMENT_AS_SEMICOLON, 6), (REJECTED, 14)]);
}

#[test]
#[ignore = "needs Go: use `.ci/run languages`"]
fn rare_forms_have_the_tokens_of_go_scanner() {
    let sources = [
        "a++\r\nb--\r\n`x\r\ny`\r\nreturn",
        "\u{FEFF}a // b\n\n) /* c */\n] /* d */ // e",
        "a /* b\n c */ /* d\n */ e + /* f\n */ g",
        r"0x_1.8p-2 0X.8P1i 0o17 0b_1i 017 089.5 09i 1_0.e+1_0 .5i '\'' '\x41' '\U0001F600' 'é'",
        "a &^= b &^ c <<= d <- e... ~f := 世界٣\nfallthrough\ngoto\n",
    ];
    compare(&Corpus::write("go", &sources)).assert(5, 54, &[(COMMENT_AS_SEMICOLON, 1)]);
}
