//! Emits errors and warnings as code that makes rustc print them.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use crate::Compiled;
use crate::diagnostic::{Diagnostic, Level};

pub(super) fn emit(compiled: &Compiled) -> TokenStream {
    compiled.diagnostics.iter().map(emit_one).collect()
}

fn emit_one(diagnostic: &Diagnostic) -> TokenStream {
    let Diagnostic { level, span, problem, help } = diagnostic;
    let message = format!("{problem}\nhelp: {help}");
    let Level::Warning(allows) = level else {
        return quote_spanned!(*span=> compile_error! { #message });
    };
    // Using a deprecated item is the only way for a macro to warn on stable Rust.
    let usage = Ident::new("ShadowedRule", *span);
    quote! {
        #allows
        const _: () = {
            #[deprecated(note = #message)]
            struct ShadowedRule {}
            let _ = #usage {};
        };
    }
}
