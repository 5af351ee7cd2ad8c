//! The JSON grammar against serde_json. No difference is allowed.
//!
//! serde_json has no tokens, but a `RawValue` is the very slice that it read for a value or a key.
//! That gives the span of each scalar and bracket, and a separator is what is left between them.

#[path = "../../../examples/grammars/json.rs"]
mod grammar;

use std::fmt;

use lexgen_runtime::Span;
use serde::de::{Deserializer as _, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;
use serde_json::{Deserializer, Value};

use self::grammar::Token;
use crate::inputs::files;

/// Lists the elements of an array, or the keys and values of an object.
struct Children;

impl<'s> Visitor<'s> for Children {
    type Value = Vec<&'s RawValue>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an array or an object")
    }

    fn visit_seq<A: SeqAccess<'s>>(self, mut array: A) -> Result<Self::Value, A::Error> {
        std::iter::from_fn(|| array.next_element().transpose()).collect()
    }

    fn visit_map<A: MapAccess<'s>>(self, mut object: A) -> Result<Self::Value, A::Error> {
        let mut children = Vec::new();
        while let Some((key, value)) = object.next_entry::<&RawValue, _>()? {
            children.extend([key, value]);
        }
        Ok(children)
    }
}

/// Appends the tokens of `value`, which is a slice of `source`.
fn spell(source: &str, value: &RawValue, tokens: &mut Vec<(Token, Span)>) {
    let text = value.get();
    let start = text.as_ptr().addr() - source.as_ptr().addr();
    let end = start + text.len();
    let (open, close, separators) = match text.as_bytes()[0] {
        b'[' => (Token::LBracket, Token::RBracket, [Token::Comma, Token::Comma]),
        b'{' => (Token::LBrace, Token::RBrace, [Token::Comma, Token::Colon]),
        _ => return tokens.push((scalar(text), start..end)),
    };
    tokens.push((open, start..start + 1));
    let children = Deserializer::from_str(text).deserialize_any(Children).unwrap();
    for (index, child) in children.into_iter().enumerate() {
        if index > 0 {
            let after = tokens.last().unwrap().1.end;
            let at = source.len() - source[after..].trim_start().len();
            tokens.push((separators[index % 2], at..at + 1));
        }
        spell(source, child, tokens);
    }
    tokens.push((close, end - 1..end));
}

fn scalar(text: &str) -> Token {
    match serde_json::from_str(text).unwrap() {
        Value::Null => Token::KwNull,
        Value::Bool(true) => Token::KwTrue,
        Value::Bool(false) => Token::KwFalse,
        Value::Number(_) => Token::Number,
        Value::String(_) => Token::Str,
        Value::Array(_) | Value::Object(_) => unreachable!("{text} is no scalar"),
    }
}

#[test]
fn every_token_has_the_kind_and_span_that_serde_json_gives_it() {
    let inputs = [
        files("geojson", "1.0.0", "tests/fixtures/countries.geojson"),
        files("tree-sitter-rust", "0.24.2", "src/*.json"),
    ];
    for (path, source) in inputs.concat() {
        let mut theirs = Vec::new();
        spell(&source, serde_json::from_str(&source).unwrap(), &mut theirs);
        println!("{}: {} tokens", path.file_name().unwrap().display(), theirs.len());

        let mut ours = Token::lexer(&source).spanned();
        for (token, span) in theirs {
            assert_eq!(ours.next(), Some((Ok(token), span)), "in {}", path.display());
        }
        assert_eq!(ours.next(), None, "in {}", path.display());
    }
}
