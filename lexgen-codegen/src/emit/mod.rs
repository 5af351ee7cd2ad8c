//! Spells a [`Plan`](crate::plan::Plan) out as Rust.
//!
//! Everything but the enum of modes and one unnamed import goes inside `const _: () = { ... }`. There `__lexgen` names the
//! runtime's hidden module, through which all of `core` is reached too, so nothing that the user
//! has shadowed matters. After an error the `impl` blocks are emitted all the same, with the
//! callbacks in them: no error follows from the first, and a callback's own shows with it.

mod actions;
mod data;
mod diagnostics;
mod engine;
mod fast_path;
mod modes;
mod names;
mod states;
mod stream;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::Compiled;
use crate::grammar::{Grammar, Signature};

pub(crate) fn emit(compiled: &Compiled) -> TokenStream {
    let grammar = &compiled.grammar;
    let runtime = &grammar.options.runtime;
    let diagnostics = diagnostics::emit(compiled);
    let mode_enum = modes::declaration(grammar);
    let modal = modes::implementation(grammar);
    let engine = engine::module(compiled);
    let lex = lex_impl(compiled);
    let stream = stream::emit(grammar);
    let constructors = constructors(grammar);
    quote! {
        #diagnostics
        #mode_enum
        use #runtime::Locate as _;
        const _: () = {
            use #runtime::__private as __lexgen;
            #constructors
            #lex
            #modal
            #stream
            #engine
        };
    }
}

/// `impl<...> Trait for Token<...> where ...`, or without a trait.
fn impl_header(grammar: &Grammar, of: Option<TokenStream>) -> TokenStream {
    let Signature { parameters, arguments, bounds, .. } = &grammar.signature;
    let name = &grammar.name;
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
                lexgen_automata::Encoding::Text => quote!(__lexgen::str),
                lexgen_automata::Encoding::Bytes => quote!([__lexgen::u8]),
            },
            error: options.error.clone().unwrap_or_else(|| quote!(__lexgen::Error)),
            extras: options.extras.clone().unwrap_or_else(|| quote!(())),
            modes: if options.modes.is_empty() { quote!(()) } else { quote!(__lexgen::ModeStack) },
        }
    }
}

fn lex_impl(compiled: &Compiled) -> TokenStream {
    let grammar = &compiled.grammar;
    let s = &grammar.signature.source;
    let header = impl_header(grammar, Some(quote!(__lexgen::Lex<#s>)));
    let AssociatedTypes { source, error, extras, modes } = AssociatedTypes::new(grammar);
    let items = [engine::entries, actions::emit, names::emit].map(|emit| emit(compiled));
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

/// Inherent, so that no trait has to be imported.
fn constructors(grammar: &Grammar) -> TokenStream {
    let Grammar { visibility, signature: Signature { source: s, .. }, .. } = grammar;
    let header = impl_header(grammar, None);
    let source = AssociatedTypes::new(grammar).source;
    let extras = quote!(<Self as __lexgen::Lex<#s>>::Extras);
    quote! {
        #header {
            /// A lexer over `source`.
            #[inline]
            #visibility fn lexer(source: &#s #source) -> __lexgen::Lexer<#s, Self>
            where
                #extras: __lexgen::Default,
            {
                __lexgen::Lexer::new(source)
            }

            /// A lexer over `source` that starts out with `extras`.
            #[inline]
            #visibility fn lexer_with_extras(source: &#s #source, extras: #extras) -> __lexgen::Lexer<#s, Self> {
                __lexgen::Lexer::with_extras(source, extras)
            }
        }
    }
}

/// An integer literal that takes its type from where it stands.
fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}
