//! Emits the names by which messages call tokens.

use crate::Compiled;
use crate::automata::{Dfa, completion};
use crate::check::AcceptList;
use crate::plan::Plan;
use proc_macro2::TokenStream;
use quote::quote;

use super::data;
use super::scope::repeated;

/// The name of the token of a rule that has no variant.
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

/// The tables by which a report names the token that the text of an error begins.
pub struct ExpectedNames<'a> {
    /// For each action, what messages call its token.
    pub of_actions: Vec<&'a str>,
    /// For each state of the planned DFA, the action of its shortest completion.
    pub of_states: Vec<u16>,
}

impl<'a> ExpectedNames<'a> {
    /// Returns the tables of a grammar.
    pub fn new(Compiled { grammar, actions, plan, .. }: &'a Compiled) -> Self {
        let names = actions.units().chain(actions.others()).map(|action| {
            let variant = grammar.variant(grammar.rule(actions.example(action)));
            variant.map_or(SKIP, |variant| &variant.display_name)
        });
        let of_states =
            plan.as_ref().and_then(Plan::dfa).map_or_else(Vec::new, |it| expected_actions(&it.dfa));
        Self { of_actions: names.collect(), of_states }
    }
}

/// The function of `__engine` that names the runtime's `ExpectedToken`.
pub(super) fn expected_name(compiled: &Compiled) -> TokenStream {
    let ExpectedNames { of_actions: names, of_states } = ExpectedNames::new(compiled);
    let of_states = data::numbers(&of_states);
    quote! {
        #[inline]
        pub(super) fn expected_name(expected: __lexgen::ExpectedToken) -> &'static str {
            const NAMES: &[&str] = &[#(#names),*];
            NAMES[expected.action(#of_states)]
        }
    }
}

/// For each state, the action of the token that its shortest completion would be.
fn expected_actions(dfa: &Dfa<AcceptList>) -> Vec<u16> {
    let action = |end| dfa.label(end).0.first().map_or(0, |it| it.action.index() as u16);
    completion::ends(dfa).into_iter().map(action).collect::<Vec<_>>()
}
