//! The user's callbacks, each in a function of its own.
//!
//! In a closure they would do as well, but then an error about a lifetime would speak of that closure.

use crate::check::Groups;
use crate::grammar::{Callback, CallbackKind, Grammar, Rule, Shape};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::scope::{pointing_at, repeated};
use super::{groups, impl_header, number};

/// The lexer in generated code, as errors at `span` should show it. No callback can see it.
pub(super) fn lexer(span: Span) -> Ident {
    Ident::new("__lex", Span::mixed_site().located_at(span))
}

/// The same for the groups of the current token.
pub(super) fn groups() -> Ident {
    Ident::new("__groups", Span::mixed_site())
}

/// The path of the `impl Callback` with this number.
pub(super) fn of(grammar: &Grammar, key: usize) -> TokenStream {
    let (s, key) = (&grammar.signature.source, number(key));
    quote!(<Self as __lexgen::Callback<#s, #key>>)
}

/// Whether indentation has to ask the type of the callback of `rule` if it gives a token.
pub(super) fn may_skip(grammar: &Grammar, rule: &Rule) -> bool {
    let has_no_payload = grammar.variant(rule).is_some_and(|it| it.shape != Shape::Payload);
    grammar.newline.is_some()
        && rule.callback.is_some()
        && has_no_payload
        && grammar.fills_line(rule)
}

/// The function for a match of `rule` whose extent is settled.
pub(super) fn of_rule(
    grammar: &Grammar,
    key: usize,
    rule: &Rule,
    own: Option<&Groups>,
) -> TokenStream {
    let allows = grammar.variant(rule).map_or(&[][..], |variant| &variant.allows);
    let span = rule.callback.as_ref().map_or(rule.span(), |callback| callback.span);
    let skips = rule.callback.as_ref().filter(|_| may_skip(grammar, rule)).map(|callback| {
        let parameters = own.map(|it| groups::parameters(grammar, callback, it, &quote!(__lexgen::unreachable!())));
        let (lex, groups, value) = (lexer(span), groups(), call(callback));
        let skips = quote_spanned!(pointing_at(span)=> __lexgen::skips::<Self, _>(|#lex, #groups| { #parameters #value }));
        quote! {
            #[inline(always)]
            fn __skips() -> __lexgen::bool {
                #skips
            }
        }
    });
    let function = function(grammar, key, pointing_at(span), step(grammar, rule, own), skips);
    quote!(#(#allows)* #function)
}

/// The function that makes an error.
pub(super) fn of_error(grammar: &Grammar, key: usize, callback: &Callback) -> TokenStream {
    let (span, value) = (pointing_at(callback.span), call(callback));
    let error = quote_spanned!(span=> __lexgen::IntoError::into_error(#value));
    function(grammar, key, span, quote_spanned!(span=> __lexgen::Step::Refuse(#error)), None)
}

fn function(
    grammar: &Grammar,
    key: usize,
    span: Span,
    step: TokenStream,
    skips: Option<TokenStream>,
) -> TokenStream {
    let (s, key, lex, groups) = (&grammar.signature.source, number(key), lexer(span), groups());
    let header = impl_header(grammar, Some(quote!(__lexgen::Callback<#s, #key>)));
    let parameter = quote_spanned!(span=> #lex: &mut __lexgen::Lexer<#s, Self>);
    quote! {
        #header {
            #[inline(always)]
            fn __run(#parameter, #groups: &[__lexgen::GroupSpan]) -> __lexgen::StepOf<#s, Self> {
                #step
            }

            #skips
        }
    }
}

/// What comes of a match of `rule`, which has its `own` groups, but for a change of mode.
pub(super) fn step(grammar: &Grammar, rule: &Rule, own: Option<&Groups>) -> TokenStream {
    let named = grammar.variant(rule).filter(|variant| variant.shape == Shape::Named);
    let token = named.zip(own).map(|(variant, own)| groups::token(variant, own));
    let variant = grammar.variant(rule).map(|variant| (repeated(&variant.name), variant.shape));
    let Some(callback) = &rule.callback else {
        return token.map_or_else(
            || without_callback(variant, rule.span()),
            |it| quote!(__lexgen::Step::Emit(#it)),
        );
    };
    let (span, value, made) =
        (pointing_at(callback.span), call(callback), Ident::new("__token", Span::mixed_site()));
    let step = match variant {
        None => quote_spanned!(span=> __lexgen::skipped::<Self, _>(#value)),
        Some((name, Shape::Payload)) => {
            quote_spanned!(span=> __lexgen::emit::<Self, _, _>(Self::#name, #value))
        }
        Some((_, Shape::Named)) => {
            quote_spanned!(span=> __lexgen::emit::<Self, (), _>(|()| #made, #value))
        }
        Some((name, _)) => {
            quote_spanned!(span=> __lexgen::emit::<Self, (), _>(|()| Self::#name, #value))
        }
    };
    let token = token.map(|token| quote!(let #made = #token;));
    let parameters = own.map(|own| groups::parameters(grammar, callback, own, &groups::refusal()));
    quote!(#token #parameters #step)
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
