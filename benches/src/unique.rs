//! The lexers with modes, which logos has no twins of.

use harness::{Grammar, Loops};

mod grammars {
    include!(concat!(env!("OUT_DIR"), "/modes.rs"));
}

harness::loops!(js);
harness::loops!(markup);

pub fn loops(grammar: Grammar) -> Option<Loops> {
    match grammar {
        Grammar::Js => Some(js::LOOPS),
        Grammar::Markup => Some(markup::LOOPS),
        _ => None,
    }
}
