//! What tokens are called in messages.

use crate::Compiled;
use crate::automata::{Dfa, completion};
use crate::check::AcceptList;
use crate::plan::Plan;
use proc_macro2::TokenStream;
use quote::quote;

use super::data;
use super::scope::repeated;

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

/// The function that names the token of an action, or the one that a state is on the way to.
pub(super) fn expected_name(compiled: &Compiled) -> TokenStream {
    let Compiled { grammar, actions, plan, .. } = compiled;
    let names = actions.units().chain(actions.others()).map(|action| {
        let variant = grammar.variant(grammar.rule(actions.example(action)));
        variant.map_or(SKIP, |variant| &variant.display_name)
    });
    let of_states = plan.as_ref().and_then(Plan::dfa).map_or_else(Vec::new, |it| goals(&it.dfa));
    let of_states = data::numbers(&of_states);
    quote! {
        #[inline]
        pub(super) fn expected_name(expected: __lexgen::ExpectedToken) -> &'static str {
            const NAMES: &[&str] = &[#(#names),*];
            NAMES[expected.action(#of_states)]
        }
    }
}

/// By state, the number of the strongest action where its completion ends.
fn goals(dfa: &Dfa<AcceptList>) -> Vec<u16> {
    let action = |end| dfa.label(end).0.first().map_or(0, |it| it.action.index() as u16);
    completion::ends(dfa).into_iter().map(action).collect::<Vec<_>>()
}
