//! The generated enum of modes, `TokenMode`, and `impl Modal`, which numbers its variants.

use crate::grammar::Grammar;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::scope::{impl_header, pointing_at, repeated};

fn enum_name(grammar: &Grammar) -> Option<Ident> {
    let name = format_ident!("{}Mode", grammar.name, span = pointing_at(grammar.name.span()));
    (!grammar.options.modes.is_empty()).then_some(name)
}

pub(super) fn declaration(grammar: &Grammar) -> Option<TokenStream> {
    let name = enum_name(grammar)?;
    let (visibility, runtime, modes) =
        (&grammar.visibility, &grammar.options.runtime, &grammar.options.modes);
    let doc = format!("The modes of a lexer of [`{}`]. It starts in the first.", grammar.name);
    let docs = modes.iter().map(|mode| format!("The rules marked `mode = {mode}` apply."));
    let derives =
        ["Clone", "Copy", "Debug", "PartialEq", "Eq", "Hash"].map(|name| format_ident!("{name}"));
    let (allows, modes) = (&grammar.allows, modes.iter().map(repeated));
    let exported =
        (visibility.to_string() == "pub").then(|| quote!(#[allow(clippy::exhaustive_enums)]));
    Some(quote! {
        #[doc = #doc]
        #(#allows)*
        #exported
        #[derive(#(#runtime::__private::#derives),*)]
        #visibility enum #name {
            #(#[doc = #docs] #modes),*
        }
    })
}

pub(super) fn implementation(grammar: &Grammar) -> Option<TokenStream> {
    let name = enum_name(grammar)?;
    let header = impl_header(grammar, Some(quote!(__lexgen::Modal)));
    let modes = grammar.options.modes.iter().map(repeated);
    Some(quote! {
        #header {
            type Mode = #name;
            const __MODES: &'static [#name] = &[#(#name::#modes),*];

            #[inline]
            fn __number(__mode: #name) -> __lexgen::u8 {
                __mode as __lexgen::u8
            }
        }
    })
}
