//! What differs between the back ends: the static data, and how the next match is found.

use proc_macro2::TokenStream;
use quote::quote;

use super::{data, fast_path, number};
use crate::Compiled;
use crate::plan::Engine;

/// The items that stand beside the `impl` blocks. `__LexgenBackend` is among them.
pub(super) fn items(compiled: &Compiled) -> TokenStream {
    let with_memo = |states: usize| {
        let words = number(states.div_ceil(64));
        quote!(type __LexgenBackend = __lexgen::Failures<[__lexgen::u64; #words]>;)
    };
    match compiled.plan.as_ref().map(|plan| &plan.engine) {
        Some(Engine::Code(plan, modes)) => {
            let (backend, tables) = (with_memo(plan.overrun_states), data::tables(plan));
            let modes = modes.iter().map(|mode| fast_path::emit(compiled, mode));
            quote!(#backend #(#modes)* #tables)
        }
        Some(Engine::Table(plan, _)) => {
            let (backend, tables) = (with_memo(plan.overrun_states), data::tables(plan));
            quote!(#backend #tables)
        }
        Some(Engine::Lazy(nfa)) => {
            let nfa = data::nfa(nfa);
            quote!(__lexgen::require_alloc!(); type __LexgenBackend = __lexgen::Lazy; #nfa)
        }
        None => with_memo(0),
    }
}

/// The items of `impl Lex` that find the next match. After an error there is nothing to run.
pub(super) fn finder(compiled: &Compiled) -> TokenStream {
    let name = data::tables_name();
    let (program, find) = match &compiled.plan {
        Some(plan) => (quote!(&#name), find(compiled, &plan.engine)),
        None => (quote!(loop {}), quote!(loop {})),
    };
    quote! {
        type __Backend = __LexgenBackend;

        #[inline(always)]
        fn __program() -> &'static <__LexgenBackend as __lexgen::Backend>::Program {
            #program
        }

        #[inline(always)]
        fn __find(
            finder: &mut __lexgen::Finder<__LexgenBackend>,
            input: &__lexgen::Input<'_>,
            mode: __lexgen::u8,
            at: __lexgen::usize,
        ) -> __lexgen::Item {
            #find
        }
    }
}

fn find(compiled: &Compiled, engine: &Engine) -> TokenStream {
    let keywords = match engine {
        Engine::Code(_, modes) => return fast_path::find(compiled, modes),
        Engine::Table(_, lists) if lists.iter().any(|list| list.hosts.is_some()) => &lists[..],
        Engine::Table(..) | Engine::Lazy(_) => &[],
    };
    let (name, keywords) = (data::tables_name(), keywords.iter().map(data::word_list));
    quote! {
        const KEYWORDS: &[__lexgen::WordList] = &[#(#keywords),*];
        finder.interpret(&#name, KEYWORDS, input, mode, at)
    }
}
