//! A plan as the data that the runtime reads: what the derive would write as code. The fuzzer uses
//! this file and `action.rs` too.

use std::any::Any;

use lexgen_compiler::action::ActionId;
use lexgen_compiler::automata::groups::Place;
use lexgen_compiler::automata::lookahead::Condition;
use lexgen_compiler::automata::syntax::Case;
use lexgen_compiler::plan::groups::{Machine, SearchTables};
use lexgen_compiler::{check, plan};
use lexgen_runtime::__private as runtime;

/// Stands in for the `static` items of generated code.
pub trait Loader {
    fn keep<T: Any>(&mut self, value: T) -> &'static T;

    fn slice<T: Any>(&mut self, items: impl IntoIterator<Item = T>) -> &'static [T] {
        self.keep(Vec::from_iter(items))
    }

    fn rows<T: Copy, Row: Any>(&mut self, values: &[T], row: fn(T) -> Row) -> &'static [Row] {
        self.slice(values.iter().copied().map(row))
    }

    /// The memo tracks states 1 to `overrun_states`.
    fn tables(
        &mut self,
        tables: &plan::tables::Tables,
        overrun_states: usize,
    ) -> &'static runtime::Tables {
        let lists: Vec<_> = tables.candidates.iter().map(|it| self.candidates(&it.0)).collect();
        let tables = runtime::Tables {
            classes: self.classes(&tables.classes),
            states: self.rows(&tables.states, u64::to_le_bytes),
            edges: self.rows(&tables.edges, u32::to_le_bytes),
            starts: self.rows(&tables.starts, u16::to_le_bytes),
            candidates: self.slice(lists),
            overrun_states: overrun_states as u32,
        };
        self.keep(tables)
    }

    fn nfa(&mut self, nfa: &plan::nfa::NfaTables) -> &'static runtime::Nfa {
        let nfa = runtime::Nfa {
            classes: self.classes(&nfa.classes),
            nodes: self.slice(nfa.nodes.clone()),
            targets: self.rows(&nfa.targets, u32::to_le_bytes),
            bits: self.slice(nfa.bits.clone()),
            patterns: self.candidates(&nfa.patterns),
        };
        self.keep(nfa)
    }

    fn classes(&mut self, classes: &plan::classes::Classes) -> runtime::Classes {
        runtime::Classes {
            bytes: self.slice(classes.bytes.clone()),
            page_numbers: self.rows(&classes.page_numbers, u16::to_le_bytes),
            pages: self.slice(classes.pages.clone()).as_chunks().0,
            planes: self.rows(&classes.planes, u32::to_le_bytes),
            ranges: self.rows(&classes.ranges, u32::to_le_bytes),
            neighbors: self.slice(classes.neighbors.clone()),
        }
    }

    fn candidates(&mut self, candidates: &[check::Candidate]) -> &'static [runtime::Candidate] {
        let condition = |condition| match condition {
            Condition::Matches(entry) => runtime::Condition::Matches(entry.index() as u16),
            Condition::Fails(entry) => runtime::Condition::Fails(entry.index() as u16),
        };
        let candidate = |candidate: &check::Candidate| runtime::Candidate {
            action: number(candidate.action),
            before: candidate.before.bits(),
            conditions: self.rows(&candidate.conditions, condition),
        };
        let candidates: Vec<_> = candidates.iter().map(candidate).collect();
        self.slice(candidates)
    }

    fn word_lists(&mut self, lists: &[plan::word_list::WordList]) -> Vec<runtime::WordList> {
        let list = |list: &plan::word_list::WordList| runtime::WordList {
            hosts: list.hosts.as_ref().map_or(0..=0, |it| number(*it.start())..=number(*it.end())),
            buckets: self.rows(&list.buckets, u32::to_le_bytes),
            records: self.slice(list.records.clone()),
        };
        lists.iter().map(list).collect()
    }

    fn groups(&mut self, groups: &check::Groups) -> &'static runtime::Groups {
        let place = |place| match place {
            Place::AfterStart(distance) => runtime::Place::AfterStart(distance),
            Place::BeforeEnd(distance) => runtime::Place::BeforeEnd(distance),
            Place::Tag(tag) => runtime::Place::Tag(tag),
        };
        let ends = self.slice(groups.groups.iter().map(|group| group.ends.map(place)));
        let search = groups.search.as_ref().map(|search| self.search(SearchTables::new(search)));
        self.keep(runtime::Groups { ends, search })
    }

    fn search(&mut self, tables: SearchTables) -> &'static runtime::Search {
        let machine = match tables.machine {
            Machine::Tagged(lists) => {
                let lists: Vec<_> = lists.into_iter().map(|writes| self.slice(writes)).collect();
                runtime::Machine::Tagged(self.slice(lists))
            }
            Machine::OnePass => runtime::Machine::OnePass,
            Machine::Simulated(moves, tags) => {
                runtime::Machine::Simulated { moves: self.slice(moves), tags }
            }
        };
        let search = runtime::Search {
            classes: self.classes(&tables.classes),
            starts: self.rows(&tables.starts, u16::to_le_bytes),
            cells: self.rows(&tables.cells, u32::to_le_bytes),
            machine,
            room: tables.room,
        };
        self.keep(search)
    }

    fn delimited(
        &mut self,
        pieces: &[check::Piece<usize>],
        case: Case,
        groups: &'static runtime::Groups,
    ) -> &'static runtime::Delimited {
        let piece = |piece: &check::Piece<usize>| match piece {
            check::Piece::Text(text) => runtime::Piece::Text(self.slice(text.clone())),
            check::Piece::Group(group) => runtime::Piece::Group(*group),
        };
        let pieces: Vec<_> = pieces.iter().map(piece).collect();
        let case = if case == Case::Sensitive {
            runtime::Case::Sensitive
        } else {
            runtime::Case::IgnoreAscii
        };
        let pieces = self.slice(pieces);
        self.keep(runtime::Delimited { pieces, case, groups })
    }
}

pub fn number(action: ActionId) -> u16 {
    action.index() as u16
}
