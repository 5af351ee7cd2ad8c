//! What differs between the back ends: the static data, and how the next match is found.
//!
//! It all goes in a module of its own, in which none of the user's names and traits is in scope.

use crate::Compiled;
use crate::plan::Engine;
use proc_macro2::TokenStream;
use quote::quote;

use super::{data, fast_path, groups, names, number};

/// The module `__engine`. After an error there is nothing to run.
pub(super) fn module(compiled: &Compiled) -> TokenStream {
    let grammar = &compiled.grammar;
    let engine = compiled.plan.as_ref().map(|plan| &plan.engine);
    let with_memo = |states: usize| {
        let words = number(states.div_ceil(64));
        quote!(__lexgen::Failures<[u64; #words]>)
    };
    let (backend, items, find) = match engine {
        Some(Engine::Code(plan, paths)) => {
            let tables = data::tables(plan);
            let types = paths.iter().zip(0..).map(|(path, at)| fast_path::emit(grammar, path, at));
            (
                with_memo(plan.overrun_states),
                quote!(#(#types)* #tables),
                fast_path::find(grammar, paths),
            )
        }
        Some(Engine::Table(plan, lists)) => {
            let has_keywords = lists.iter().any(|list| list.hosts.is_some());
            let lists = lists.iter().filter(|_| has_keywords).map(data::word_list);
            let find = quote! {
                const KEYWORDS: &[__lexgen::WordList] = &[#(#lists),*];
                finder.interpret(&TABLES, KEYWORDS, __lexgen::Input { bytes, extent: *extent }, at, mode)
            };
            (with_memo(plan.overrun_states), data::tables(plan), find)
        }
        Some(Engine::Lazy(nfa)) => {
            let (nfa, find) = (
                data::nfa(nfa),
                quote!(finder.interpret(
                    &TABLES,
                    &[],
                    __lexgen::Input { bytes, extent: *extent },
                    at,
                    mode
                )),
            );
            (quote!(__lexgen::Lazy), quote!(__lexgen::with_alloc!(required); #nfa), find)
        }
        None => (with_memo(0), quote!(), quote!(loop {})),
    };
    let program = if engine.is_some() { quote!(&TABLES) } else { quote!(loop {}) };
    let (goal, switches) = (names::goal(compiled), data::switches(&compiled.actions));
    let groups = compiled.plan.iter().flat_map(|plan| plan.groups.iter());
    let groups = groups.map(|(rule, own)| groups::tables(grammar, *rule, own));
    quote! {
        __lexgen::apart! {
            __engine __lexgen

            pub(super) type Backend = #backend;
            pub(super) const SWITCHES: &[[u8; 2]] = #switches;

            #[inline(always)]
            pub(super) fn program() -> &'static <Backend as __lexgen::Backend>::Program {
                #program
            }

            #[inline(always)]
            pub(super) fn find(
                finder: &mut __lexgen::Finder<Backend>,
                bytes: &[u8],
                extent: &__lexgen::Extent,
                at: usize,
                mode: u8,
            ) -> __lexgen::Match {
                #find
            }

            #goal
            #items
            #(#groups)*
        }
    }
}

/// The items of `impl Lex` that lead into that module.
pub(super) fn entries(_: &Compiled) -> TokenStream {
    quote! {
        type __Backend = __engine::Backend;
        const __SWITCHES: &'static [[__lexgen::u8; 2]] = __engine::SWITCHES;

        #[inline(always)]
        fn __program() -> &'static <__engine::Backend as __lexgen::Backend>::Program {
            __engine::program()
        }

        #[inline(always)]
        fn __find(
            __finder: &mut __lexgen::Finder<__engine::Backend>,
            __bytes: &[__lexgen::u8],
            __extent: &__lexgen::Extent,
            __at: __lexgen::usize,
            __mode: __lexgen::u8,
        ) -> __lexgen::Match {
            __engine::find(__finder, __bytes, __extent, __at, __mode)
        }

        #[inline]
        fn __goal(__landmark: __lexgen::usize) -> &'static __lexgen::str {
            __engine::goal(__landmark)
        }
    }
}
