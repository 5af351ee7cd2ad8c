//! What tokens are called in messages.

use proc_macro2::TokenStream;
use quote::quote;

use super::data;
use super::scope::repeated;
use crate::Compiled;

/// What is said of a rule that has no variant.
const SKIP: &str = "skipped text";

/// The item of `impl Lex` that names a token.
pub(super) fn emit(compiled: &Compiled) -> TokenStream {
    let variants = &compiled.grammar.variants;
    let (idents, names) = (
        variants.iter().map(|variant| repeated(&variant.name)),
        variants.iter().map(|variant| &variant.display_name),
    );
    // A struct has no variants to match on, and is an error already.
    let name = if variants.is_empty() {
        quote!("")
    } else {
        quote!(match *self { #(Self::#idents { .. } => #names,)* })
    };
    quote! {
        #[inline]
        fn display_name(&self) -> &'static __lexgen::str {
            #name
        }
    }
}

/// The function that names the token which a state leads to.
pub(super) fn goal(compiled: &Compiled) -> TokenStream {
    let body = goal_body(compiled);
    quote! {
        #[inline]
        pub(super) fn goal(landmark: usize) -> &'static str {
            #body
        }
    }
}

fn goal_body(compiled: &Compiled) -> TokenStream {
    let Compiled { grammar, actions, plan: Some(plan), .. } = compiled else { return quote!("") };
    let mut goals: Vec<_> = plan.goals.iter().flatten().copied().collect();
    goals.sort_unstable();
    goals.dedup();
    let numbers: Vec<_> = plan
        .goals
        .iter()
        .map(|goal| {
            goal.and_then(|goal| goals.binary_search(&goal).ok()).unwrap_or(goals.len()) as u16
        })
        .collect();
    let numbers = data::rows(&numbers, u16::to_le_bytes);
    let names = goals.iter().map(|&goal| {
        grammar
            .variant(grammar.rule(actions.example(goal)))
            .map_or(SKIP, |variant| &variant.display_name)
    });
    quote! {
        const NAMES: &[&str] = &[#(#names,)* ""];
        NAMES[u16::from_le_bytes(#numbers[landmark]) as usize]
    }
}
