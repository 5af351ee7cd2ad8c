//! The user's callbacks, each in a function of its own.
//!
//! They could be closures inside `Lex::__act`, but the compiler's message about a wrong lifetime would
//! then speak of that closure and not of the user's code.

use crate::check::Groups;
use crate::grammar::{Callback, CallbackKind, ErrorParameters, Grammar, Rule, Shape};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::scope::{groups_variable, impl_header, lexer_variable, pointing_at, repeated};
use super::{groups, number};

/// The path of the `impl Callback` for the action numbered `key`.
pub(super) fn path(grammar: &Grammar, key: usize) -> TokenStream {
    let (s, key) = (&grammar.signature.source, number(key));
    quote!(<Self as __lexgen::Callback<#s, #key>>)
}

/// Whether the callback of `rule` may have a type that always skips, in a grammar with indentation.
/// Such a match leaves its line blank, so the generated code has to ask the type.
pub(super) fn may_skip(grammar: &Grammar, rule: &Rule) -> bool {
    let has_no_payload = grammar.variant(rule).is_some_and(|it| it.shape != Shape::Payload);
    grammar.newline.is_some()
        && rule.callback.is_some()
        && has_no_payload
        && grammar.fills_line(rule)
}

/// The `impl Callback` for a settled match of `rule`, which has the action `key` and its `own` groups.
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
        let (lex, groups, value) = (lexer_variable(span), groups_variable(), call(callback));
        let skips = quote_spanned!(pointing_at(span)=> __lexgen::skips::<Self, _>(|#lex, #groups| { #parameters #value }));
        quote! {
            #[inline(always)]
            fn __skips() -> __lexgen::bool {
                #skips
            }
        }
    });
    let (s, key, step) = (&grammar.signature.source, number(key), step(grammar, rule, own));
    let header = impl_header(grammar, Some(quote!(__lexgen::Callback<#s, #key>)));
    let (lexer, groups) = (lexer_parameter(grammar, span), groups_variable());
    quote! {
        #(#allows)*
        #header {
            #[inline(always)]
            fn __run(#lexer, #groups: &[__lexgen::GroupSpan]) -> __lexgen::LexerStep<#s, Self> {
                #step
            }

            #skips
        }
    }
}

/// The `impl ErrorCallback` for the callback of `error(...)`.
pub(super) fn of_error(grammar: &Grammar, callback: &Callback) -> TokenStream {
    let (s, span, tokens) =
        (&grammar.signature.source, pointing_at(callback.span), &callback.tokens);
    let (lex, cause) =
        (lexer_variable(span), Ident::new("__cause", Span::mixed_site().located_at(span)));
    let value = match (grammar.options.error_parameters, callback.kind) {
        (ErrorParameters::Lexer, _) => call(callback),
        (_, CallbackKind::Closure) => {
            quote_spanned!(span=> __lexgen::call_with_cause(#lex, #cause, #tokens))
        }
        _ => quote_spanned!(span=> (#tokens)(#lex, #cause)),
    };
    let error = quote_spanned!(span=> __lexgen::IntoError::into_error(#value));
    let header = impl_header(grammar, Some(quote!(__lexgen::ErrorCallback<#s>)));
    let lexer = lexer_parameter(grammar, span);
    quote! {
        #header {
            #[inline(always)]
            fn __run(#lexer, #cause: __lexgen::Error) -> <Self as __lexgen::Lex<#s>>::Error {
                #error
            }
        }
    }
}

/// The parameter of a `__run` that takes the lexer. Errors about its lifetime point at `span`.
fn lexer_parameter(grammar: &Grammar, span: Span) -> TokenStream {
    let (s, lex) = (&grammar.signature.source, lexer_variable(span));
    quote_spanned!(pointing_at(span)=> #lex: &mut __lexgen::Lexer<#s, Self>)
}

/// The expression for the `Step` of a match of `rule` with its `own` groups. The driver changes the
/// mode afterwards.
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
            let returned = Ident::new("__value", Span::mixed_site().located_at(span));
            quote_spanned! {span=>
                let #returned = #value;
                __lexgen::emit::<Self, _, _>(Self::#name, __lexgen::reading(Self::#name, &#returned).__read(#returned))
            }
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

/// The `Step` of a rule without a callback. A type error in it points at the rule's `pattern`.
fn without_callback(variant: Option<(Ident, Shape)>, pattern: Span) -> TokenStream {
    match variant {
        None => quote!(__lexgen::Step::Skip),
        Some((mut name, Shape::Payload)) => {
            let (span, lex) = (pointing_at(pattern), lexer_variable(pattern));
            name.set_span(span);
            quote_spanned!(span=> __lexgen::Step::Emit(__lexgen::payload(Self::#name, __lexgen::Lexer::slice(#lex))))
        }
        Some((name, _)) => quote!(__lexgen::Step::Emit(Self::#name)),
    }
}

/// The expression that calls `callback` on the lexer.
fn call(callback: &Callback) -> TokenStream {
    let (span, lex, tokens) =
        (pointing_at(callback.span), lexer_variable(callback.span), &callback.tokens);
    match callback.kind {
        CallbackKind::Closure => quote_spanned!(span=> __lexgen::call(#lex, #tokens)),
        CallbackKind::Function | CallbackKind::Skip => quote_spanned!(span=> (#tokens)(#lex)),
    }
}
