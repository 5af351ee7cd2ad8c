//! The items of `impl Lex` that turn a settled match into a token or an error.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::data::Spell;
use super::scope::{groups_variable, lexer_variable, repeated};
use super::{callbacks, number};
use crate::Compiled;
use crate::check::Groups;
use crate::grammar::action::ActionId;
use crate::grammar::{Callback, Grammar, Layout, Rule, RuleId, RuleKind, Shape};

const NO_ACTION: usize = lexgen_tables::action::NO_ACTION as usize;

pub(super) fn emit(compiled: &Compiled) -> TokenStream {
    let Compiled { grammar, actions, .. } = compiled;
    let (s, lex, groups) = (&grammar.signature.source, lex(), groups_variable());
    let unit_count = number(actions.units().len());
    let lookahead_actions = lookahead_actions(compiled);
    let skip = number(actions.skip().map_or(NO_ACTION, ActionId::index));
    let matches_nul = compiled.plan.as_ref().is_some_and(|plan| plan.matches_nul);
    let unit_token = unit_token(compiled);
    let errors = errors(compiled);
    let skipped_variants = skipped_variants(grammar);
    let arms = with_arms(compiled).map(|action| arm(compiled, action));
    quote! {
        const __UNIT_ACTIONS: __lexgen::u16 = #unit_count;
        const __LOOKAHEAD_ACTIONS: [__lexgen::u16; 2] = #lookahead_actions;
        const __SKIP_ACTION: __lexgen::u16 = #skip;
        const __MATCHES_NUL: __lexgen::bool = #matches_nul;

        #unit_token

        #[inline(always)]
        fn __act(
            #lex: &mut __lexgen::Lexer<#s, Self>,
            __action: __lexgen::u16,
            #groups: &[__lexgen::GroupSpan],
        ) -> __lexgen::LexerStep<#s, Self> {
            #(let _ = Self::#skipped_variants;)*
            match __action {
                #(#arms)*
                _ => __lexgen::act_without_rule(#lex, __action),
            }
        }

        #errors
    }
}

/// The functions that convert between the lexer's error type and the causes of errors.
fn errors(compiled: &Compiled) -> TokenStream {
    let (s, lex) = (&compiled.grammar.signature.source, lex());
    let error = quote!(<Self as __lexgen::Lex<#s>>::Error);
    let error_type = quote!(__lexgen::ErrorType::<#error>::VALUE);
    let make_error = match error_callback(compiled) {
        Some(_) => {
            quote!(__lexgen::run_error_callback(#lex, __cause, <Self as __lexgen::ErrorCallback<#s>>::__run))
        }
        None => quote!(#error_type.__make::<Self>(__cause)),
    };
    quote! {
        #[inline]
        fn __make_error(#lex: &mut __lexgen::Lexer<#s, Self>, __cause: __lexgen::Error) -> #error {
            #make_error
        }

        #[inline]
        fn __cause_of(__error: &#error) -> __lexgen::Option<__lexgen::Error> {
            #error_type.__cause_of(__error)
        }
    }
}

/// An `impl Callback` for each action that needs one, and one for the error callback.
pub(super) fn callbacks(compiled: &Compiled) -> TokenStream {
    let Compiled { grammar, actions, .. } = compiled;
    let rules = with_arms(compiled)
        .filter(|&action| Some(action) != actions.skip())
        .map(|action| (action, actions.example(action)))
        .filter(|&(_, rule)| has_function(grammar, grammar.rule(rule)))
        .map(|(action, rule)| {
            callbacks::of_rule(
                grammar,
                action.index(),
                grammar.rule(rule),
                groups_of(compiled, rule),
            )
        });
    let error = error_callback(compiled).map(|it| callbacks::of_error(grammar, it));
    rules.chain(error).collect()
}

/// The actions that need an arm in `__act`. After a compile error the groups of a rule are not known, so
/// a rule that uses any is left out.
pub(super) fn with_arms(compiled: &Compiled) -> impl Iterator<Item = ActionId> {
    let Compiled { grammar, actions, plan, diagnostics } = compiled;
    let is_needed = |&id: &ActionId| match plan.as_ref() {
        Some(plan) => {
            Some(id) != actions.skip() || plan.finds_skips() || actions.choices.can_give(id)
        }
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

/// Whether `rule` gets an `impl Callback`. Otherwise its step is written straight into its arm.
fn has_function(grammar: &Grammar, rule: &Rule) -> bool {
    rule.callback.is_some() || rule.change.is_some() || grammar.uses_groups(rule)
}

fn lex() -> Ident {
    lexer_variable(Span::call_site())
}

/// The first and the last action that may look past the match. If the error callback may, then every
/// action counts, because any of them can fail.
fn lookahead_actions(Compiled { grammar, actions, .. }: &Compiled) -> TokenStream {
    let [first, last] = match grammar.options.error_callback.as_ref().map(|it| it.may_look_ahead) {
        Some(true) => [0, u16::MAX.into()],
        Some(false) | None => [actions.first_looking_ahead(), NO_ACTION],
    }
    .map(number);
    quote!([#first, #last])
}

/// The function that gives the token of an action which only names a unit variant, without a branch.
fn unit_token(compiled: &Compiled) -> TokenStream {
    let Compiled { grammar, actions, .. } = compiled;
    let variants =
        actions.units().filter_map(|action| grammar.variant(grammar.rule(actions.example(action))));
    let names = variants.map(|variant| repeated(&variant.name)).collect::<Vec<_>>();
    let numbers = actions.units().map(|action| number(action.index()));
    quote! {
        #[inline(always)]
        fn __unit_token(__action: __lexgen::u16) -> Self {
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

/// The variants that carry a skip. They are never constructed, so `__act` mentions them to keep the
/// `dead_code` lint quiet.
fn skipped_variants(grammar: &Grammar) -> Vec<Ident> {
    let variants =
        grammar.rules.iter().filter(|it| it.is_skip()).filter_map(|it| grammar.variant(it));
    variants
        .filter(|it| it.shape != Shape::Named)
        .map(|variant| repeated(&variant.name))
        .collect::<Vec<_>>()
}

/// The arm of `__act` for `action`.
fn arm(compiled: &Compiled, action: ActionId) -> TokenStream {
    let grammar = &compiled.grammar;
    let (rule, key) = (grammar.rule(compiled.actions.example(action)), number(action.index()));
    if compiled.actions.skip() == Some(action) {
        return quote!(#key => __lexgen::Step::Skip,);
    }
    let (own, lex) = (step(grammar, action, rule), lex());
    if !grammar.ends_line(rule) {
        return quote!(#key => #own,);
    }
    let blank = compiled
        .actions
        .layout(grammar, Layout::Blank)
        .map_or(quote!(__lexgen::Step::Skip), |blank| {
            step(grammar, blank, grammar.rule(compiled.actions.example(blank)))
        });
    quote!(#key => __lexgen::end_line(#own, #lex, |#lex| #blank),)
}

/// The expression for the `Step` of a settled match of `rule`.
fn step(grammar: &Grammar, action: ActionId, rule: &Rule) -> TokenStream {
    if !has_function(grammar, rule) {
        return callbacks::step(grammar, rule, None);
    }
    let act = match rule.kind {
        RuleKind::Eof => quote!(act_at_end),
        RuleKind::Layout(_) => quote!(act_on_empty),
        _ => quote!(act),
    };
    let (lex, groups) = (lex(), groups_variable());
    let change = crate::plan::mode_change(rule.change).spell();
    let callback = callbacks::path(grammar, action.index());
    quote!(__lexgen::#act(#lex, #change, #groups, #callback::__run))
}
