//! The types that hold the fast paths.

use crate::grammar::Grammar;
use crate::plan::fast_path::{FastPath, ModePlan, Placement, Shortcut};
use lexgen_tables::shortcut::{FirstByteTable, MAX_RUNS};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use super::data::Spell;
use super::{number, states};

/// It is named after its first mode.
fn name(grammar: &Grammar, path: &FastPath) -> Ident {
    format_ident!("FastPath{}", mode_name(grammar, &path.modes[0]))
}

fn mode_name(grammar: &Grammar, mode: &ModePlan) -> String {
    let name = grammar.options.modes.get(mode.entry.index());
    name.map_or_else(String::new, |name| format!("_{}", name.unraw()))
}

/// A `match` on the mode, whose last arm takes all that are left.
fn by_mode<'a>(arms: impl ExactSizeIterator<Item = (&'a [ModePlan], TokenStream)>) -> TokenStream {
    let last = arms.len() - 1;
    let arms = arms.enumerate().map(|(at, (modes, arm))| {
        let modes = modes.iter().map(|mode| number(mode.entry.index()));
        if at == last { quote!(_ => #arm) } else { quote!(#(#modes)|* => #arm) }
    });
    quote!(match mode { #(#arms,)* })
}

/// The body of `find`: the fast path of the current mode.
pub(super) fn find(grammar: &Grammar, paths: &[FastPath]) -> TokenStream {
    by_mode(paths.iter().map(|path| {
        let name = name(grammar, path);
        let find = match &path.shortcut {
            Shortcut::Blocks(_) => quote!(scanner.by_blocks::<#name>(bytes, extent, at, mode)),
            Shortcut::FirstByte(table) => {
                let entries: Vec<_> = table.iter().map(|byte| byte.encode()).collect();
                let table = FirstByteTable(&entries).spell();
                quote!(scanner.by_first_byte::<#name>(bytes, extent, at, mode, const { #table }))
            }
        };
        (&path.modes[..], find)
    }))
}

pub(super) fn emit(grammar: &Grammar, path: &FastPath, place: usize) -> TokenStream {
    let (name, place) = (name(grammar, path), number(place));
    let skip = path.absorbed_skip.map(|skip| number(skip.index())).into_iter();
    let gaps = path.gaps.iter().map(states::members);
    let (index, runs) = guessing(&name, &path.shortcut).unzip();
    let (row, keywords, is_inlined) =
        (row(path), keywords(path), path.placement == Placement::Inline);
    let function = |mode| format_ident!("states{}", mode_name(grammar, mode));
    let functions =
        path.modes.iter().map(|mode| states::function(&function(mode), mode, path.placement));
    let scan = by_mode(path.modes.iter().map(|mode| {
        let function = function(mode);
        (std::slice::from_ref(mode), quote!(Self::#function(bytes, extent, at, failing)))
    }));
    quote! {
        struct #name;

        #index

        impl #name {
            #(#functions)*
        }

        impl __lexgen::FastPath for #name {
            const TABLES: &'static __lexgen::DfaTables<'static> = &TABLES;
            const NUMBER: u8 = #place;
            const IS_INLINED: bool = #is_inlined;
            #(const ABSORBED_SKIP: Option<u16> = Some(#skip);)*
            #row
            #(const HAS_GAPS: bool = true; #[inline(always)] fn gaps(bytes: __lexgen::Vector) -> u16 { #gaps })*
            #runs
            #keywords

            #[inline(always)]
            fn scan(bytes: &[u8], extent: __lexgen::Extent, at: usize, mode: u8, failing: u64) -> __lexgen::Accepted {
                #scan
            }
        }
    }
}

/// The index and the tests for runs, if the shortcut is to guess.
fn guessing(name: &Ident, shortcut: &Shortcut) -> Option<(TokenStream, TokenStream)> {
    let Shortcut::Blocks(index) = shortcut else { return None };
    let tables = index.table().view().spell();
    let runs = (0..MAX_RUNS).map(|at| index.runs.get(at).map_or(quote!(0), states::members));
    let index = quote! {
        impl __lexgen::Speculating for #name {
            const SPECULATION: &'static __lexgen::SpeculationTable<'static> = &#tables;
        }
    };
    let runs = quote! {
        #[inline(always)]
        fn runs(bytes: __lexgen::Vector) -> [u16; #MAX_RUNS] {
            [#(#runs),*]
        }
    };
    Some((index, runs))
}

fn row(path: &FastPath) -> Option<TokenStream> {
    let [first, .., last] = &path.modes[..] else { return None };
    let (first, last) = (first.entry.index(), last.entry.index());
    let row = if last - first + 1 == path.modes.len() {
        let first = number(first);
        quote!(mode - #first)
    } else {
        let mut rows = vec![0; last + 1];
        path.modes.iter().zip(0..).for_each(|(mode, row)| rows[mode.entry.index()] = row);
        let rows = Literal::byte_string(&rows);
        quote!(#rows[mode as usize])
    };
    Some(quote!(#[inline(always)] fn row(mode: u8) -> usize { (#row) as usize }))
}

fn keywords(path: &FastPath) -> Option<TokenStream> {
    let table = path.table.as_ref()?;
    let hosts = table.hosts.iter().map(|action| number(action.index()));
    let table = table.view().spell();
    Some(quote! {
        const KEYWORDS: Option<&'static __lexgen::KeywordTable<'static>> = Some(&#table);

        #[inline(always)]
        fn may_be_keyword(action: u16) -> bool {
            __lexgen::matches!(action, #(#hosts)|*)
        }
    })
}
