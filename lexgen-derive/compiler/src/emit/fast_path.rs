//! Emits each fast path as a unit struct that implements the runtime's `FastPath`, and the `match` on
//! the mode that chooses among them.

use crate::grammar::Grammar;
use crate::plan::fast_path::{CodePlan, FastPath, ModePlan, Placement, Shortcut};
use lexgen_tables::shortcut::{FirstByteTable, MAX_RUNS};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use super::data::Spell;
use super::{number, states};

/// The name of the struct for `path`, which is taken from its first mode.
pub(super) fn name(grammar: &Grammar, path: &FastPath) -> Ident {
    format_ident!("FastPath{}", mode_name(grammar, &path.modes[0]))
}

/// The suffix for the names of the items of `mode`. It is empty in an enum without modes.
fn mode_name(grammar: &Grammar, mode: &ModePlan) -> String {
    let name = grammar.options.modes.get(mode.entry.index());
    name.map_or_else(String::new, |name| format!("_{}", name.unraw()))
}

/// A `match` on the mode, whose last arm takes all that are left.
fn by_mode<'a>(arms: impl Iterator<Item = (&'a [ModePlan], TokenStream)>) -> TokenStream {
    let arms: Vec<_> = arms.collect();
    let last = arms.len() - 1;
    let arms = arms.into_iter().enumerate().map(|(at, (modes, arm))| {
        let modes = modes.iter().map(|mode| number(mode.entry.index()));
        if at == last { quote!(_ => #arm) } else { quote!(#(#modes)|* => #arm) }
    });
    quote!(match mode { #(#arms,)* })
}

/// The body of `find`, which takes the fast path of the current mode.
pub(super) fn find(grammar: &Grammar, code: &CodePlan) -> TokenStream {
    let fast = code.paths.iter().map(|path| {
        let name = name(grammar, path);
        let find = match &path.shortcut {
            Shortcut::Speculation(_) => {
                quote!(scanner.by_speculation::<#name>(bytes, extent, at, start))
            }
            Shortcut::FirstByte(table) => {
                let entries: Vec<_> = table.iter().map(|byte| byte.encode()).collect();
                let table = FirstByteTable(&entries).spell();
                quote!(scanner.by_first_byte::<#name>(bytes, extent, at, start, const { #table }))
            }
        };
        (&path.modes[..], find)
    });
    if code.interpreted.is_empty() {
        let find = by_mode(fast);
        return quote!(let mode = start.mode; #find);
    }
    let keywords = code.interpreted.iter().filter_map(|mode| {
        let (mode, table) = (number(mode.entry.index()), mode.keywords.as_ref()?.view().spell());
        Some(quote!(#mode => Some(const { &#table }),))
    });
    let interpret = quote!({
        let keywords = match mode { #(#keywords)* _ => None };
        scanner.by_tables(&TABLES, keywords, __lexgen::Input { bytes, extent: *extent }, at, start)
    });
    let find = by_mode(fast.chain([(&[][..], interpret)]));
    quote!(let mode = start.mode; #find)
}

/// The struct and the `impl` blocks for `path`, which has this `place` among the fast paths.
pub(super) fn emit(grammar: &Grammar, path: &FastPath, place: usize) -> TokenStream {
    let (name, place) = (name(grammar, path), number(place));
    let skip = path.absorbed_skip.map(|skip| number(skip.index())).into_iter();
    let skipped = path.skipped.iter().map(states::members);
    let (speculating, runs) = speculation(&name, &path.shortcut).unzip();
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

        #speculating

        impl #name {
            #(#functions)*
        }

        impl __lexgen::FastPath for #name {
            const TABLES: &'static __lexgen::DfaTables<'static> = &TABLES;
            const NUMBER: u8 = #place;
            const IS_INLINED: bool = #is_inlined;
            #(const ABSORBED_SKIP: Option<u16> = Some(#skip);)*
            #row
            #(const HAS_SKIPPED: bool = true; #[inline(always)] fn skipped(bytes: __lexgen::Vector) -> __lexgen::Mask { #skipped })*
            #runs
            #keywords

            #[inline(always)]
            fn scan(bytes: &[u8], extent: __lexgen::Extent, at: usize, mode: u8, failing: u64) -> __lexgen::Accepted {
                #scan
            }
        }
    }
}

/// If `shortcut` is speculation: the `impl Speculating` for the struct `name`, and the function `runs`.
fn speculation(name: &Ident, shortcut: &Shortcut) -> Option<(TokenStream, TokenStream)> {
    let Shortcut::Speculation(plan) = shortcut else { return None };
    let tables = plan.table().view().spell();
    let runs = (0..MAX_RUNS)
        .map(|at| plan.runs.get(at).map_or(quote!(__lexgen::Mask::NONE), states::members));
    let speculating = quote! {
        impl __lexgen::Speculating for #name {
            const SPECULATION: &'static __lexgen::SpeculationTable<'static> = &#tables;
        }
    };
    let runs = quote! {
        #[inline(always)]
        fn runs(bytes: __lexgen::Vector) -> [__lexgen::Mask; #MAX_RUNS] {
            [#(#runs),*]
        }
    };
    Some((speculating, runs))
}

/// The function from a mode to its row, unless `path` has only one mode.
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

/// The items for the keywords of `path`, if it has any.
fn keywords(path: &FastPath) -> Option<TokenStream> {
    let table = path.keywords.as_ref()?;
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
