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

/// Stores the items of a text in memory that it keeps from call to call, and counts them.
type Refill = Box<dyn FnMut(&str) -> usize>;

/// The loop that pushes the kind and the two 32-bit offsets of each item into a vector that it reuses.
pub fn refill(grammar: harness::Grammar) -> Option<Refill> {
    fn refill<T: for<'s> Logos<'s, Source = str, Extras = ()> + 'static>() -> Refill {
        let mut items = Vec::new();
        Box::new(move |text| {
            items.clear();
            let mut lexer = T::lexer(text);
            while let Some(item) = lexer.next() {
                items.push((item.ok(), lexer.span().start as u32, lexer.span().end as u32));
            }
            std::hint::black_box(&items).len()
        })
    }
    Some(match grammar {
        harness::Grammar::C => refill::<grammars::c::Token>(),
        harness::Grammar::Rust => refill::<grammars::rust::Token>(),
        harness::Grammar::Sql => refill::<grammars::sql::Token>(),
        harness::Grammar::Json => refill::<grammars::json::Token>(),
        harness::Grammar::Python => refill::<grammars::python::Token>(),
        _ => return None,
    })
}
