//! The type that holds the fast path of one mode.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{data, number, states};
use crate::Compiled;
use crate::grammar::Grammar;
use crate::plan::ModePlan;
use crate::plan::block_index::BlockIndex;
use crate::plan::vector_test::VectorTest;

pub(super) fn name(grammar: &Grammar, mode: &ModePlan) -> Ident {
    match grammar.options.modes.get(mode.entry.index()) {
        Some(mode) => format_ident!("__LexgenMode{}", mode, span = proc_macro2::Span::call_site()),
        None => format_ident!("__LexgenFastPath"),
    }
}

pub(super) fn emit(compiled: &Compiled, mode: &ModePlan) -> TokenStream {
    let name = name(&compiled.grammar, mode);
    let (tables, entry) = (data::tables_name(), number(mode.entry.index()));
    let gaps = mode.gaps.as_ref().map(gaps);
    let index = mode.index.as_ref().map(index);
    let keywords = keywords(mode);
    let scan = states::scan_function(mode);
    quote! {
        struct #name;

        impl __lexgen::FastPath for #name {
            const TABLES: &'static __lexgen::Tables<'static> = &#tables;
            const ENTRY: __lexgen::u16 = #entry;
            #gaps
            #index
            #keywords
            #scan
        }
    }
}

fn gaps(gaps: &VectorTest) -> TokenStream {
    let (pattern, members) = (states::byte_pattern(gaps.bytes), states::members(gaps));
    quote! {
        #[inline(always)]
        fn is_gap(byte: __lexgen::u16) -> __lexgen::bool {
            __lexgen::matches!(byte, #pattern)
        }

        #[inline(always)]
        fn gaps(bytes: __lexgen::Vector) -> __lexgen::u16 {
            #members
        }
    }
}

fn index(index: &BlockIndex) -> TokenStream {
    let tables = data::index(&index.tables());
    let words = states::members(&index.words);
    quote! {
        const INDEX: __lexgen::Option<__lexgen::Index> = __lexgen::Some(#tables);

        #[inline(always)]
        fn words(bytes: __lexgen::Vector) -> __lexgen::u16 {
            #words
        }
    }
}

fn keywords(mode: &ModePlan) -> Option<TokenStream> {
    let table = data::keywords(mode.table.as_ref()?);
    let hosts = mode.keywords.hosts.iter().map(|action| number(action.index()));
    Some(quote! {
        const KEYWORDS: __lexgen::Option<&'static __lexgen::Keywords> = __lexgen::Some(&#table);

        #[inline(always)]
        fn may_be_keyword(action: __lexgen::u16) -> __lexgen::bool {
            __lexgen::matches!(action, #(#hosts)|*)
        }
    })
}
