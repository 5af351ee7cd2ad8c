//! A JSON parser that decodes escapes, and accepts the same documents as serde_json. The one
//! difference is a leading byte order mark, which the lexer skips, as RFC 8259 allows.
//!
//! A mistake is underlined in the source. For a bad escape that is the escape, not its whole string.
//!
//! ```sh
//! cargo run --bin json -- '{"crab": "\ud83e\udd80", "legs": [8, 1e1]}'
//! cargo run --bin json -- '{"path": "C:\temp\data"}'
//! ```

#[cfg(test)]
mod tests;
mod token;

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lexgen_runtime::{Lex, Lexer, Peeking, Span};

use crate::token::Token;

/// The limit on nesting, which is the same as serde_json's. It prevents a stack overflow when a
/// value is parsed or dropped.
const MAX_DEPTH: usize = 127;

#[derive(Debug, PartialEq)]
enum Value<'s> {
    Null,
    Bool(bool),
    Number(f64),
    String(Cow<'s, str>),
    Array(Vec<Self>),
    Object(BTreeMap<Cow<'s, str>, Self>),
}

#[derive(Debug, PartialEq)]
struct Mistake {
    message: String,
    span: Span,
}

type Tokens<'s> = Peeking<'s, Token<'s>>;

fn parse(source: &str) -> Result<Value<'_>, Mistake> {
    let mut tokens = Lexer::new(source).peeking();
    let value = value(&mut tokens, 0)?;
    match next(&mut tokens)? {
        None => Ok(value),
        found => Err(unexpected(&tokens, "the end", found)),
    }
}

fn value<'s>(tokens: &mut Tokens<'s>, depth: usize) -> Result<Value<'s>, Mistake> {
    Ok(match next(tokens)? {
        Some(Token::Null) => Value::Null,
        Some(Token::True) => Value::Bool(true),
        Some(Token::False) => Value::Bool(false),
        Some(Token::Number(number)) => Value::Number(number),
        Some(Token::String(text)) => Value::String(text),
        Some(Token::OpenArray | Token::OpenObject) if depth == MAX_DEPTH => {
            return Err(mistake(tokens, "nested too deeply"));
        }
        Some(Token::OpenArray) => Value::Array(list(tokens, Token::CloseArray, depth + 1, value)?),
        Some(Token::OpenObject) => {
            let members = list(tokens, Token::CloseObject, depth + 1, member)?;
            Value::Object(members.into_iter().collect())
        }
        found => return Err(unexpected(tokens, "a value", found)),
    })
}

fn member<'s>(tokens: &mut Tokens<'s>, depth: usize) -> Result<(Cow<'s, str>, Value<'s>), Mistake> {
    let key = match next(tokens)? {
        Some(Token::String(key)) => key,
        found => return Err(unexpected(tokens, "a key", found)),
    };
    match next(tokens)? {
        Some(Token::Colon) => Ok((key, value(tokens, depth)?)),
        found => Err(unexpected(tokens, Token::Colon.display_name(), found)),
    }
}

/// Parses comma-separated elements, up to and including the token `close`.
fn list<'s, T>(
    tokens: &mut Tokens<'s>,
    close: Token<'s>,
    depth: usize,
    element: fn(&mut Tokens<'s>, usize) -> Result<T, Mistake>,
) -> Result<Vec<T>, Mistake> {
    let mut elements = Vec::new();
    if tokens.next_if(|token| *token == close).is_some() {
        return Ok(elements);
    }
    loop {
        elements.push(element(tokens, depth)?);
        match next(tokens)? {
            Some(Token::Comma) => {}
            Some(token) if token == close => return Ok(elements),
            found => {
                return Err(unexpected(tokens, &format!("`,` or {}", close.display_name()), found));
            }
        }
    }
}

fn next<'s>(tokens: &mut Tokens<'s>) -> Result<Option<Token<'s>>, Mistake> {
    tokens.next().transpose().map_err(|error| {
        let report = tokens.report(error);
        Mistake { message: report.message().to_string(), span: report.span.clone() }
    })
}

fn unexpected(tokens: &Tokens, expected: &str, found: Option<Token>) -> Mistake {
    let found = found.map_or("the end", |token| token.display_name());
    mistake(tokens, &format!("expected {expected}, found {found}"))
}

fn mistake(tokens: &Tokens, message: &str) -> Mistake {
    Mistake { message: message.to_owned(), span: tokens.span() }
}

fn draw(source: &str, Mistake { message, span }: Mistake) -> String {
    let snippet =
        Snippet::source(source).path("input").annotation(AnnotationKind::Primary.span(span));
    Renderer::plain().render(&[Level::ERROR.primary_title(message).element(snippet)])
}

fn main() -> ExitCode {
    let sample = r#"{"crab": "\ud83e\udd80", "legs": [8, 1e1]}"#;
    let source = std::env::args().nth(1).unwrap_or(sample.to_owned());
    match parse(&source) {
        Ok(value) => println!("{value:#?}"),
        Err(mistake) => {
            eprintln!("{}", draw(&source, mistake));
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
