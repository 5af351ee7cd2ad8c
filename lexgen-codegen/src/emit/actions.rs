//! What is done with a match.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use super::scope::repeated;
use super::{callbacks, number};
use crate::Compiled;
use crate::action::ActionId;
use crate::grammar::{Callback, CallbackKind, Grammar, ModeChange, Rule, RuleId, RuleKind, Sight};
use crate::plan::Plan;

/// No action has this number, so the callback for errors goes by it.
const NO_ACTION: usize = 0xFFEF;

/// The items of `impl Lex` that turn an action into a token or an error.
pub(super) fn emit(compiled: &Compiled) -> TokenStream {
    let Compiled { grammar, actions, .. } = compiled;
    let (s, lex) = (&grammar.signature.source, lex());
    let lexer = quote!(&mut __lexgen::Lexer<#s, Self>);
    let (units, far_sighted) = (number(actions.units().len()), far_sighted(compiled));
    let skip = number(actions.skip().map_or(NO_ACTION, ActionId::index));
    let (unit, unmade) = (unit(compiled), never_made(grammar));
    let arms = with_arms(compiled).map(|action| arm(compiled, action));
    let error = quote!(<Self as __lexgen::Lex<#s>>::Error);
    let make_error = match error_callback(compiled).map(|_| callbacks::path(grammar, NO_ACTION)) {
        Some(callback) => quote!(__lexgen::make_error(#lex, #callback)),
        None => quote!(__lexgen::ErrorOf::<#error>::MAKER.__make::<Self>(__cause)),
    };
    quote! {
        const __UNITS: __lexgen::u16 = #units;
        const __FAR_SIGHTED: [__lexgen::u16; 2] = #far_sighted;
        const __SKIP: __lexgen::u16 = #skip;

        #unit

        #[inline(always)]
        fn __act(#lex: #lexer, __action: __lexgen::u16) -> __lexgen::StepOf<#s, Self> {
            #(let _ = Self::#unmade;)*
            match __action {
                #(#arms)*
                _ => __lexgen::stopped(__action),
            }
        }

        #[inline]
        fn __error(#lex: #lexer, __cause: __lexgen::Error) -> #error {
            #make_error
        }
    }
}

/// The functions that those items call.
pub(super) fn callbacks(compiled: &Compiled) -> TokenStream {
    let Compiled { grammar, actions, .. } = compiled;
    let rules = with_arms(compiled)
        .filter(|&action| Some(action) != actions.skip())
        .map(|action| (action, grammar.rule(actions.example(action))))
        .filter(|(_, rule)| is_called(rule))
        .map(|(action, rule)| callbacks::of_rule(grammar, action.index(), rule));
    let error = error_callback(compiled).map(|it| callbacks::of_error(grammar, NO_ACTION, it));
    rules.chain(error).collect()
}

fn with_arms(compiled: &Compiled) -> impl Iterator<Item = ActionId> {
    let Compiled { actions, plan, diagnostics, .. } = compiled;
    let is_needed =
        |&id: &ActionId| Some(id) != actions.skip() || plan.as_ref().is_none_or(Plan::finds_skips);
    actions.others().filter(|_| !diagnostics.types_are_unknown).filter(is_needed)
}

fn error_callback(Compiled { grammar, diagnostics, .. }: &Compiled) -> Option<&Callback> {
    grammar.options.error_callback.as_ref().filter(|_| !diagnostics.types_are_unknown)
}

/// Whether the driver has something to do after the step of `rule`.
fn is_called(rule: &Rule) -> bool {
    rule.callback.is_some() || rule.change.is_some()
}

fn lex() -> Ident {
    callbacks::lexer(Span::call_site())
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

/// The actions that only name a variant are picked without a branch.
fn unit(compiled: &Compiled) -> TokenStream {
    let Compiled { grammar, actions, .. } = compiled;
    let variants =
        actions.units().filter_map(|action| grammar.variant(grammar.rule(actions.example(action))));
    let names: Vec<_> = variants.map(|variant| repeated(&variant.name)).collect();
    let numbers = actions.units().map(|action| number(action.index()));
    quote! {
        #[inline(always)]
        fn __unit(__action: __lexgen::u16) -> Self {
            __lexgen::Units::<Self>::PICKER.__pick(
                __action,
                const { &[#(Self::#names),*] },
                #[inline(always)]
                |__action| match __action {
                    #(#numbers => Self::#names,)*
                    _ => __lexgen::unreachable!(),
                },
            )
        }
    }
}

/// The variants that are only there to carry a skip, which should not be reported as unused.
fn never_made(grammar: &Grammar) -> Vec<Ident> {
    let skips = |rule: &&Rule| {
        rule.callback.as_ref().is_some_and(|callback| callback.kind == CallbackKind::Skip)
    };
    grammar
        .rules
        .iter()
        .filter(skips)
        .filter_map(|rule| Some(repeated(&grammar.variant(rule)?.name)))
        .collect()
}

fn arm(compiled: &Compiled, action: ActionId) -> TokenStream {
    let id = compiled.actions.example(action);
    let rule = compiled.grammar.rule(id);
    let lex = lex();
    let mut step = if compiled.actions.skip() == Some(action) {
        quote!(__lexgen::Step::Skip)
    } else {
        outcome(&compiled.grammar, action, rule)
    };
    if let RuleKind::Nested { close } = &rule.kind {
        let [open, close] =
            [&rule.pattern, close].map(|delimiter| Literal::byte_string(delimiter.text.as_bytes()));
        step = quote! {
            match __lexgen::close_nested(#lex, &__lexgen::Nested { open: #open, close: #close }) {
                __lexgen::None => #step,
                __lexgen::Some(__unclosed) => __unclosed,
            }
        };
    }
    let (action, give_back) = (number(action.index()), give_back(compiled, id));
    quote!(#action => { #give_back #step })
}

fn give_back(compiled: &Compiled, rule: RuleId) -> Option<TokenStream> {
    let (_, trailing) =
        compiled.plan.as_ref()?.trailing.iter().find(|(other, _)| *other == rule)?;
    let lex = lex();
    let [head, tail] = [trailing.head, trailing.tail].map(|entry| number(entry.index()));
    Some(quote!(__lexgen::give_back(#lex, __engine::program(), [#head, #tail]);))
}

/// The step for a match of `rule` whose extent is settled.
fn outcome(grammar: &Grammar, action: ActionId, rule: &Rule) -> TokenStream {
    if !is_called(rule) {
        return callbacks::step(grammar, rule);
    }
    let change = match rule.change {
        None => quote!(Stay),
        Some(ModeChange::Pop) => quote!(Pop),
        Some(ModeChange::Push(mode)) => mode_change(quote!(Push), mode.index()),
        Some(ModeChange::Switch(mode)) => mode_change(quote!(Switch), mode.index()),
    };
    let (lex, callback) = (lex(), callbacks::path(grammar, action.index()));
    quote!(__lexgen::act(#lex, __lexgen::ModeChange::#change, #callback))
}

fn mode_change(variant: TokenStream, mode: usize) -> TokenStream {
    let mode = number(mode);
    quote!(#variant(#mode))
}
