//! The lexers of the table and lazy back ends.

use lexgen_runtime::Lexer;

macro_rules! backend {
    ($backend:ident) => {
        pub mod $backend {
            use harness::{Grammar, Loops};

            mod grammars {
                include!(concat!(env!("OUT_DIR"), "/", stringify!($backend), ".rs"));
            }

            harness::loops!(c);
            harness::loops!(rust);
            harness::loops!(sql);
            harness::loops!(json);
            harness::loops!(js);

            pub fn loops(grammar: Grammar) -> Option<Loops> {
                match grammar {
                    Grammar::C => Some(c::LOOPS),
                    Grammar::Rust => Some(rust::LOOPS),
                    Grammar::Sql => Some(sql::LOOPS),
                    Grammar::Json => Some(json::LOOPS),
                    Grammar::Js => Some(js::LOOPS),
                    _ => None,
                }
            }
        }
    };
}

backend!(table);
backend!(lazy);

/// The end of the first token of `text`, by a rule whose DFA has two billion states.
pub fn exploding(text: &str) -> Option<usize> {
    #[derive(Lexer)]
    #[lexer(backend = "lazy")]
    enum Token {
        #[regex("(a|b)*a(a|b){30}")]
        Far,
    }
    let (item, span) = Token::lexer(text).spanned().next()?;
    item.ok().map(|Token::Far| span.end)
}
