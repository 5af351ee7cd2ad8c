//! String interpolation to any depth, using only modes.
//!
//! `"` pushes the mode for text and `${` the mode for code. A plain `{` pushes too, so that each
//! `}` returns to the mode that was current at its matching opener.
//!
//! ```sh
//! cargo run --example interpolation
//! ```

use lexgen_runtime::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Code, Text), skip r"\s+")]
enum Token<'s> {
    #[regex(r"\w+")]
    Name(&'s str),
    #[regex("[-+*/=(),;]")]
    Operator(&'s str),
    #[token("{", push = Code)]
    #[token("${", mode = Text, push = Code)]
    Open,
    #[token("}", pop)]
    Close,
    #[token("\"", push = Text)]
    StringStart,
    #[token("\"", mode = Text, pop)]
    StringEnd,
    #[regex(r#"[^"\\$]+|\$"#, mode = Text)]
    Chars(&'s str),
    #[regex(r"\\.", mode = Text)]
    Escape(&'s str),
}

fn main() {
    let mut lex =
        Token::lexer(r#"say("${name} owes ${ if paid { "nothing" } else { "$${sum}" } }\n")"#);
    while let Some(item) = lex.next() {
        println!("{item:?}, then in {:?}", lex.mode());
    }
}

#[cfg(test)]
mod tests {
    use super::Token::*;
    use super::*;

    fn tokens(source: &str) -> Vec<Token<'_>> {
        Token::lexer(source).map(Result::unwrap).collect()
    }

    #[test]
    fn a_brace_returns_to_where_it_was_opened() {
        let expected = [StringStart, Open, Open, Name("a"), Close, Close, Chars(" }"), StringEnd];
        assert_eq!(tokens(r#""${ {a} } }""#), expected);
    }

    #[test]
    fn a_lone_or_escaped_dollar_is_text() {
        assert_eq!(
            tokens(r#""$\${""#),
            [StringStart, Chars("$"), Escape(r"\$"), Chars("{"), StringEnd]
        );
    }

    #[test]
    fn strings_nest_deeply() {
        let depth = 10_000;
        let source = "\"${".repeat(depth) + "x" + &"} \"".repeat(depth);
        let expected = [
            [StringStart, Open].repeat(depth),
            vec![Name("x")],
            [Close, Chars(" "), StringEnd].repeat(depth),
        ];
        assert_eq!(tokens(&source), expected.concat());
    }

    #[test]
    fn the_mode_at_the_end_shows_an_unclosed_string() {
        let mut lex = Token::lexer(r#""a${b}"#);
        assert_eq!((lex.by_ref().count(), lex.mode()), (5, TokenMode::Text));
    }
}
