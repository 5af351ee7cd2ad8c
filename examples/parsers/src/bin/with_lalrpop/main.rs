//! A table of constants, parsed by LALRPOP. `triples()` adapts the lexer to LALRPOP's interface.
//!
//! ```sh
//! cargo run --bin with_lalrpop -- 'day = 24 * 60; answer = 2 * (20 + 1);'
//! ```

use std::process::ExitCode;

use lalrpop_util::{ParseError, lalrpop_mod};
use lexgen_runtime::{Lex, Lexer, LineIndex};

lalrpop_mod!(grammar, "/bin/with_lalrpop/grammar.rs");

#[derive(Lexer, Clone, Copy, Debug)]
#[lexer(skip r"\s+|#.*")]
pub enum Token<'s> {
    #[regex("[a-z_]+")]
    #[lexer(name = "name")]
    Name(&'s str),
    #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse())]
    #[lexer(name = "number")]
    Number(f64),
    #[token("=")]
    Equals,
    #[token(";")]
    Semicolon,
    #[token("+")]
    Plus,
    #[token("*")]
    Star,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

fn parse(source: &str) -> Result<Vec<(&str, f64)>, String> {
    grammar::ConstantsParser::new().parse(Token::lexer(source).triples()).map_err(|error| {
        let (at, found, expected) = match error {
            ParseError::User { error } => return error.to_string(),
            ParseError::UnrecognizedToken { token: (at, token, _), expected } => {
                (at, token.display_name(), expected)
            }
            ParseError::UnrecognizedEof { location, expected } => (location, "the end", expected),
            other => return other.map_token(|token| token.display_name()).to_string(),
        };
        let expected = expected.join(" or ").replace('"', "`");
        format!("{}: expected {expected}, found {found}", LineIndex::new(source).line_column(at))
    })
}

fn main() -> ExitCode {
    let sample = "day = 24 * 60; answer = 2 * (20 + 1);";
    match parse(&std::env::args().nth(1).unwrap_or(sample.to_owned())) {
        Ok(constants) => constants.iter().for_each(|(name, value)| println!("{name} = {value}")),
        Err(message) => {
            eprintln!("{message}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn payloads_reach_the_actions() {
        let constants = parse("a = 1 + 2 * 3; # seven\nb = (1 + 2) * 0.5;");
        assert_eq!(constants, Ok(vec![("a", 7.0), ("b", 1.5)]));
    }

    #[test]
    fn mistakes_of_lexer_and_parser_have_a_position() {
        for (source, message) in [
            ("a = 1;\nb = 2 $ 3;", "2:7: unexpected character `$`"),
            ("a = 1;\nb 2;", "2:3: expected `=`, found number"),
            ("a = * 2;", "1:5: expected number or `(`, found `*`"),
            ("a =", "1:4: expected number or `(`, found the end"),
        ] {
            assert_eq!(parse(source).unwrap_err(), message);
        }
    }
}
