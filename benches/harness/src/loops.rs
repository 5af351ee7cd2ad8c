//! The measuring loops. They are macros so that lexgen and logos compile the same source text, each
//! in the crate that holds its lexers, as a user's parser would be compiled.

use crate::{Checksum, Token};

/// The ways to run one lexer over a text.
#[derive(Clone, Copy)]
pub struct Loops {
    /// The plain iterator, with the consumer in the same function.
    pub inlined: fn(&str) -> Checksum,
    /// Each token comes through a function that is never inlined.
    pub pulled: fn(&str) -> Checksum,
    /// Collects every token, for comparison. It shares the lexer code of `pulled`.
    pub tokens: fn(&str) -> Vec<Token>,
}

/// Includes what [`write_grammars`](crate::write_grammars) wrote, and defines
/// `pub fn loops(Grammar) -> Option<Loops>` over it.
#[macro_export]
macro_rules! lexers {
    () => {
        mod grammars {
            include!(concat!(env!("OUT_DIR"), "/grammars.rs"));
        }

        $crate::loops!(c);
        $crate::loops!(rust);
        $crate::loops!(sql);
        $crate::loops!(json);
        $crate::loops!(python);
        $crate::loops!(backtrack);
        $crate::loops!(payloads, |token| {
            let payload = match token {
                Token::Ident(text) | Token::Str(text) | Token::Char(text) => text.len() as u64,
                Token::Int(value) => value,
                Token::Float(value) => value.to_bits(),
                Token::Bool(value) => u64::from(value),
                _ => 0,
            };
            ($crate::variant_index(&token), payload)
        });
        $crate::loops!(values, |token| {
            let payload = match token {
                Token::Str(text) => text.len() as u64,
                Token::Number(value) => value.to_bits(),
                Token::Bool(value) => u64::from(value),
                _ => 0,
            };
            ($crate::variant_index(&token), payload)
        });

        /// The measuring loops of this crate's lexer for `grammar`, if it is a plain one.
        pub fn loops(grammar: $crate::Grammar) -> Option<$crate::Loops> {
            match grammar {
                $crate::Grammar::C => Some(c::LOOPS),
                $crate::Grammar::Rust => Some(rust::LOOPS),
                $crate::Grammar::Sql => Some(sql::LOOPS),
                $crate::Grammar::Json => Some(json::LOOPS),
                $crate::Grammar::Python => Some(python::LOOPS),
                $crate::Grammar::Payloads => Some(payloads::LOOPS),
                $crate::Grammar::Values => Some(values::LOOPS),
                $crate::Grammar::Backtrack => Some(backtrack::LOOPS),
                _ => None,
            }
        }
    };
}

/// Defines `$grammar::LOOPS`. The closure gives the kind and the payload of a token.
#[doc(hidden)]
#[macro_export]
macro_rules! loops {
    ($grammar:ident) => {
        $crate::loops!($grammar, |token| (token as u64, 0));
    };
    ($grammar:ident, |$token:ident| $describe:expr) => {
        mod $grammar {
            use super::grammars::$grammar::Token;
            use super::*;

            pub const LOOPS: $crate::Loops = $crate::Loops { inlined, pulled, tokens };

            #[inline(always)]
            fn record<E>(item: Result<Token, E>, span: std::ops::Range<usize>) -> $crate::Token {
                let (kind, payload) = match item {
                    Ok($token) => $describe,
                    Err(_) => ($crate::Token::ERROR, 0),
                };
                $crate::Token { kind, payload, start: span.start, end: span.end }
            }

            fn inlined(text: &str) -> $crate::Checksum {
                let mut sum = $crate::Checksum::default();
                let mut lexer = Token::lexer(text);
                while let Some(item) = lexer.next() {
                    sum.add(record(item, lexer.span()));
                }
                sum
            }

            fn pulled(text: &str) -> $crate::Checksum {
                let mut sum = $crate::Checksum::default();
                let mut lexer = Token::lexer(text);
                while let Some(item) = $crate::pull(&mut lexer) {
                    sum.add(record(item, lexer.span()));
                }
                sum
            }

            fn tokens(text: &str) -> Vec<$crate::Token> {
                let mut lexer = Token::lexer(text);
                std::iter::from_fn(|| Some(record($crate::pull(&mut lexer)?, lexer.span())))
                    .collect()
            }
        }
    };
}

/// Gets the next item through a call that is never inlined, as a parser would.
///
/// Its instances are compiled apart from the loops' modules, so each copy of an `#[inline]` lexer
/// has a single caller, as it has in a program that lexes in one place.
#[doc(hidden)]
#[inline(never)]
pub fn pull<L: Iterator>(lexer: &mut L) -> Option<L::Item> {
    lexer.next()
}
