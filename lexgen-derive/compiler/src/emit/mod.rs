//! The last stage: writes a [`Plan`](crate::plan::Plan) out as Rust. It decides nothing.
//!
//! | Module | Writes |
//! | --- | --- |
//! | `engine`, `data`, `fast_path`, `states` | The tables and the search for a match |
//! | `lanes` | The tables that find matches in batches |
//! | `extend` | The steps that settle a match: trailing context, groups, closers |
//! | `actions`, `callbacks`, `groups` | What turns a match into a token or an error |
//! | `conditions` | Trivia, the classes of previous tokens, and the guards |
//! | `synthetic` | The lexer's state, and the tokens of indentation and `eof` rules |
//! | `constructors`, `modes`, `names`, `streamable`, `types` | The rest of the enum's interface |
//! | `diagnostics` | Errors and warnings |
//! | `scope` | Names that cannot clash with the user's |
//!
//! Everything but the enum of modes and one unnamed import goes inside `const _: () = { ... }`. There,
//! `__lexgen` names the runtime's hidden module, through which all of `core` is reached too. Functions
//! are called by their paths, so nothing that the user has in scope matters.
//!
//! After an error the `impl` blocks are emitted all the same, with the callbacks in them. So one mistake
//! gives one error, and a mistake inside a callback shows at the same time.

mod actions;
mod callbacks;
mod conditions;
mod constructors;
mod data;
mod diagnostics;
mod engine;
mod extend;
mod fast_path;
mod groups;
mod lanes;
mod modes;
pub(crate) mod names;
mod scope;
mod states;
mod streamable;
mod synthetic;
mod types;

use crate::Compiled;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use scope::impl_header;
use types::AssociatedTypes;

pub(crate) fn emit(compiled: &Compiled) -> TokenStream {
    let grammar = &compiled.grammar;
    let (runtime, allows) = (&grammar.options.runtime, &grammar.allows);
    let diagnostics = diagnostics::emit(compiled);
    let mode_enum = modes::declaration(grammar);
    let modal = modes::implementation(grammar);
    let engine = engine::module(compiled);
    let lex = lex_impl(compiled);
    let callbacks = actions::callbacks(compiled);
    let streamable = streamable::implementation(grammar);
    let constructors = constructors::emit(grammar);
    let variables = scope::free_variables(grammar);
    quote! {
        #diagnostics
        #mode_enum
        #runtime::__private::import_locate!();
        #(#allows)*
        const _: () = {
            use #runtime::__private as __lexgen;
            #variables
            #constructors
            #lex
            #callbacks
            #modal
            #streamable
            #engine
        };
    }
}

fn lex_impl(compiled: &Compiled) -> TokenStream {
    let grammar = &compiled.grammar;
    let s = &grammar.signature.source;
    let header = impl_header(grammar, Some(quote!(__lexgen::Lex<#s>)));
    let AssociatedTypes { source, error, extras, parts } = AssociatedTypes::new(grammar);
    let items = [
        engine::entries,
        extend::emit,
        actions::emit,
        conditions::emit,
        synthetic::emit,
        names::emit,
    ]
    .map(|emit| emit(compiled));
    quote! {
        #header {
            type Source = #source;
            type Error = #error;
            type Extras = #extras;
            type __Parts = #parts;
            type __Brand = __engine::Brand;
            #(#items)*
        }
    }
}

/// An integer literal that takes its type from where it stands.
fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}
