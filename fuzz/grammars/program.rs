//! A plan as the data that the runtime reads: what `emit/data.rs` in lexgen-codegen writes as code.

use std::any::Any;
use std::cell::RefCell;

use lexgen_automata::lookahead::Condition;
use lexgen_codegen::action::ActionId;
use lexgen_codegen::plan::{self, Engine};
use lexgen_codegen::{Compiled, check};
use lexgen_differential::grammar::{Grammar, Rule};
use lexgen_runtime::__private as runtime;

use crate::arena::Arena;
use crate::spell;

/// The size of the memo is part of a type, so it has to do for every grammar.
const MEMO_WORDS: usize = 16;

/// The table back end.
pub type Table = runtime::Failures<[u64; MEMO_WORDS]>;

/// A back end that has no code of its own.
pub trait Loadable: runtime::Backend {
    const NAME: &str;
}

impl Loadable for Table {
    const NAME: &str = "table";
}

impl Loadable for runtime::Lazy {
    const NAME: &str = "lazy";
}

/// All that differs from one derived lexer to the next.
pub struct Program {
    /// A `Backend::Program`.
    pub automaton: &'static dyn Any,
    pub keywords: Vec<runtime::WordList>,
    /// By action: a rule that has it, and the entries that split off its trailing context.
    pub actions: Vec<(Rule, Option<[u16; 2]>)>,
    _arena: Arena,
}

thread_local! {
    /// What a [`Token`](crate::token::Token) is lexed by.
    pub static RUNNING: RefCell<Option<Program>> = const { RefCell::new(None) };
}

impl Program {
    /// Returns `None` if the derive refuses the grammar, or the memo is too small for it.
    pub fn new<B: Loadable>(grammar: &Grammar) -> Option<Self> {
        let source = spell::token_enum(grammar, &format!("backend = {:?}", B::NAME));
        let Compiled { actions, plan, .. } =
            lexgen_codegen::compile(&syn::parse_str(&source).expect(&source));
        let plan = plan?;
        // SAFETY: only lexers hold on to the references, and they are made and dropped within `run`.
        let mut arena = unsafe { Arena::new() };
        let (automaton, keywords): (&dyn Any, _) = match &plan.engine {
            Engine::Table(dfa, _) if dfa.overrun_states > 64 * MEMO_WORDS => return None,
            Engine::Table(dfa, lists) => {
                let lists = lists.iter().map(|list| word_list(&mut arena, list)).collect();
                (tables(&mut arena, dfa), lists)
            }
            Engine::Lazy(tables) => (nfa(&mut arena, tables), Vec::new()),
            Engine::Code(..) => unreachable!("another back end was asked for"),
        };
        let action = |action| {
            let rule = actions.example(action);
            let trailing = plan.trailing.iter().find(|(other, _)| *other == rule);
            let entries = trailing.map(|(_, it)| [it.head, it.tail].map(|it| it.index() as u16));
            (grammar.rules[rule.index()].clone(), entries)
        };
        let actions = actions.units().chain(actions.others()).map(action).collect();
        Some(Self { automaton, keywords, actions, _arena: arena })
    }

    /// Lets `lex` use lexers of this program.
    pub fn run(self, lex: impl FnOnce()) {
        RUNNING.set(Some(self));
        lex();
        RUNNING.set(None);
    }
}

fn tables(arena: &mut Arena, plan: &plan::DfaPlan) -> &'static runtime::Tables {
    let tables = &plan.tables;
    let lists: Vec<_> = tables.candidates.iter().map(|it| candidates(arena, &it.0)).collect();
    let tables = runtime::Tables {
        classes: classes(arena, &tables.classes),
        states: arena.rows(&tables.states, u64::to_le_bytes),
        edges: arena.rows(&tables.edges, u32::to_le_bytes),
        starts: arena.rows(&tables.starts, u16::to_le_bytes),
        candidates: arena.slice(lists),
        overrun_states: plan.overrun_states as u32,
    };
    arena.keep(tables)
}

fn nfa(arena: &mut Arena, nfa: &plan::nfa::NfaTables) -> &'static runtime::Nfa {
    let nfa = runtime::Nfa {
        classes: classes(arena, &nfa.classes),
        nodes: arena.slice(nfa.nodes.clone()),
        targets: arena.rows(&nfa.targets, u32::to_le_bytes),
        bits: arena.slice(nfa.bits.clone()),
        patterns: candidates(arena, &nfa.patterns),
    };
    arena.keep(nfa)
}

fn classes(arena: &mut Arena, classes: &plan::classes::Classes) -> runtime::Classes {
    runtime::Classes {
        bytes: arena.slice(classes.bytes.clone()),
        page_numbers: arena.rows(&classes.page_numbers, u16::to_le_bytes),
        pages: arena.slice(classes.pages.clone()).as_chunks().0,
        planes: arena.rows(&classes.planes, u32::to_le_bytes),
        ranges: arena.rows(&classes.ranges, u32::to_le_bytes),
        neighbors: arena.slice(classes.neighbors.clone()),
    }
}

fn candidates(arena: &mut Arena, candidates: &[check::Candidate]) -> &'static [runtime::Candidate] {
    let condition = |condition: &Condition| match condition {
        Condition::Matches(entry) => runtime::Condition::Matches(entry.index() as u16),
        Condition::Fails(entry) => runtime::Condition::Fails(entry.index() as u16),
    };
    let candidate = |candidate: &check::Candidate| runtime::Candidate {
        action: number(candidate.action),
        before: candidate.before.bits(),
        conditions: arena.slice(candidate.conditions.iter().map(condition)),
    };
    let candidates: Vec<_> = candidates.iter().map(candidate).collect();
    arena.slice(candidates)
}

fn word_list(arena: &mut Arena, list: &plan::word_list::WordList) -> runtime::WordList {
    runtime::WordList {
        hosts: list.hosts.as_ref().map_or(0..=0, |it| number(*it.start())..=number(*it.end())),
        buckets: arena.rows(&list.buckets, u32::to_le_bytes),
        records: arena.slice(list.records.clone()),
    }
}

fn number(action: ActionId) -> u16 {
    action.index() as u16
}
