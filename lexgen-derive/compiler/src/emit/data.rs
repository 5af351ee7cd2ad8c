//! Spells the views of [`lexgen_tables`] as constant expressions.
//!
//! Each slice of records becomes one byte string. To rustc that is a single token, where an array
//! would be thousands of expressions to parse, check and evaluate.

use lexgen_tables::accept::Candidates;
use lexgen_tables::action::{ModeChange, UNCHANGED};
use lexgen_tables::classes::Classes;
use lexgen_tables::closer::{Case, Closer, CloserPiece, Delimited, Nested, PatternCloser};
use lexgen_tables::conditions::{Choices, ConditionBits};
use lexgen_tables::dfa::DfaTables;
use lexgen_tables::groups::{Boundary, GroupTables, RegisterWrites, TagAutomaton, TagEngine};
use lexgen_tables::keywords::{KeywordSlots, KeywordTable, LongKeywords, PerfectHash};
use lexgen_tables::lanes::PackedLanes;
use lexgen_tables::nfa::NfaTables;
use lexgen_tables::shortcut::{FirstByteTable, SpeculationTable};
use lexgen_tables::word_list::WordList;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::grammar::Grammar;
use crate::grammar::action::Actions;
use crate::plan;

/// A value that generated code can spell. The expression needs `__lexgen` in scope.
pub(super) trait Spell {
    fn spell(&self) -> TokenStream;
}

