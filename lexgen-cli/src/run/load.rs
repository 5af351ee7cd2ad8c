//! A plan as the data that the runtime reads: what the derive would write as code. The fuzzer uses
//! this file too.

use std::any::Any;

use lexgen_automata::lookahead::Condition;
use lexgen_codegen::action::ActionId;
use lexgen_codegen::grammar::{ModeChange, RuleId, RuleKind};
use lexgen_codegen::{Compiled, check, plan};
use lexgen_runtime::__private::{self as runtime, Actor, Backend, Step};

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

    /// The actions, by their numbers.
    fn actions(&mut self, Compiled { grammar, actions, plan, .. }: &Compiled) -> Vec<Action> {
        let action = |action| {
            let id = actions.example(action);
            let trailing = plan.iter().flat_map(|plan| &plan.trailing).find(|it| it.0 == id);
            let trailing = trailing.map(|(_, it)| [it.head, it.tail].map(|it| it.index() as u16));
            let rule = grammar.rule(id);
            let nested = if let RuleKind::Nested { close } = &rule.kind {
                let [open, close] =
                    [&rule.pattern, close].map(|it| self.slice(it.text.as_bytes().to_vec()));
                Some(self.keep(runtime::Nested { open, close }))
            } else {
                None
            };
            let change = match rule.change {
                None => runtime::ModeChange::Stay,
                Some(ModeChange::Pop) => runtime::ModeChange::Pop,
                Some(ModeChange::Push(mode)) => runtime::ModeChange::Push(mode.index() as u8),
                Some(ModeChange::Switch(mode)) => runtime::ModeChange::Switch(mode.index() as u8),
            };
            Action { rule: id, trailing, nested, change }
        };
        actions.units().chain(actions.others()).map(action).collect()
    }
}

fn number(action: ActionId) -> u16 {
    action.index() as u16
}

/// What generated code has an arm for.
pub struct Action {
    /// A rule that has this action.
    pub rule: RuleId,
    /// The entries that split off its trailing context.
    pub trailing: Option<[u16; 2]>,
    nested: Option<&'static runtime::Nested>,
    change: runtime::ModeChange,
}

impl Action {
    /// Has the driver carry it out on the current token of `face`.
    pub fn carry_out<F: Actor>(
        &self,
        face: &mut F,
        automaton: &'static <F::Backend as Backend>::Program,
        callback: impl FnOnce(&mut F) -> Step<F::Token, F::Error>,
    ) -> Step<F::Token, F::Error> {
        if let Some(entries) = self.trailing {
            runtime::give_back(face, automaton, entries);
        }
        let unclosed = self.nested.and_then(|nested| runtime::close_nested(face, nested));
        unclosed.unwrap_or_else(|| runtime::act(face, self.change, callback))
    }
}
