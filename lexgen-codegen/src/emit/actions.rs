//! What is done with a match.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::number;
use crate::Compiled;
use crate::action::ActionId;
use crate::grammar::{
    Callback, CallbackKind, Grammar, ModeChange, Rule, RuleId, RuleKind, Shape, Sight,
};
use crate::plan::Plan;

/// No action has this number.
const NO_ACTION: usize = 0xFFEF;

/// The items of `impl Lex` that turn an action into a token or an error.
pub(super) fn emit(compiled: &Compiled) -> TokenStream {
    let Compiled { grammar, actions, .. } = compiled;
    let s = &grammar.signature.source;
    let [lex, action, cause] = ["lex", "action", "cause"].map(local);
    let (lexer, error) =
        (quote!(&mut __lexgen::Lexer<#s, Self>), quote!(<Self as __lexgen::Lex<#s>>::Error));
    let (units, far_sighted) = (number(actions.units().len()), far_sighted(compiled));
    let skip = number(actions.skip().map_or(NO_ACTION, ActionId::index));
    let unit = unit(compiled);
    let is_checkable = !compiled.diagnostics.types_are_unknown;
    let is_needed = |&id: &ActionId| {
        Some(id) != actions.skip() || compiled.plan.as_ref().is_none_or(Plan::finds_skips)
    };
    let arms =
        actions.others().filter(|_| is_checkable).filter(is_needed).map(|id| arm(compiled, id));
    let make_error =
        make_error(grammar, grammar.options.error_callback.as_ref().filter(|_| is_checkable));
    let unmade = never_made(grammar);
    quote! {
        const __UNITS: __lexgen::u16 = #units;
        const __FAR_SIGHTED: [__lexgen::u16; 2] = #far_sighted;
        const __SKIP: __lexgen::u16 = #skip;

        #unit

        #[inline(always)]
        fn __act(#lex: #lexer, #action: __lexgen::u16) -> __lexgen::Step<Self, #error> {
            #(let _ = Self::#unmade;)*
            match #action {
                #(#arms)*
                _ => __lexgen::stopped(#action),
            }
        }

        #[inline]
        fn __error(#lex: #lexer, #cause: __lexgen::Error) -> #error {
            #make_error
        }
    }
}

/// The first and the last action that may look past the match. Any can come to the error callback.
fn far_sighted(Compiled { grammar, actions, .. }: &Compiled) -> TokenStream {
    let [first, last] = match grammar.options.error_callback.as_ref().map(|it| it.sight) {
        Some(Sight::Beyond) => [0, u16::MAX.into()],
        Some(Sight::Match) | None => [actions.first_far_sighted(), NO_ACTION],
    }
    .map(number);
    quote!([#first, #last])
}

/// A variable that the user's callbacks cannot see.
fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// Makes errors in generated code point at `span`, while lints still know whose code it is.
fn pointing_at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// The actions that only name a variant are picked without a branch.
fn unit(compiled: &Compiled) -> TokenStream {
    let Compiled { grammar, actions, .. } = compiled;
    let variants =
        actions.units().filter_map(|action| grammar.variant(grammar.rule(actions.example(action))));
    let names: Vec<_> = variants.map(|variant| &variant.name).collect();
    let numbers = actions.units().map(|action| number(action.index()));
    quote! {
        #[inline(always)]
        fn __unit(action: __lexgen::u16) -> Self {
            __lexgen::Units::<Self>::PICKER.__pick(
                action,
                const { &[#(Self::#names),*] },
                #[inline(always)]
                |action| match action {
                    #(#numbers => Self::#names,)*
                    _ => __lexgen::unreachable!(),
                },
            )
        }
    }
}

/// The variants that are only there to carry a skip, which should not be reported as unused.
fn never_made(grammar: &Grammar) -> Vec<&Ident> {
    let skips = |rule: &&Rule| {
        rule.callback.as_ref().is_some_and(|callback| callback.kind == CallbackKind::Skip)
    };
    grammar
        .rules
        .iter()
        .filter(skips)
        .filter_map(|rule| Some(&grammar.variant(rule)?.name))
        .collect()
}

fn arm(compiled: &Compiled, action: ActionId) -> TokenStream {
    let id = compiled.actions.example(action);
    let rule = compiled.grammar.rule(id);
    let (lex, unclosed) = (local("lex"), local("unclosed"));
    let mut step = if compiled.actions.skip() == Some(action) {
        quote!(__lexgen::Step::Skip)
    } else {
        outcome(&compiled.grammar, rule)
    };
    if let RuleKind::Nested { close } = &rule.kind {
        let [open, close] =
            [&rule.pattern, close].map(|delimiter| Literal::byte_string(delimiter.text.as_bytes()));
        step = quote! {
            match __lexgen::close_nested(#lex, &__lexgen::Nested { open: #open, close: #close }) {
                __lexgen::None => #step,
                __lexgen::Some(#unclosed) => #unclosed,
            }
        };
    }
    let (action, give_back) = (number(action.index()), give_back(compiled, id));
    quote!(#action => { #give_back #step })
}

fn give_back(compiled: &Compiled, rule: RuleId) -> Option<TokenStream> {
    let (_, trailing) =
        compiled.plan.as_ref()?.trailing.iter().find(|(other, _)| *other == rule)?;
    let lex = local("lex");
    let [head, tail] = [trailing.head, trailing.tail].map(|entry| number(entry.index()));
    Some(quote!(__lexgen::give_back(#lex, __engine::program(), [#head, #tail]);))
}

/// The step for a match of `rule` whose extent is settled.
fn outcome(grammar: &Grammar, rule: &Rule) -> TokenStream {
    let lex = local("lex");
    let step = match &rule.callback {
        Some(callback) => with_callback(grammar, rule, callback),
        None => without_callback(grammar, rule),
    };
    let change = match rule.change {
        None if rule.callback.is_none() => return step,
        None => quote!(Stay),
        Some(ModeChange::Pop) => quote!(Pop),
        Some(ModeChange::Push(mode)) => mode_change(quote!(Push), mode.index()),
        Some(ModeChange::Switch(mode)) => mode_change(quote!(Switch), mode.index()),
    };
    quote!(__lexgen::act(#lex, __lexgen::ModeChange::#change, |#lex| #step))
}

fn mode_change(variant: TokenStream, mode: usize) -> TokenStream {
    let mode = number(mode);
    quote!(#variant(#mode))
}

fn without_callback(grammar: &Grammar, rule: &Rule) -> TokenStream {
    let Some(variant) = grammar.variant(rule) else { return quote!(__lexgen::Step::Skip) };
    let span = pointing_at(rule.span());
    let (lex, mut name) =
        (Ident::new("lex", Span::mixed_site().located_at(span)), variant.name.clone());
    name.set_span(name.span().located_at(span));
    match variant.shape {
        Shape::Payload => {
            quote_spanned!(span=> __lexgen::Step::Emit(__lexgen::payload(Self::#name, #lex.slice())))
        }
        Shape::Unit | Shape::Other => quote!(__lexgen::Step::Emit(Self::#name)),
    }
}

fn with_callback(grammar: &Grammar, rule: &Rule, callback: &Callback) -> TokenStream {
    let value = call(callback);
    let span = pointing_at(callback.span);
    match grammar.variant(rule).map(|variant| (&variant.name, variant.shape)) {
        None => quote_spanned!(span=> __lexgen::skipped::<Self, _>(#value)),
        Some((name, Shape::Payload)) => {
            quote_spanned!(span=> __lexgen::emit::<Self, _, _>(Self::#name, #value))
        }
        Some((name, _)) => {
            quote_spanned!(span=> __lexgen::emit::<Self, (), _>(|()| Self::#name, #value))
        }
    }
}

fn call(callback: &Callback) -> TokenStream {
    let span = pointing_at(callback.span);
    let (lex, tokens) = (Ident::new("lex", Span::mixed_site().located_at(span)), &callback.tokens);
    match callback.kind {
        CallbackKind::Closure => quote_spanned!(span=> __lexgen::call(#lex, #tokens)),
        CallbackKind::Function | CallbackKind::Skip => quote_spanned!(span=> (#tokens)(#lex)),
    }
}

fn make_error(grammar: &Grammar, callback: Option<&Callback>) -> TokenStream {
    let (s, cause) = (&grammar.signature.source, local("cause"));
    match callback {
        Some(callback) => {
            let (lex, value) = (local("lex"), call(callback));
            let error = quote_spanned!(pointing_at(callback.span)=> __lexgen::IntoError::into_error(#value));
            quote!({ let _ = #cause; __lexgen::make_error(#lex, |#lex| #error) })
        }
        None => {
            quote!(__lexgen::ErrorOf::<<Self as __lexgen::Lex<#s>>::Error>::MAKER.__make::<Self>(#cause))
        }
    }
}
