//! `Lex::__extend`: the steps that settle a match before its callback runs.
//!
//! ```text
//! let groups = &mut [None; N];
//! match action {
//!     7 => { split_trailing(..)?; find_groups(..)?; extend_to_closer(..)?; }
//!     _ => {}
//! }
//! then(source, groups)
//! ```

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::data::Spell;
use super::number;
use crate::Compiled;
use crate::grammar::action::ActionId;
use crate::grammar::{RuleId, RuleKind};
use crate::plan::Plan;

/// The items of `impl Lex`. A grammar in which no rule has such a step keeps the defaults.
pub(super) fn emit(compiled: &Compiled) -> TokenStream {
    let Some(plan) = &compiled.plan else { return TokenStream::new() };
    let arms: Vec<_> =
        compiled.actions.others().filter_map(|action| arm(compiled, plan, action)).collect();
    if arms.is_empty() {
        return TokenStream::new();
    }
    let most_groups = number(plan.groups.values().map(|it| it.names.len()).max().unwrap_or(0));
    let with_closer = with_closer(compiled, plan);
    quote! {
        #with_closer

        #[inline(always)]
        fn __extend<__Source: __lexgen::TokenSource<Backend = __engine::Backend>>(
            __source: &mut __Source,
            __action: __lexgen::u16,
            __then: impl __lexgen::FnOnce(&mut __Source, &[__lexgen::GroupSpan]) -> __lexgen::StepOf<__Source>,
        ) -> __lexgen::StepOf<__Source> {
            let __groups: &mut [__lexgen::GroupSpan] = &mut [const { __lexgen::None }; #most_groups];
            match __action {
                #(#arms)*
                _ => {}
            }
            __then(__source, __groups)
        }
    }
}

/// The function that lends a stream the closer that it is waiting for, if the grammar has closers.
fn with_closer(Compiled { actions, .. }: &Compiled, plan: &Plan) -> Option<TokenStream> {
    let arm = |action: ActionId| {
        let (key, rule) = (number(action.index()), actions.example(action));
        let closer = plan.closer(rule).map(|_| table_name("CLOSER", rule))?;
        Some(quote!(#key => __engine::#closer,))
    };
    let arms: Vec<_> = actions.others().filter_map(arm).collect();
    (!arms.is_empty()).then(|| {
        quote! {
            #[inline]
            fn __with_closer<__Output>(
                __action: __lexgen::u16,
                __run: impl __lexgen::FnOnce(&__lexgen::Closer<'_>) -> __Output,
            ) -> __Output {
                __run(match __action { #(#arms)* _ => __lexgen::unreachable!() })
            }
        }
    })
}

/// The arm for `action`, unless its match needs no further step.
fn arm(compiled: &Compiled, plan: &Plan, action: ActionId) -> Option<TokenStream> {
    let (rule, key) = (compiled.actions.example(action), number(action.index()));
    let group_count = number(plan.groups.get(&rule).map_or(0, |groups| groups.names.len()));
    let groups = quote!(&mut __groups[..#group_count]);
    let mut steps = Vec::new();
    if let Some((_, trailing)) = plan.trailing.iter().find(|(other, _)| *other == rule) {
        let [head, tail] = [trailing.head, trailing.tail].map(|entry| number(entry.index()));
        steps.push(quote!(split_trailing(__source, __engine::program(), [#head, #tail])));
    }
    if let Some(tables) = plan.group_tables(rule) {
        let (registers, tables) = (number(tables.registers()), table_name("GROUPS", rule));
        steps.push(quote!(find_groups(__source, __engine::#tables, &mut [0; #registers], #groups)));
    }
    if let Some(closer) = plan.closer(rule) {
        let (threads, closer) = (number(closer.threads()), table_name("CLOSER", rule));
        steps.push(quote!(extend_to_closer(__source, #key, __engine::#closer, &mut [[0; 2]; #threads], #groups)));
    }
    if let RuleKind::Unmatched = compiled.grammar.rule(rule).kind {
        steps.push(quote!(extend_unmatched(__source, #key)));
    }
    (!steps.is_empty()).then(|| {
        quote! {
            #key => {
                #(if let __lexgen::Some(__instead) = __lexgen::#steps { return __instead; })*
            }
        }
    })
}

/// The items of `__engine` that hold the tables of groups and closers.
pub(super) fn tables(Compiled { actions, plan, .. }: &Compiled) -> TokenStream {
    let mut items = TokenStream::new();
    let Some(plan) = plan else { return items };
    for rule in actions.others().map(|action| actions.example(action)) {
        if let Some(groups) = plan.group_tables(rule) {
            let (name, groups) = (table_name("GROUPS", rule), groups.spell());
            items.extend(
                quote!(pub(super) const #name: &__lexgen::GroupTables<'static> = &#groups;),
            );
        }
        if let Some(closer) = plan.closer(rule) {
            let (name, closer) = (table_name("CLOSER", rule), closer.spell());
            items.extend(quote!(pub(super) const #name: &__lexgen::Closer<'static> = &#closer;));
        }
    }
    items
}

fn table_name(kind: &str, rule: RuleId) -> Ident {
    format_ident!("{kind}_OF_RULE_{}", rule.index())
}
