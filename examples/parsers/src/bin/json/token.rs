//! The tokens of JSON, with numbers and strings decoded.

use std::borrow::Cow;

use lexgen_runtime::Lexer;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+")]
pub enum Token<'s> {
    #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#, |lex| decode(lex.slice()))]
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
enum Piece<'s> {
    #[regex(r"[^\\]+")]
    Text(&'s str),
    #[regex(r#"\\["\\/]"#, |lex| char::from(lex.slice().as_bytes()[1]))]
    #[token(r"\b", |_| '\x08')]
    #[token(r"\f", |_| '\x0C')]
    #[token(r"\n", |_| '\n')]
    #[token(r"\r", |_| '\r')]
    #[token(r"\t", |_| '\t')]
    #[regex(r"\\u....|\\u[dD][89abAB]..\\u....", |lex| utf16(lex.slice()))]
    Escape(char),
}

fn finite(number: &str) -> Option<f64> {
    number.parse().ok().filter(|value: &f64| value.is_finite())
}

/// Decodes a quoted string, or fails if it has an unpaired surrogate. It allocates only if the
/// string has escapes.
fn decode(quoted: &str) -> Option<Cow<'_, str>> {
    let inside = &quoted[1..quoted.len() - 1];
    if !inside.contains('\\') {
        return Some(inside.into());
    }
    let mut text = String::with_capacity(inside.len());
    for piece in Piece::lexer(inside) {
        match piece.ok()? {
            Piece::Text(plain) => text.push_str(plain),
            Piece::Escape(c) => text.push(c),
        }
    }
    Some(text.into())
}

/// Decodes one `\uXXXX` escape, or two that form a surrogate pair.
fn utf16(escapes: &str) -> Option<char> {
    let units = escapes.split(r"\u").filter_map(|hex| u16::from_str_radix(hex, 16).ok());
    char::decode_utf16(units).next()?.ok()
}
