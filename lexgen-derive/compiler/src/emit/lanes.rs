//! The tables of the lanes. They are a constant, so only a program that uses them holds them.

use lexgen_tables::lanes::LaneTables;
use proc_macro2::TokenStream;
use quote::quote;

use super::data::Spell;
use super::fast_path;
use crate::Compiled;

/// The constant `LANES` of the module `__engine`.
pub(super) fn constant(Compiled { grammar, plan, .. }: &Compiled) -> TokenStream {
    let tables = plan.as_ref().and_then(|plan| {
        Some(spell(plan.lane_tables()?, fast_path::name(grammar, &plan.fast_paths()[0])))
    });
    let tables = tables.map_or(quote!(None), |tables| quote!(Some(&#tables)));
    quote!(pub(super) const LANES: Option<&__lexgen::LaneTables<'static>> = #tables;)
}

/// Spells `tables`, but refers to the fast path `path` for the keywords.
fn spell(tables: LaneTables, path: proc_macro2::Ident) -> TokenStream {
    macro_rules! fields {
        ($($field:ident),*) => {{
            let LaneTables { keywords: _, $($field),* } = tables;
            [$({ let value = $field.spell(); quote!($field: #value) }),*]
        }};
    }
    let fields = fields!(
        classes,
        columns,
        actions,
        first_token,
        first_host,
        rows,
        between_tokens,
        exits,
        units_keep_state,
        search_cost,
        packed
    );
    let keywords = quote!(<#path as __lexgen::FastPath>::KEYWORDS.copied());
    quote!(__lexgen::LaneTables { #(#fields,)* keywords: #keywords })
}
