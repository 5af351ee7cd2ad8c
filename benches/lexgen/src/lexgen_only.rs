//! The lexers with modes or capture groups, which logos cannot express.

use harness::{Grammar, Loops};

pub mod grammars {
    include!(concat!(env!("OUT_DIR"), "/lexgen_only.rs"));
}

harness::loops!(js);
harness::loops!(markup);
harness::loops!(groups, |token| {
    let parts = match token {
        Token::Attribute { name: a, value: b } | Token::Path { owner: a, member: b } => {
            [Some(a), Some(b), None]
        }
        Token::Close { name } => [Some(name), None, None],
        Token::Number { whole, fraction, unit } => [Some(whole), fraction, unit],
        Token::Word | Token::Other => [None; 3],
    };
    (harness::variant_index(&token), ::shapes::digest(parts))
});

pub fn loops(grammar: Grammar) -> Option<Loops> {
    match grammar {
        Grammar::Js => Some(js::LOOPS),
        Grammar::Markup => Some(markup::LOOPS),
        Grammar::Groups => Some(groups::LOOPS),
        _ => None,
    }
}
