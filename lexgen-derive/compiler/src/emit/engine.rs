//! The module `__engine`, which holds all that differs between the back ends: the tables, and the
//! search for the next match.
//!
//! It is a module of its own so that none of the user's names and traits is in scope there.

use proc_macro2::TokenStream;
use quote::quote;

use super::data::{self, Spell};
use super::{extend, fast_path, lanes, names, number};
use crate::Compiled;
use crate::plan::word_list::OwnedWordList;
use crate::plan::{DfaPlan, Engine, Plan};

/// The module `__engine`. After an error there is no plan, and its functions only have to compile.
pub(super) fn module(compiled: &Compiled) -> TokenStream {
    let Compiled { grammar, actions, plan, .. } = compiled;
    let (backend, items, find) = match plan.as_ref().map(|plan| &plan.engine) {
        Some(Engine::Code(dfa, code)) => {
            let tables = dfa_tables(dfa);
            let types =
                code.paths.iter().zip(0..).map(|(path, at)| fast_path::emit(grammar, path, at));
            (
                memo(dfa.tables.view().memo_bits()),
                quote!(#(#types)* #tables),
                fast_path::find(grammar, code),
            )
        }
        Some(Engine::Table(dfa, lists)) => {
            (memo(dfa.tables.view().memo_bits()), dfa_tables(dfa), interpret(lists))
        }
        Some(Engine::Lazy(nfa)) => {
            let nfa = nfa.view().spell();
            let items = quote! {
                __lexgen::with_alloc!(required);
                static TABLES: __lexgen::NfaTables<'static> = #nfa;
            };
            (quote!(__lexgen::Lazy), items, interpret(&[]))
        }
        None => (memo(0), quote!(), quote!(loop {})),
    };
    let program = if plan.is_some() { quote!(&TABLES) } else { quote!(loop {}) };
    let (choose, find) = match plan.as_ref().and_then(Plan::choices).map(|it| it.spell()) {
        Some(choices) => (
            quote!(const { #choices }.resolve(action, start.previous, start.guards)),
            quote! {
                let found = { #find };
                __lexgen::Match { action: choose(found.action, *start), ..found }
            },
        ),
        None => (quote!(action), find),
    };
    let (switches, classes) = (data::switches(actions), data::classes(grammar, actions));
    let expected_name = names::expected_name(compiled);
    let lanes = lanes::constant(compiled);
    let rule_tables = extend::tables(compiled);
    quote! {
        __lexgen::apart! {
            __engine __lexgen

            pub enum Brand {}
            pub(super) type Backend = #backend;
            pub(super) const SWITCHES: &[[u8; 2]] = #switches;
            pub(super) const CLASSES: &[[u8; 2]] = #classes;

            #[inline(always)]
            pub(super) fn program() -> &'static __lexgen::Program<'static, Backend> {
                #program
            }

            #[inline(always)]
            pub(super) fn find(
                scanner: &mut __lexgen::Scanner<Backend>,
                bytes: &[u8],
                extent: &__lexgen::Extent,
                at: usize,
                start: &__lexgen::StartCondition<impl __lexgen::Guards>,
            ) -> __lexgen::Match {
                #find
            }

            #[inline(always)]
            pub(super) fn choose(action: u16, start: __lexgen::StartCondition<impl __lexgen::Guards>) -> u16 {
                #choose
            }

            #expected_name
            #items
            #lanes
            #rule_tables
        }
    }
}

/// The type of a back end that keeps only a memo, of this many `bits`.
fn memo(bits: usize) -> TokenStream {
    let words = number(bits.div_ceil(64));
    quote!(__lexgen::Failures<[u64; #words]>)
}

fn dfa_tables(dfa: &DfaPlan) -> TokenStream {
    let tables = dfa.tables.view().spell();
    quote!(static TABLES: __lexgen::DfaTables<'static> = #tables;)
}

/// The body of `find` for a back end that has only the interpreter. `keywords` is by mode.
fn interpret(keywords: &[Option<OwnedWordList>]) -> TokenStream {
    let arms = keywords.iter().enumerate().filter_map(|(mode, list)| {
        let (mode, list) = (number(mode), list.as_ref()?.view().spell());
        Some(quote!(#mode => Some(const { &#list }),))
    });
    quote! {
        let keywords = match start.mode { #(#arms)* _ => None };
        scanner.interpret(&TABLES, keywords, __lexgen::Input { bytes, extent: *extent }, at, *start)
    }
}

/// The items of `impl Lex` that lead into `__engine`.
pub(super) fn entries(_: &Compiled) -> TokenStream {
    quote! {
        type __Backend = __engine::Backend;
        const __UNIT_SWITCHES: &'static [[__lexgen::u8; 2]] = __engine::SWITCHES;
        const __UNIT_CLASSES: &'static [[__lexgen::u8; 2]] = __engine::CLASSES;
        const __LANES: __lexgen::Option<&'static __lexgen::LaneTables<'static>> = __engine::LANES;

        #[inline(always)]
        fn __with_program<__Output>(
            __run: impl __lexgen::FnOnce(&__lexgen::Program<'_, __engine::Backend>) -> __Output,
        ) -> __Output {
            __run(__engine::program())
        }

        #[inline(always)]
        fn __find(
            __scanner: &mut __lexgen::Scanner<__engine::Backend>,
            __bytes: &[__lexgen::u8],
            __extent: &__lexgen::Extent,
            __at: __lexgen::usize,
            __start: &__lexgen::StartCondition<impl __lexgen::Guards>,
        ) -> __lexgen::Match {
            __engine::find(__scanner, __bytes, __extent, __at, __start)
        }

        #[inline(always)]
        fn __choose(
            __action: __lexgen::u16,
            __start: __lexgen::StartCondition<impl __lexgen::Guards>,
        ) -> __lexgen::u16 {
            __engine::choose(__action, __start)
        }

        #[inline]
        fn __expected_name(
            __expected: __lexgen::ExpectedToken,
            __start: __lexgen::StartCondition<impl __lexgen::Guards>,
        ) -> &'static __lexgen::str {
            __engine::expected_name(__expected, __start)
        }
    }
}
