//! The tokens of JSON, with numbers and strings decoded.

use std::borrow::Cow;

use lexgen_runtime::{Lexer, Span};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+")]
pub enum Token<'s> {
    // The pattern takes any escape, so that a bad one is found by `decode`, which can point at it.
    #[regex(r#""([^"\\\x00-\x1F]|\\[^\x00-\x1F])*""#, |lex| decode(lex.slice()).map_err(|bad| lex.blame(bad)).ok())]
    #[lexer(name = "a string")]
    String(Cow<'s, str>),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lex| finite(lex.slice()))]
    #[lexer(name = "a number")]
    Number(f64),
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("null")]
    Null,
    #[token("[")]
    OpenArray,
    #[token("]")]
    CloseArray,
    #[token("{")]
    OpenObject,
    #[token("}")]
    CloseObject,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
}

/// The tokens of a second lexer, which splits the contents of a string into text and escapes.
#[derive(Lexer)]
#[lexer(subpattern hex = "[0-9a-fA-F]")]
enum Piece<'s> {
    #[regex(r"[^\\]+")]
    Text(&'s str),
    #[regex(r#"\\["\\/]"#, |lex| char::from(lex.slice().as_bytes()[1]))]
    #[token(r"\b", |_| '\x08')]
    #[token(r"\f", |_| '\x0C')]
    #[token(r"\n", |_| '\n')]
    #[token(r"\r", |_| '\r')]
    #[token(r"\t", |_| '\t')]
    #[regex(r"\\u(?&hex){4}|\\u[dD][89abAB](?&hex){2}\\u(?&hex){4}", |lex| utf16(lex.slice()))]
    Escape(char),
    #[regex(r"\\(.|u(?&hex){1,3})", priority = 0)]
    BadEscape,
}

fn finite(number: &str) -> Option<f64> {
    number.parse().ok().filter(|value: &f64| value.is_finite())
}

/// Decodes a quoted string, or returns the span in it of the first escape that is unknown or an
/// unpaired surrogate. It allocates only if the string has escapes.
fn decode(quoted: &str) -> Result<Cow<'_, str>, Span> {
    let inside = &quoted[1..quoted.len() - 1];
    if !inside.contains('\\') {
        return Ok(inside.into());
    }
    let mut text = String::with_capacity(inside.len());
    for (piece, span) in Piece::lexer(inside).spanned() {
        match piece {
            Ok(Piece::Text(plain)) => text.push_str(plain),
            Ok(Piece::Escape(c)) => text.push(c),
            Ok(Piece::BadEscape) | Err(_) => return Err(span.start + 1..span.end + 1),
        }
    }
    Ok(text.into())
}

/// Decodes one `\uXXXX` escape, or two that form a surrogate pair.
fn utf16(escapes: &str) -> Option<char> {
    let units = escapes.split(r"\u").filter_map(|hex| u16::from_str_radix(hex, 16).ok());
    char::decode_utf16(units).next()?.ok()
}
