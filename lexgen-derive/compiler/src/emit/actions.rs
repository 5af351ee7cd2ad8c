//! What is done with a match.

use crate::Compiled;
use crate::check::Groups;
use crate::grammar::action::ActionId;
use crate::grammar::{Callback, Grammar, Rule, RuleId, RuleKind, Shape};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::data::Spell;
use super::scope::repeated;
use super::{callbacks, groups, number};

/// No action has this number, so the callback for errors goes by it.
const NO_ACTION: usize = lexgen_tables::action::NO_ACTION as usize;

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
    let make_error = match error_callback(compiled).map(|_| callbacks::of(grammar, NO_ACTION)) {
        Some(callback) => {
            quote!(__lexgen::make_error(#lex, __lexgen::with_groups(&[], #callback::__run)))
        }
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
                _ => __lexgen::stopped(#lex, __action),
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
        .map(|action| (action, actions.example(action)))
        .filter(|&(_, rule)| is_called(grammar, grammar.rule(rule)))
        .map(|(action, rule)| {
            callbacks::of_rule(
                grammar,
                action.index(),
                grammar.rule(rule),
                groups_of(compiled, rule),
            )
        });
    let error = error_callback(compiled).map(|it| callbacks::of_error(grammar, NO_ACTION, it));
    rules.chain(error).collect()
}

/// After an error there is no telling what groups a rule has, so one that uses any is left out.
pub(super) fn with_arms(compiled: &Compiled) -> impl Iterator<Item = ActionId> {
    let Compiled { grammar, actions, plan, diagnostics } = compiled;
    let is_needed = |&id: &ActionId| match plan.as_ref() {
        Some(plan) => Some(id) != actions.skip() || plan.finds_skips(),
        None => !grammar.uses_groups(grammar.rule(actions.example(id))),
    };
    actions.others().filter(|_| !diagnostics.types_are_unknown).filter(is_needed)
}

fn groups_of(compiled: &Compiled, rule: RuleId) -> Option<&Groups> {
    compiled.plan.as_ref()?.groups.get(&rule)
}

fn error_callback(Compiled { grammar, diagnostics, .. }: &Compiled) -> Option<&Callback> {
    grammar.options.error_callback.as_ref().filter(|_| !diagnostics.types_are_unknown)
}

/// Whether the step of `rule` is a function of its own, which the driver calls.
fn is_called(grammar: &Grammar, rule: &Rule) -> bool {
    rule.callback.is_some() || rule.change.is_some() || grammar.uses_groups(rule)
}

fn lex() -> Ident {
    callbacks::lexer(Span::call_site())
}

/// The first and the last action that may look past the match. Any can come to the error callback.
fn far_sighted(Compiled { grammar, actions, .. }: &Compiled) -> TokenStream {
    let [first, last] = match grammar.options.error_callback.as_ref().map(|it| it.may_look_ahead) {
        Some(true) => [0, u16::MAX.into()],
        Some(false) | None => [actions.first_looking_ahead(), NO_ACTION],
    }
    .map(number);
    quote!([#first, #last])
}

/// The actions that only name a variant are picked without a branch.
fn unit(compiled: &Compiled) -> TokenStream {
    let Compiled { grammar, actions, .. } = compiled;
    let variants =
        actions.units().filter_map(|action| grammar.variant(grammar.rule(actions.example(action))));
    let names = variants.map(|variant| repeated(&variant.name)).collect::<Vec<_>>();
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
    let variants =
        grammar.rules.iter().filter(|it| it.is_skip()).filter_map(|it| grammar.variant(it));
    variants
        .filter(|it| it.shape != Shape::Named)
        .map(|variant| repeated(&variant.name))
        .collect::<Vec<_>>()
}

fn arm(compiled: &Compiled, action: ActionId) -> TokenStream {
    let (grammar, id) = (&compiled.grammar, compiled.actions.example(action));
    let (rule, lex, key) = (grammar.rule(id), lex(), number(action.index()));
    if compiled.actions.skip() == Some(action) {
        return quote!(#key => __lexgen::Step::Skip,);
    }
    let find_groups = groups_of(compiled, id).map(|it| groups::find(id, it));
    let mut step = outcome(grammar, action, rule);
    if grammar.ends_line(rule) {
        step = quote!(__lexgen::end_line(#step, #lex));
    }
    let extend = match &rule.kind {
        RuleKind::Unmatched => Some(quote!(__lexgen::join_unmatched(#lex, #key))),
        _ => groups::close(compiled, id),
    };
    step = after(extend, step);
    let settle_groups = groups_of(compiled, id).and_then(|it| groups::settle(id, it));
    step = after(give_back(compiled, id), after(settle_groups, quote!({ #find_groups #step })));
    quote!(#key => #step,)
}

/// `step`, unless a `call` that comes first gives one in its place.
fn after(call: Option<TokenStream>, step: TokenStream) -> TokenStream {
    let Some(call) = call else { return step };
    quote! {
        match #call {
            __lexgen::None => #step,
            __lexgen::Some(__instead) => __instead,
        }
    }
}

fn give_back(compiled: &Compiled, rule: RuleId) -> Option<TokenStream> {
    let (_, trailing) =
        compiled.plan.as_ref()?.trailing.iter().find(|(other, _)| *other == rule)?;
    let lex = lex();
    let [head, tail] = [trailing.head, trailing.tail].map(|entry| number(entry.index()));
    Some(quote!(__lexgen::give_back(#lex, __engine::program(), [#head, #tail])))
}

/// The step for a match of `rule` whose extent is settled.
fn outcome(grammar: &Grammar, action: ActionId, rule: &Rule) -> TokenStream {
    if !is_called(grammar, rule) {
        return callbacks::step(grammar, rule, None);
    }
    let change = crate::plan::mode_change(rule.change).spell();
    let act = match rule.kind {
        RuleKind::Eof => quote!(act_at_end),
        RuleKind::Layout(_) => quote!(carry_out),
        _ => quote!(act),
    };
    let (lex, groups, callback) =
        (lex(), callbacks::groups(), callbacks::of(grammar, action.index()));
    let groups = if grammar.uses_groups(rule) { quote!(#groups) } else { quote!(&[]) };
    quote!(__lexgen::#act(#lex, #change, __lexgen::with_groups(#groups, #callback::__run)))
}
