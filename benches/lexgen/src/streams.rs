//! The measuring loop over `Token::stream`.

use std::io::Read;

use harness::{Checksum, Grammar, Token};

use crate::{grammars, shapes};

/// The checksum of the tokens of `reader`, if `grammar` is one that the `stream` section runs.
pub fn stream(grammar: Grammar, reader: &mut dyn Read) -> Option<Checksum> {
    macro_rules! checksum {
        ($token:ty) => {
            checksum!($token, |token| (token as u64, 0))
        };
        ($token:ty, $describe:expr) => {{
            #[inline(never)]
            fn checksum(reader: &mut dyn Read) -> Checksum {
                let mut sum = Checksum::default();
                let mut stream = <$token>::stream(reader);
                while let Some(item) = stream.next() {
                    let (kind, payload) = item.map_or((Token::ERROR, 0), $describe);
                    let span = stream.span();
                    sum.add(Token { kind, payload, start: span.start, end: span.end });
                }
                sum
            }
            Some(checksum(reader))
        }};
    }
    match grammar {
        Grammar::C => checksum!(grammars::c::Token),
        Grammar::Rust => checksum!(grammars::rust::Token),
        Grammar::Sql => checksum!(grammars::sql::Token),
        Grammar::Json => checksum!(grammars::json::Token),
        Grammar::StringsBump => checksum!(shapes::grammars::strings_bump::Token),
        Grammar::Owned => {
            checksum!(shapes::grammars::owned::Token, |it| shapes::describe_owned(&it))
        }
        _ => None,
    }
}
