//! The user's callbacks, each in a function of its own.
//!
//! In a closure they would do as well, but then an error about a lifetime would speak of that closure.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::scope::{pointing_at, repeated};
use super::{impl_header, number};
use crate::grammar::{Callback, CallbackKind, Grammar, Rule, Shape};

/// The lexer in generated code, as errors at `span` should show it. No callback can see it.
pub(super) fn lexer(span: Span) -> Ident {
    Ident::new("__lex", Span::mixed_site().located_at(span))
}

/// The path of the function with this number.
pub(super) fn path(grammar: &Grammar, key: usize) -> TokenStream {
    let (s, key) = (&grammar.signature.source, number(key));
    quote!(<Self as __lexgen::Callback<#s, #key>>::__run)
}

/// The function for a match of `rule` whose extent is settled.
pub(super) fn of_rule(grammar: &Grammar, key: usize, rule: &Rule) -> TokenStream {
    let allows = grammar.variant(rule).map_or(&[][..], |variant| &variant.allows);
    let span = rule.callback.as_ref().map_or(rule.span(), |callback| callback.span);
    let function = function(grammar, key, pointing_at(span), step(grammar, rule));
    quote!(#(#allows)* #function)
}

/// The function that makes an error.
pub(super) fn of_error(grammar: &Grammar, key: usize, callback: &Callback) -> TokenStream {
    let (span, value) = (pointing_at(callback.span), call(callback));
    let error = quote_spanned!(span=> __lexgen::IntoError::into_error(#value));
    function(grammar, key, span, quote_spanned!(span=> __lexgen::Step::Refuse(#error)))
}

fn function(grammar: &Grammar, key: usize, span: Span, step: TokenStream) -> TokenStream {
    let (s, key, lex) = (&grammar.signature.source, number(key), lexer(span));
    let header = impl_header(grammar, Some(quote!(__lexgen::Callback<#s, #key>)));
    let parameter = quote_spanned!(span=> #lex: &mut __lexgen::Lexer<#s, Self>);
    quote! {
        #header {
            #[inline(always)]
            fn __run(#parameter) -> __lexgen::StepOf<#s, Self> {
                #step
            }
        }
    }
}

/// What comes of a match of `rule`, but for a change of mode.
pub(super) fn step(grammar: &Grammar, rule: &Rule) -> TokenStream {
    let variant = grammar.variant(rule).map(|variant| (repeated(&variant.name), variant.shape));
    let Some(callback) = &rule.callback else { return without_callback(variant, rule.span()) };
    let (span, value) = (pointing_at(callback.span), call(callback));
    match variant {
        None => quote_spanned!(span=> __lexgen::skipped::<Self, _>(#value)),
        Some((name, Shape::Payload)) => {
            quote_spanned!(span=> __lexgen::emit::<Self, _, _>(Self::#name, #value))
        }
        Some((name, _)) => {
            quote_spanned!(span=> __lexgen::emit::<Self, (), _>(|()| Self::#name, #value))
        }
    }
}

fn without_callback(variant: Option<(Ident, Shape)>, pattern: Span) -> TokenStream {
    match variant {
        None => quote!(__lexgen::Step::Skip),
        Some((mut name, Shape::Payload)) => {
            let (span, lex) = (pointing_at(pattern), lexer(pattern));
            name.set_span(span);
            quote_spanned!(span=> __lexgen::Step::Emit(__lexgen::payload(Self::#name, __lexgen::Lexer::slice(#lex))))
        }
        Some((name, _)) => quote!(__lexgen::Step::Emit(Self::#name)),
    }
}

fn call(callback: &Callback) -> TokenStream {
    let (span, lex, tokens) = (pointing_at(callback.span), lexer(callback.span), &callback.tokens);
    match callback.kind {
        CallbackKind::Closure => quote_spanned!(span=> __lexgen::call(#lex, #tokens)),
        CallbackKind::Function | CallbackKind::Skip => quote_spanned!(span=> (#tokens)(#lex)),
    }
}
