//! The type that holds the fast path of one mode.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{data, number, states};
use crate::Compiled;
use crate::grammar::Grammar;
use crate::plan::vector_test::VectorTest;
use crate::plan::{ModePlan, Shortcut};

fn name(grammar: &Grammar, mode: &ModePlan) -> Ident {
    match grammar.options.modes.get(mode.entry.index()) {
        Some(mode) => format_ident!("__LexgenMode{}", mode, span = proc_macro2::Span::call_site()),
        None => format_ident!("__LexgenFastPath"),
    }
}

/// The body of `__find`: the fast path of the current mode.
pub(super) fn find(compiled: &Compiled, modes: &[ModePlan]) -> TokenStream {
    let arms = modes.iter().enumerate().map(|(at, mode)| {
        let (name, pattern) = (name(&compiled.grammar, mode), number(at));
        let pattern = if at + 1 == modes.len() { quote!(_) } else { quote!(#pattern) };
        match mode.shortcut {
            Shortcut::Blocks(_) => {
                quote!(#pattern => finder.by_blocks::<#name>(input, #name::INDEX))
            }
            Shortcut::FirstByte(_) => {
                quote!(#pattern => finder.by_first_byte::<#name>(input, at, #name::FIRST_BYTES))
            }
        }
    });
    quote!(match mode { #(#arms,)* })
}

pub(super) fn emit(compiled: &Compiled, mode: &ModePlan) -> TokenStream {
    let name = name(&compiled.grammar, mode);
    let (tables, entry) = (data::tables_name(), number(mode.entry.index()));
    let gaps = mode.gaps.as_ref().map(|gaps| lane_test(quote!(gaps), gaps));
    let skip = mode.absorbed_skip.map(|skip| number(skip.index())).map(|skip| {
        quote!(const ABSORBED_SKIP: __lexgen::Option<__lexgen::u16> = __lexgen::Some(#skip);)
    });
    let (shortcut, words) = shortcut(&mode.shortcut);
    let keywords = keywords(mode);
    let scan = states::scan_function(mode);
    quote! {
        struct #name;

        impl #name {
            #shortcut
        }

        impl __lexgen::FastPath for #name {
            const TABLES: &'static __lexgen::Tables = &#tables;
            const ENTRY: __lexgen::u16 = #entry;
            #skip
            #gaps
            #words
            #keywords
            #scan
        }
    }
}

/// Its table, and the test for word bytes if it needs one.
fn shortcut(shortcut: &Shortcut) -> (TokenStream, Option<TokenStream>) {
    match shortcut {
        Shortcut::Blocks(index) => {
            let (tables, words) =
                (data::index(&index.tables()), lane_test(quote!(words), &index.words));
            (quote!(const INDEX: &'static __lexgen::Index = #tables;), Some(words))
        }
        Shortcut::FirstByte(table) => {
            let table = data::first_bytes(table);
            (quote!(const FIRST_BYTES: &'static [[__lexgen::u8; 2]] = #table;), None)
        }
    }
}

fn lane_test(name: TokenStream, test: &VectorTest) -> TokenStream {
    let members = states::members(test);
    quote! {
        #[inline(always)]
        fn #name(bytes: __lexgen::Vector) -> __lexgen::u16 {
            #members
        }
    }
}

fn keywords(mode: &ModePlan) -> Option<TokenStream> {
    let table = mode.table.as_ref()?;
    let hosts = table.hosts.iter().map(|action| number(action.index()));
    let table = data::keywords(table);
    Some(quote! {
        const KEYWORDS: __lexgen::Option<&'static __lexgen::Keywords> = __lexgen::Some(&#table);

        #[inline(always)]
        fn may_be_keyword(action: __lexgen::u16) -> __lexgen::bool {
            __lexgen::matches!(action, #(#hosts)|*)
        }
    })
}
