//! Emits errors and warnings as code that makes rustc print them.

use crate::Compiled;
use crate::diagnostic::{Diagnostic, Level};
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

pub(super) fn emit(compiled: &Compiled) -> TokenStream {
    compiled.diagnostics.iter().map(|diagnostic| one(compiled, diagnostic)).collect()
}

fn one(compiled: &Compiled, diagnostic: &Diagnostic) -> TokenStream {
    let Diagnostic { level, span, problem, help } = diagnostic;
    let message = format!("{problem}\nhelp: {help}");
    let Level::Warning(rule) = *level else {
        return quote_spanned!(*span=> compile_error! { #message });
    };
    // Using a deprecated item is the one way for a macro to warn on stable Rust.
    let grammar = &compiled.grammar;
    let own = grammar.variant(grammar.rule(rule)).into_iter().flat_map(|variant| &variant.allows);
    let allows = grammar.allows.iter().chain(own);
    let usage = Ident::new("ShadowedRule", *span);
    quote! {
        #(#allows)*
        const _: () = {
            #[deprecated(note = #message)]
            struct ShadowedRule {}
            let _ = #usage {};
        };
    }
}
