//! A JSON parser that decodes escapes, and accepts the same documents as serde_json. The one
//! difference is a leading byte order mark, which the lexer skips, as RFC 8259 allows.
//!
//! ```sh
//! cargo run --bin json -- '{"crab": "\ud83e\udd80", "legs": [8, 1e1]}'
//! ```

#[cfg(test)]
mod tests;
mod token;

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::process::ExitCode;

use lexgen_runtime::{Lex, Lexer, Locate, Peeking};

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

type Tokens<'s> = Peeking<'s, Token<'s>>;

fn parse(source: &str) -> Result<Value<'_>, String> {
    let mut tokens = Lexer::new(source).peeking();
    let value = value(&mut tokens, 0)?;
    match next(&mut tokens)? {
        None => Ok(value),
        found => Err(unexpected(&tokens, "the end", found)),
    }
}

fn value<'s>(tokens: &mut Tokens<'s>, depth: usize) -> Result<Value<'s>, String> {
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

fn member<'s>(tokens: &mut Tokens<'s>, depth: usize) -> Result<(Cow<'s, str>, Value<'s>), String> {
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
    element: fn(&mut Tokens<'s>, usize) -> Result<T, String>,
) -> Result<Vec<T>, String> {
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

fn next<'s>(tokens: &mut Tokens<'s>) -> Result<Option<Token<'s>>, String> {
    tokens.next().transpose().map_err(|error| tokens.report(error).to_string())
}

fn unexpected(tokens: &Tokens, expected: &str, found: Option<Token>) -> String {
    let found = found.map_or("the end", |token| token.display_name());
    mistake(tokens, &format!("expected {expected}, found {found}"))
}

fn mistake(tokens: &Tokens, message: &str) -> String {
    format!("{}: {message}", tokens.position())
}

fn main() -> ExitCode {
    let sample = r#"{"crab": "\ud83e\udd80", "legs": [8, 1e1]}"#;
    match parse(&std::env::args().nth(1).unwrap_or(sample.to_owned())) {
        Ok(value) => println!("{value:#?}"),
        Err(message) => {
            eprintln!("{message}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
