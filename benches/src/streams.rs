//! The measuring loop over `Token::stream`.

use std::io::Read;

use harness::{Checksum, Grammar, Token};

use crate::grammars;

/// The checksum of the tokens of `reader`, if `grammar` is one of the reference grammars.
pub fn stream(grammar: Grammar, reader: &mut dyn Read) -> Option<Checksum> {
    macro_rules! checksum {
        ($grammar:ident) => {{
            #[inline(never)]
            fn checksum(reader: &mut dyn Read) -> Checksum {
                let mut sum = Checksum::default();
                let mut stream = grammars::$grammar::Token::stream(reader);
                while let Some(item) = stream.next() {
                    let (kind, span) = (item.map_or(Token::ERROR, |it| it as u64), stream.span());
                    sum.add(Token { kind, payload: 0, start: span.start, end: span.end });
                }
                sum
            }
            Some(checksum(reader))
        }};
    }
    match grammar {
        Grammar::C => checksum!(c),
        Grammar::Rust => checksum!(rust),
        Grammar::Sql => checksum!(sql),
        Grammar::Json => checksum!(json),
        _ => None,
    }
}