/// Implements [`Spell`] for views whose fields are all public. A field that is missing from the list
/// is a compile error here.
macro_rules! spell_by_fields {
    ($($view:ident { $($field:ident),* })*) => {$(
        impl Spell for $view<'_> {
            fn spell(&self) -> TokenStream {
                let $view { $($field),* } = self;
                $(let $field = $field.spell();)*
                let names = [$(quote!($field)),*];
                let values = [$($field),*];
                quote!(__lexgen::$view { #(#names: #values),* })
            }
        }
    )*};
}

spell_by_fields! {
    Classes { bytes, page_numbers, pages, planes, ranges, neighbors }
    Candidates { records, lookaheads, conditions }
    ConditionBits { by_previous, guards }
    Choices { first, count, outcomes, tests }
    DfaTables { classes, states, edges, starts, accept_lists, candidates, memo_states, live_conditions }
    NfaTables { classes, nodes, targets, bits, patterns }
    PerfectHash { seed, slot_bits, displacements }
    KeywordTable { ignored, hash, slots, long }
    LongKeywords { digest_seed, hash, slots, records }
    PackedLanes { continuation, sets_of_class, defaults, wide_sets, wide_targets, columns, owners, targets }
    WordList { hosts, buckets, records }
    GroupTables { boundaries, automaton }
    TagAutomaton { classes, starts, cells, engine, registers }
    RegisterWrites { lists, writes }
    Nested { open, close }
    PatternCloser { string, sides }
    Delimited { pieces, literals, case, groups }
}

macro_rules! spell_as_literal {
    ($($number:ty),*) => {$(
        impl Spell for $number {
            fn spell(&self) -> TokenStream {
                quote!(#self)
            }
        }
    )*};
}

spell_as_literal!(bool, u8, u16, u32, u64, usize);

impl Spell for &[u8] {
    fn spell(&self) -> TokenStream {
        let bytes = Literal::byte_string(self);
        quote!(#bytes)
    }
}

impl<const N: usize> Spell for &[u8; N] {
    fn spell(&self) -> TokenStream {
        self.as_slice().spell()
    }
}

impl<const N: usize> Spell for &[[u8; N]] {
    fn spell(&self) -> TokenStream {
        let bytes = Literal::byte_string(self.as_flattened());
        quote!(#bytes.as_chunks().0)
    }
}

impl<T: Spell> Spell for [T; 2] {
    fn spell(&self) -> TokenStream {
        let [first, second] = self.each_ref().map(T::spell);
        quote!([#first, #second])
    }
}

impl<T: Spell> Spell for Option<T> {
    fn spell(&self) -> TokenStream {
        match self.as_ref().map(T::spell) {
            Some(value) => quote!(__lexgen::Some(#value)),
            None => quote!(__lexgen::None),
        }
    }
}

impl Spell for &[[Boundary; 2]] {
    fn spell(&self) -> TokenStream {
        let groups = self.iter().map(Spell::spell);
        quote!(&[#(#groups),*])
    }
}

impl Spell for Boundary {
    fn spell(&self) -> TokenStream {
        match self {
            Self::AfterStart(distance) => quote!(__lexgen::Boundary::AfterStart(#distance)),
            Self::BeforeEnd(distance) => quote!(__lexgen::Boundary::BeforeEnd(#distance)),
            Self::Tag(tag) => quote!(__lexgen::Boundary::Tag(#tag)),
        }
    }
}

impl Spell for TagEngine<'_> {
    fn spell(&self) -> TokenStream {
        match self {
            Self::OnePass => quote!(__lexgen::TagEngine::OnePass),
            Self::Tagged(writes) => {
                let writes = writes.spell();
                quote!(__lexgen::TagEngine::Tagged(#writes))
            }
            Self::Simulated { moves, tags } => {
                let moves = moves.spell();
                quote!(__lexgen::TagEngine::Simulated { moves: #moves, tags: #tags })
            }
        }
    }
}

impl Spell for Closer<'_> {
    fn spell(&self) -> TokenStream {
        let (variant, value) = match self {
            Self::Nested(nested) => (quote!(Nested), nested.spell()),
            Self::Delimited(delimited) => (quote!(Delimited), delimited.spell()),
            Self::Pattern(pattern) => (quote!(Pattern), pattern.spell()),
        };
        quote!(__lexgen::Closer::#variant(#value))
    }
}

impl Spell for &[CloserPiece] {
    fn spell(&self) -> TokenStream {
        let pieces = self.iter().map(|piece| match piece {
            CloserPiece::Literal(start, end) => quote!(Literal(#start, #end)),
            CloserPiece::Group(number) => quote!(Group(#number)),
        });
        quote!(&[#(__lexgen::CloserPiece::#pieces),*])
    }
}

impl Spell for Case {
    fn spell(&self) -> TokenStream {
        match self {
            Self::Sensitive => quote!(__lexgen::Case::Sensitive),
            Self::IgnoreAscii => quote!(__lexgen::Case::IgnoreAscii),
        }
    }
}

impl Spell for ModeChange {
    fn spell(&self) -> TokenStream {
        let variant = match self {
            Self::Stay => quote!(Stay),
            Self::Pop => quote!(Pop),
            Self::Push(mode) => quote!(Push(#mode)),
            Self::Switch(mode) => quote!(Switch(#mode)),
            Self::SwitchAndPush(first, second) => quote!(SwitchAndPush(#first, #second)),
        };
        quote!(__lexgen::ModeChange::#variant)
    }
}

impl Spell for FirstByteTable<'_> {
    fn spell(&self) -> TokenStream {
        let entries = self.0.spell();
        quote!(__lexgen::FirstByteTable(#entries))
    }
}

impl Spell for SpeculationTable<'_> {
    fn spell(&self) -> TokenStream {
        let columns = [self.sets_of_next.as_flattened(), self.entries.as_flattened()];
        let columns = Literal::byte_string(&columns.concat());
        quote!(__lexgen::SpeculationTable::from_columns(#columns))
    }
}

impl Spell for KeywordSlots<'_> {
    fn spell(&self) -> TokenStream {
        let Self { keys, actions, cases } = self;
        let columns = [keys.as_flattened(), actions.as_flattened(), cases.as_flattened()];
        let columns = Literal::byte_string(&columns.concat());
        let (slots, rows) = (keys.len(), actions.len() / keys.len());
        quote!(__lexgen::KeywordSlots::from_columns(#columns, #slots, #rows))
    }
}

/// A `&[[u8; 2]]` of `numbers`.
fn numbers(numbers: &[u16]) -> TokenStream {
    let records: Vec<_> = numbers.iter().map(|number| number.to_le_bytes()).collect();
    records.as_slice().spell()
}

/// The table of the mode that each unit action switches to. It is empty if none switches.
pub(super) fn switches(actions: &Actions) -> TokenStream {
    let mode = |action| match plan::mode_change(actions.change(action)) {
        ModeChange::Switch(mode) => mode.into(),
        _ => UNCHANGED,
    };
    let modes: Vec<_> = actions.units().map(mode).collect();
    numbers(if modes.iter().all(|&mode| mode == UNCHANGED) { &[] } else { &modes })
}

/// The table of the class that each unit action's token has as a previous token. It is empty if no rule
/// asks for that.
pub(super) fn classes(grammar: &Grammar, actions: &Actions) -> TokenStream {
    let class = |action| match grammar.rule(actions.example(action)).variant {
        Some(id) if !grammar.variants[id.index()].is_trivia => {
            grammar.conditions.class_of(id).index() as u16
        }
        _ => UNCHANGED,
    };
    let units = actions.units().filter(|_| grammar.conditions.use_previous());
    numbers(&units.map(class).collect::<Vec<_>>())
}
