//! The tables. Numbers are packed into byte strings: to the compiler each is then one token, where
//! an array would be thousands of expressions to parse, check and evaluate.

use lexgen_automata::lookahead::Condition;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::number;
use crate::action::Actions;
use crate::check::Candidate;
use crate::plan::Plan;
use crate::plan::block_index::IndexTables;
use crate::plan::classes::Classes;
use crate::plan::perfect_hash::{Function, PerfectHash};

pub(super) fn tables_name() -> Ident {
    format_ident!("__LEXGEN_TABLES")
}

pub(super) fn tables(plan: &Plan) -> TokenStream {
    let (name, tables) = (tables_name(), &plan.tables);
    let classes = classes(&tables.classes);
    let states = rows(&tables.states, u64::to_le_bytes);
    let edges = rows(&tables.edges, u32::to_le_bytes);
    let starts = rows(&tables.starts, u16::to_le_bytes);
    let candidates =
        tables.candidates.iter().map(|verdict| verdict.0.iter().map(candidate).collect::<Vec<_>>());
    let overrun_states = number(plan.overrun_states);
    quote! {
        static #name: __lexgen::Tables<'static> = __lexgen::Tables {
            classes: #classes,
            states: #states,
            edges: #edges,
            starts: #starts,
            candidates: &[#(&[#(#candidates),*]),*],
            overrun_states: #overrun_states,
        };
    }
}

fn classes(classes: &Classes) -> TokenStream {
    let [bytes, pages, neighbors] = [&classes.bytes, &classes.pages, &classes.neighbors]
        .map(|bytes| Literal::byte_string(bytes));
    let page_numbers = rows(&classes.page_numbers, u16::to_le_bytes);
    let range_starts = rows(&classes.range_starts, u32::to_le_bytes);
    let range_classes = rows(&classes.range_classes, u16::to_le_bytes);
    quote! {
        __lexgen::Classes {
            bytes: #bytes,
            page_numbers: #page_numbers,
            pages: #pages.as_chunks().0,
            range_starts: #range_starts,
            range_classes: #range_classes,
            neighbors: #neighbors,
        }
    }
}

fn candidate(candidate: &Candidate) -> TokenStream {
    let (action, before) = (number(candidate.action.index()), candidate.before.bits());
    let conditions = candidate.conditions.iter().map(|condition| {
        let (variant, entry) = match condition {
            Condition::Matches(entry) => (quote!(Matches), number(entry.index())),
            Condition::Fails(entry) => (quote!(Fails), number(entry.index())),
        };
        quote!(__lexgen::Condition::#variant(#entry))
    });
    quote!(__lexgen::Candidate { action: #action, before: #before, conditions: &[#(#conditions),*] })
}

pub(super) fn index(tables: &IndexTables) -> TokenStream {
    let open_to = rows(&tables.open_to, u32::to_le_bytes);
    let continues = rows(&tables.continues, u32::to_le_bytes);
    let actions = rows(&tables.actions, u16::to_le_bytes);
    quote!(__lexgen::Index { open_to: #open_to, continues: #continues, actions: #actions })
}

pub(super) fn keywords(table: &PerfectHash, actions: &Actions) -> TokenStream {
    let Function { seeds, slot_shift, bucket_shift } = table.function;
    let displacements = rows(&table.displacements, u16::to_le_bytes);
    let entries = rows(&table.entries, u128::to_le_bytes);
    let cases = rows(&table.cases, u128::to_le_bytes);
    let long = table.long.iter().map(|keyword| {
        let [text, cases] =
            [&keyword.text, &keyword.cases].map(|bytes| Literal::byte_string(bytes));
        let action = number(actions.of(keyword.rule).index());
        quote!(__lexgen::LongKeyword { text: #text, cases: #cases, action: #action })
    });
    quote! {
        __lexgen::Keywords {
            seeds: [#(#seeds),*],
            slot_shift: #slot_shift,
            bucket_shift: #bucket_shift,
            displacements: #displacements,
            entries: #entries,
            cases: #cases,
            long: &[#(#long),*],
        }
    }
}

/// A `&[[u8; N]]` of `values`.
fn rows<T: Copy, const N: usize>(values: &[T], to_bytes: fn(T) -> [u8; N]) -> TokenStream {
    let rows: Vec<_> = values.iter().copied().map(to_bytes).collect();
    let bytes = Literal::byte_string(rows.as_flattened());
    quote!(#bytes.as_chunks().0)
}
