//! The tables. Numbers are packed into byte strings: to the compiler each is then one token, where
//! an array would be thousands of expressions to parse, check and evaluate.

use crate::action::Actions;
use crate::automata::lookahead::Condition;
use crate::check::Candidate;
use crate::grammar::ModeChange;
use crate::plan::DfaPlan;
use crate::plan::block_index::BlockIndex;
use crate::plan::classes::Classes;
use crate::plan::first_byte::FirstByte;
use crate::plan::keyword_table::{KeywordTable, LongTable};
use crate::plan::nfa::NfaTables;
use crate::plan::perfect_hash::PerfectHash;
use crate::plan::word_list::WordList;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::number;

pub(super) fn tables(plan: &DfaPlan) -> TokenStream {
    let tables = &plan.tables;
    let classes = classes(&tables.classes);
    let states = rows(&tables.states, u64::to_le_bytes);
    let edges = rows(&tables.edges, u32::to_le_bytes);
    let starts = rows(&tables.starts, u16::to_le_bytes);
    let candidates =
        tables.candidates.iter().map(|verdict| verdict.0.iter().map(candidate).collect::<Vec<_>>());
    let overrun_states = number(plan.overrun_states);
    quote! {
        static TABLES: __lexgen::Tables = __lexgen::Tables {
            classes: #classes,
            states: #states,
            edges: #edges,
            starts: #starts,
            candidates: &[#(&[#(#candidates),*]),*],
            overrun_states: #overrun_states,
        };
    }
}

pub(super) fn nfa(nfa: &NfaTables) -> TokenStream {
    let classes = classes(&nfa.classes);
    let (nodes, targets) = (rows(&nfa.nodes, |node| node), rows(&nfa.targets, u32::to_le_bytes));
    let (bits, patterns) = (Literal::byte_string(&nfa.bits), nfa.patterns.iter().map(candidate));
    quote! {
        static TABLES: __lexgen::Nfa = __lexgen::Nfa {
            classes: #classes,
            nodes: #nodes,
            targets: #targets,
            bits: #bits,
            patterns: &[#(#patterns),*],
        };
    }
}

pub(super) fn classes(classes: &Classes) -> TokenStream {
    let [bytes, pages, neighbors] = [&classes.bytes, &classes.pages, &classes.neighbors]
        .map(|bytes| Literal::byte_string(bytes));
    let page_numbers = rows(&classes.page_numbers, u16::to_le_bytes);
    let [planes, ranges] = [&classes.planes, &classes.ranges].map(|it| rows(it, u32::to_le_bytes));
    quote! {
        __lexgen::Classes {
            bytes: #bytes,
            page_numbers: #page_numbers,
            pages: #pages.as_chunks().0,
            planes: #planes,
            ranges: #ranges,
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

pub(super) fn index(index: &BlockIndex) -> TokenStream {
    let tables = index.tables();
    let mut columns = pack(&tables.continues, u32::to_le_bytes);
    columns.extend(pack(&tables.guesses, u64::to_le_bytes));
    let columns = Literal::byte_string(&columns);
    quote!(&__lexgen::Index::new(#columns))
}

/// The mode that each unit action switches to, or nothing if none does.
pub(super) fn switches(actions: &Actions) -> TokenStream {
    const STAY: u16 = u16::MAX;
    let mode = |action| match actions.change(action) {
        Some(ModeChange::Switch(mode)) => mode.index() as u16,
        _ => STAY,
    };
    let modes = actions.units().map(mode).collect::<Vec<_>>();
    rows(if modes.iter().all(|&mode| mode == STAY) { &[] } else { &modes }, u16::to_le_bytes)
}

pub(super) fn first_bytes(table: &[FirstByte]) -> TokenStream {
    rows(table, |byte| byte.code().to_le_bytes())
}

pub(super) fn keywords(table: &KeywordTable) -> TokenStream {
    let (ignored, hash, slots) =
        (table.ignored, perfect_hash(&table.hash), Literal::byte_string(&table.slots));
    let has_long = table.long.iter().any(Option::is_some);
    let long = table.long.iter().filter(|_| has_long);
    let long = long.map(|long| long.as_ref().map_or(quote!(None), long_keywords));
    let (count, rows) = (table.hash.slot_count(), table.long.len());
    quote!(__lexgen::Keywords { ignored: #ignored, hash: #hash, slots: __lexgen::Slots::new(#slots, #count, #rows), long: &[#(#long),*] })
}

fn long_keywords(long: &LongTable) -> TokenStream {
    let (digest_seed, hash) = (long.digest_seed, perfect_hash(&long.hash));
    let (slots, records) =
        (rows(&long.slots, u32::to_le_bytes), Literal::byte_string(&long.records));
    quote!(Some(__lexgen::LongKeywords { digest_seed: #digest_seed, hash: #hash, slots: #slots, records: #records }))
}

pub(super) fn word_list(list: &WordList) -> TokenStream {
    let hosts = list.hosts.as_ref().map_or([0; 2], |it| [it.start().index(), it.end().index()]);
    let [first, last] = hosts.map(number);
    let (buckets, records) =
        (rows(&list.buckets, u32::to_le_bytes), Literal::byte_string(&list.records));
    quote!(__lexgen::WordList { hosts: #first..=#last, buckets: #buckets, records: #records })
}

fn perfect_hash(hash: &PerfectHash) -> TokenStream {
    let PerfectHash { seed, slot_bits, displacements } = hash;
    let displacements = rows(displacements, u16::to_le_bytes);
    quote!(__lexgen::PerfectHash { seed: #seed, slot_bits: #slot_bits, displacements: #displacements })
}

fn pack<T: Copy, const N: usize>(values: &[T], to_bytes: fn(T) -> [u8; N]) -> Vec<u8> {
    values.iter().copied().map(to_bytes).collect::<Vec<_>>().into_flattened()
}

/// A `&[[u8; N]]` of `values`.
pub(super) fn rows<T: Copy, const N: usize>(
    values: &[T],
    to_bytes: fn(T) -> [u8; N],
) -> TokenStream {
    let bytes = Literal::byte_string(&pack(values, to_bytes));
    quote!(#bytes.as_chunks().0)
}
