//! The loops that store all the items of a text: in a `TokenBuffer`, a vector or an `Incremental`.

use std::hint::black_box;
use std::ops::Range;

use ::shapes::{Editor, StorageLoops};
use harness::{Grammar, Token};
use lexgen_runtime::{Incremental, Lexer, Streamable, TokenBuffer};

use crate::{grammars, lexgen_only, shapes};

/// The loops for `grammar`, if it is one that the `buffer` and `edit` sections run.
pub fn storage(grammar: Grammar) -> Option<StorageLoops> {
    Some(match grammar {
        Grammar::C => of::<grammars::c::Token>(),
        Grammar::Rust => of::<grammars::rust::Token>(),
        Grammar::Sql => of::<grammars::sql::Token>(),
        Grammar::Json => of::<grammars::json::Token>(),
        Grammar::Python => of::<grammars::python::Token>(),
        Grammar::Js => of::<lexgen_only::grammars::js::Token>(),
        Grammar::Markup => of::<lexgen_only::grammars::markup::Token>(),
        Grammar::Toml => of::<shapes::grammars::toml::Token>(),
        Grammar::StringsBump => of::<shapes::grammars::strings_bump::Token>(),
        Grammar::StringsLexer => of::<shapes::grammars::strings_lexer::Token>(),
        Grammar::Prose => of::<shapes::grammars::prose::Token>(),
        Grammar::Css => of::<shapes::grammars::css::Token>(),
        Grammar::Csv => of::<shapes::grammars::csv::Token>(),
        _ => return None,
    })
}

fn of<T: Streamable<Input = str, State = ()> + 'static>() -> StorageLoops {
    StorageLoops {
        buffer: |text, with| {
            let buffer = black_box(Lexer::<T>::new(text).buffer());
            with();
            buffer.len() + buffer.errors().len()
        },
        refill: || {
            let mut spare = TokenBuffer::<'static, T>::default();
            Box::new(move |text| {
                let mut buffer = std::mem::take(&mut spare).recycle::<T>();
                buffer.refill(&mut Lexer::new(text));
                let count = black_box(&buffer).len() + buffer.errors().len();
                spare = buffer.recycle();
                count
            })
        },
        buffered_tokens: |text| Lexer::<T>::new(text).buffer().items().map(record).collect(),
        collect: |text| black_box(Lexer::<T>::new(text).spanned().collect::<Vec<_>>()).len(),
        incremental: |text| Box::new(Edited(Incremental::<T>::new(text))),
    }
}

/// Wraps an `Incremental`, so that this crate may implement [`Editor`] for it.
struct Edited<T: Streamable>(Incremental<T>);

impl<T: Streamable<Input = str, State = ()>> Editor for Edited<T> {
    fn edit(&mut self, text: &str, old_range: Range<usize>, new_length: usize) {
        self.0.edit(text, old_range, new_length);
    }

    fn count(&self) -> usize {
        self.0.len()
    }

    fn tokens(&self) -> Vec<Token> {
        self.0.iter().map(|(item, span)| record((item.as_ref(), span))).collect()
    }
}

fn record<T, E>((item, span): (Result<&T, &E>, Range<usize>)) -> Token {
    ::shapes::record(item.map(harness::variant_index), span)
}
