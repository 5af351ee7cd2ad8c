//! A file of settings, parsed by winnow from the tokens of a buffer.
//!
//! ```sh
//! cargo run --bin with_winnow -- 'host = "example"; ports = [80, 443];'
//! ```

use std::process::ExitCode;

use lexgen_runtime::{Lex, Lexer, LineIndex};
use winnow::Parser;
use winnow::combinator::{eof, opt, repeat_till, separated, terminated};
use winnow::error::ContextError;
use winnow::stream::TokenSlice;
use winnow::token::any;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum Token<'s> {
    #[regex("[a-z_]+")]
    #[lexer(name = "a name")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    #[lexer(name = "a number")]
    Number(u32),
    #[regex(r#""[^"]*""#, |lex| lex.slice().trim_matches('"'))]
    #[lexer(name = "a string")]
    Text(&'s str),
    #[token("=")]
    Equals,
    #[token("[")]
    Open,
    #[token("]")]
    Close,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
}

#[derive(Clone, Debug, PartialEq)]
enum Value<'s> {
    Number(u32),
    Text(&'s str),
}

type Setting<'s> = (&'s str, Vec<Value<'s>>);
type Tokens<'t, 's> = TokenSlice<'t, Token<'s>>;

/// The parser's error carries, as its context, the name of what was expected.
type Mistake = ContextError<&'static str>;

/// A parser that consumes one token if `pick` returns `Some` for it, and yields that value.
fn token<'t, 's: 't, T>(
    name: &'static str,
    pick: impl Fn(Token<'s>) -> Option<T>,
) -> impl Parser<Tokens<'t, 's>, T, Mistake> {
    any.verify_map(move |&token| pick(token)).context(name)
}

fn just<'t, 's: 't>(wanted: Token<'s>) -> impl Parser<Tokens<'t, 's>, (), Mistake> {
    token(wanted.display_name(), move |token| (token == wanted).then_some(()))
}

fn value<'s>(tokens: &mut Tokens<'_, 's>) -> Result<Value<'s>, Mistake> {
    let pick = |token| match token {
        Token::Number(number) => Some(Value::Number(number)),
        Token::Text(text) => Some(Value::Text(text)),
        _ => None,
    };
    token("a value", pick).parse_next(tokens)
}

/// `setting = name "=" ("[" (value ("," value)*)? "]" | value) ";"`
fn setting<'s>(tokens: &mut Tokens<'_, 's>) -> Result<Setting<'s>, Mistake> {
    let name = |token| if let Token::Name(name) = token { Some(name) } else { None };
    let name = terminated(token("a name", name), just(Token::Equals)).parse_next(tokens)?;
    let values = match opt(just(Token::Open)).parse_next(tokens)? {
        Some(()) => terminated(separated(0.., value, just(Token::Comma)), just(Token::Close))
            .parse_next(tokens)?,
        None => vec![value(tokens)?],
    };
    just(Token::Semicolon).value((name, values)).parse_next(tokens)
}

fn parse(source: &str) -> Result<Vec<Setting<'_>>, String> {
    let buffer = Token::lexer(source).buffer();
    if let Some(report) = buffer.reports().next() {
        return Err(report.to_string());
    }
    let parsed = repeat_till(0.., setting, eof).parse(TokenSlice::new(buffer.tokens()));
    parsed.map(|(settings, _)| settings).map_err(|error| {
        let (at, found) = match buffer.get(error.offset()) {
            Some(token) => (buffer.span(error.offset()).start, token.display_name()),
            None => (source.len(), "the end"),
        };
        let expected = error.inner().context().next().unwrap_or(&"a setting");
        format!("{}: expected {expected}, found {found}", LineIndex::new(source).line_column(at))
    })
}

fn main() -> ExitCode {
    let sample = r#"host = "example"; ports = [80, 443];"#;
    match parse(&std::env::args().nth(1).unwrap_or(sample.to_owned())) {
        Ok(settings) => settings.iter().for_each(|(name, values)| println!("{name} {values:?}")),
        Err(message) => {
            eprintln!("{message}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[cfg(test)]
mod tests {
    use super::Value::{Number, Text};
    use super::parse;

    #[test]
    fn payloads_reach_the_output() {
        let settings =
            vec![("a", vec![Text("é")]), ("b", vec![Number(1), Text("")]), ("c", vec![])];
        assert_eq!(parse(r#"a = "é"; b = [1, ""]; c = [];"#), Ok(settings));
    }

    #[test]
    fn mistakes_of_lexer_and_parser_have_a_position() {
        for (source, message) in [
            ("a = 1;\nb = \"open;", "2:5: the input ends inside a string"),
            ("a = 4294967296;", "1:5: this is not valid as a number"),
            ("a = 1;\nb = [1 2];", "2:8: expected `]`, found a number"),
            ("a = ;", "1:5: expected a value, found `;`"),
            ("a = 1; 2", "1:8: expected a name, found a number"),
            ("a = 1", "1:6: expected `;`, found the end"),
        ] {
            assert_eq!(parse(source).unwrap_err(), message);
        }
    }
}
