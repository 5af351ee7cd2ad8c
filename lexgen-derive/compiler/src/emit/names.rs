//! Emits the names by which messages call tokens.

use crate::Compiled;
use crate::plan::Plan;
use crate::plan::expected::ExpectedTables;
use proc_macro2::TokenStream;
use quote::quote;

use super::data::Spell;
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
    pub actions: ExpectedTables,
}

impl<'a> ExpectedNames<'a> {
    /// Returns the tables of a grammar.
    pub fn new(Compiled { grammar, actions, plan, .. }: &'a Compiled) -> Self {
        let names = actions.units().chain(actions.others()).map(|action| {
            let variant = grammar.variant(grammar.rule(actions.example(action)));
            variant.map_or(SKIP, |variant| &variant.display_name)
        });
        let dfa = plan.as_ref().and_then(Plan::dfa);
        let expected = dfa.map(|it| ExpectedTables::new(&it.dfa)).unwrap_or_default();
        Self { of_actions: names.collect(), actions: expected }
    }
}

/// The function of `__engine` that names the runtime's `ExpectedToken`.
pub(super) fn expected_name(compiled: &Compiled) -> TokenStream {
    let ExpectedNames { of_actions: names, actions } = ExpectedNames::new(compiled);
    let (of_states, lists) =
        (actions.of_states.as_slice().spell(), actions.lists.as_slice().spell());
    quote! {
        #[inline]
        pub(super) fn expected_name(
            expected: __lexgen::ExpectedToken,
            start: __lexgen::StartCondition<impl __lexgen::Guards>,
        ) -> &'static str {
            const NAMES: &[&str] = &[#(#names),*];
            NAMES[choose(expected.action(#of_states, #lists), start) as usize]
        }
    }
}
