//! Spells a [`Plan`](crate::plan::Plan) out as Rust.
//!
//! Everything but the enum of modes and one unnamed import goes inside `const _: () = { ... }`.
//! There `__lexgen` names the runtime's hidden module, through which all of `core` is reached too.
//! Functions are called by their paths, and [`scope`] sees to variables, so nothing that the user
//! has in scope matters.
//!
//! After an error the `impl` blocks are emitted all the same, with the callbacks in them: no error
//! follows from the first, and a callback's own shows with it.

mod actions;
mod added;
mod callbacks;
mod constructors;
mod data;
mod diagnostics;
mod engine;
mod fast_path;
mod groups;
mod modes;
mod names;
mod scope;
mod states;
mod streamable;

use crate::Compiled;
use crate::grammar::{Grammar, Signature};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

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

/// `impl<...> Trait for Token<...> where ...`, or without a trait.
fn impl_header(grammar: &Grammar, of: Option<TokenStream>) -> TokenStream {
    let Signature { parameters, arguments, bounds, .. } = &grammar.signature;
    let name = scope::repeated(&grammar.name);
    match of {
        Some(of) => {
            quote!(#[automatically_derived] impl<#(#parameters),*> #of for #name<#(#arguments),*> #bounds)
        }
        None => quote!(impl<#(#parameters),*> #name<#(#arguments),*> #bounds),
    }
}

struct AssociatedTypes {
    source: TokenStream,
    error: TokenStream,
    extras: TokenStream,
    modes: TokenStream,
}

impl AssociatedTypes {
    fn new(grammar: &Grammar) -> Self {
        let options = &grammar.options;
        Self {
            source: match options.encoding {
                crate::automata::Encoding::Text => quote!(__lexgen::str),
                crate::automata::Encoding::Bytes => quote!([__lexgen::u8]),
            },
            error: options.error.clone().unwrap_or_else(|| quote!(__lexgen::Error)),
            extras: options.extras.clone().unwrap_or_else(|| quote!(())),
            modes: added::modes_type(grammar),
        }
    }
}

fn lex_impl(compiled: &Compiled) -> TokenStream {
    let grammar = &compiled.grammar;
    let s = &grammar.signature.source;
    let header = impl_header(grammar, Some(quote!(__lexgen::Lex<#s>)));
    let AssociatedTypes { source, error, extras, modes } = AssociatedTypes::new(grammar);
    let items =
        [engine::entries, actions::emit, added::emit, names::emit].map(|emit| emit(compiled));
    quote! {
        #header {
            type Source = #source;
            type Error = #error;
            type Extras = #extras;
            type __Modes = #modes;
            #(#items)*
        }
    }
}

/// An integer literal that takes its type from where it stands.
fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}
