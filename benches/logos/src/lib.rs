//! The logos side of the race.
//!
//! It takes minutes to compile, so it depends on nothing that changes with lexgen or the driver.

use logos::Logos;

harness::lexers!();

/// The loop that collects the items of a text with their spans into a vector, and counts them.
pub fn collect(grammar: harness::Grammar) -> Option<fn(&str) -> usize> {
    fn collect<T: for<'s> Logos<'s, Source = str, Extras = ()>>(text: &str) -> usize {
        std::hint::black_box(T::lexer(text).spanned().collect::<Vec<_>>()).len()
    }
    Some(match grammar {
        harness::Grammar::C => collect::<grammars::c::Token>,
        harness::Grammar::Rust => collect::<grammars::rust::Token>,
        harness::Grammar::Sql => collect::<grammars::sql::Token>,
        harness::Grammar::Json => collect::<grammars::json::Token>,
        harness::Grammar::Python => collect::<grammars::python::Token>,
        _ => return None,
    })
}
