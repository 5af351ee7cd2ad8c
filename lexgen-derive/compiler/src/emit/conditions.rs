//! The items of `impl Lex` by which the runtime decides the conditions of rules: which tokens count as
//! previous tokens, their classes, and the user's guards.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::number;
use super::scope::{pointing_at, repeated};
use crate::Compiled;
use crate::grammar::{Callback, CallbackKind, Grammar, VariantId};

/// The items. A grammar without conditions or trivia keeps the defaults.
pub(super) fn emit(Compiled { grammar, diagnostics, .. }: &Compiled) -> TokenStream {
    let conditions = &grammar.conditions;
    let classes = conditions.use_previous().then(|| previous_class(grammar));
    let has_guards = !conditions.guards.is_empty() && !diagnostics.types_are_unknown;
    let guards = has_guards.then(|| guards(grammar));
    let trivia = is_trivia(grammar);
    quote!(#classes #guards #trivia)
}

fn is_trivia(grammar: &Grammar) -> Option<TokenStream> {
    let trivia = grammar.variants.iter().filter(|variant| variant.is_trivia);
    let names: Vec<_> = trivia.map(|variant| repeated(&variant.name)).collect();
    (!names.is_empty()).then(|| {
        quote! {
            #[inline(always)]
            fn is_trivia(__token: &Self) -> __lexgen::bool {
                __lexgen::matches!(*__token, #(Self::#names { .. })|*)
            }
        }
    })
}

fn previous_class(grammar: &Grammar) -> TokenStream {
    let arms = grammar.variants.iter().enumerate().map(|(id, variant)| {
        let name = repeated(&variant.name);
        let class = number(grammar.conditions.class_of(VariantId::new(id)).index());
        quote!(Self::#name { .. } => #class,)
    });
    quote! {
        #[inline(always)]
        fn __previous_class(&self) -> __lexgen::u16 {
            match *self { #(#arms)* }
        }
    }
}

fn guards(grammar: &Grammar) -> TokenStream {
    let (s, guards) = (&grammar.signature.source, &grammar.conditions.guards);
    let extras_at = |span| Ident::new("__extras", Span::mixed_site().located_at(span));
    let extras = extras_at(Span::call_site());
    let (count, numbers) = (number(guards.len()), (0..guards.len()).map(number));
    let calls = guards.iter().map(|Callback { kind, tokens, span, .. }| {
        let (span, extras) = (pointing_at(*span), extras_at(*span));
        match kind {
            CallbackKind::Closure => quote_spanned!(span=> __lexgen::ask(#extras, #tokens)),
            _ => quote_spanned!(span=> (#tokens)(#extras)),
        }
    });
    quote! {
        const __GUARDS: __lexgen::u16 = #count;

        #[inline(always)]
        fn __guard(__guard: __lexgen::u16, #extras: &<Self as __lexgen::Lex<#s>>::Extras) -> __lexgen::bool {
            match __guard {
                #(#numbers => #calls,)*
                _ => false,
            }
        }
    }
}
