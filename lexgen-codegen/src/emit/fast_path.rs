//! The type that holds the fast path of one mode.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{data, number, states};
use crate::Compiled;
use crate::grammar::Grammar;
use crate::plan::ModePlan;
use crate::plan::block_index::BlockIndex;

pub(super) fn name(grammar: &Grammar, mode: &ModePlan) -> Ident {
    match grammar.options.modes.get(mode.entry.index()) {
        Some(mode) => format_ident!("__LexgenMode{}", mode, span = proc_macro2::Span::call_site()),
        None => format_ident!("__LexgenFastPath"),
    }
}

pub(super) fn emit(compiled: &Compiled, mode: &ModePlan) -> TokenStream {
    let name = name(&compiled.grammar, mode);
    let entry = number(mode.entry.index());
    let index = mode.index.as_ref().map(index);
    let keywords = keywords(compiled, mode);
    let scan = states::scan_function(mode);
    quote! {
        struct #name;

        impl __lexgen::FastPath for #name {
            const ENTRY: __lexgen::u16 = #entry;
            #index
            #keywords
            #scan
        }
    }
}

fn index(index: &BlockIndex) -> TokenStream {
    let tables = data::index(&index.tables());
    let [gaps, words] = [&index.gaps, &index.words].map(states::members);
    quote! {
        const INDEX: __lexgen::Option<&'static __lexgen::Index<'static>> = __lexgen::Some(&#tables);

        #[inline(always)]
        fn gaps(bytes: __lexgen::Vector) -> __lexgen::u16 {
            #gaps
        }

        #[inline(always)]
        fn words(bytes: __lexgen::Vector) -> __lexgen::u16 {
            #words
        }
    }
}

fn keywords(compiled: &Compiled, mode: &ModePlan) -> Option<TokenStream> {
    let table = data::keywords(mode.hash.as_ref()?, &compiled.actions);
    let hosts = mode.keywords.hosts.iter().map(|action| number(action.index()));
    Some(quote! {
        const KEYWORDS: __lexgen::Option<&'static __lexgen::Keywords<'static>> = __lexgen::Some(&#table);

        #[inline(always)]
        fn may_be_keyword(action: __lexgen::u16) -> __lexgen::bool {
            __lexgen::matches!(action, #(#hosts)|*)
        }
    })
}
