//! A random grammar, loaded as the command loads one.

use std::any::Any;
use std::cell::RefCell;
use std::collections::BTreeMap;

use lexgen_compiler::grammar::RuleId;
use lexgen_compiler::plan::Engine;
use lexgen_differential::grammar::{Grammar, Rule};
use lexgen_runtime::__private as runtime;

use crate::action::{self, Action};
use crate::arena::Arena;
use crate::load::Loader;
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
    pub actions: Vec<Action>,
    pub added: runtime::Added,
    /// By action, whether it counts as a token of its line.
    pub fills_line: Vec<bool>,
    pub rules: Vec<Rule>,
    /// The names of the groups that each of them uses, in the order of the plan.
    pub groups: BTreeMap<RuleId, Vec<String>>,
    /// The name of the variant of each.
    pub variants: Vec<Option<String>>,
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
        let compiled = lexgen_compiler::compile(&syn::parse_str(&source).expect(&source));
        let plan = compiled.plan.as_ref()?;
        // SAFETY: only lexers hold on to the references, and they are made and dropped within `run`.
        let mut arena = unsafe { Arena::new() };
        let (automaton, keywords): (&dyn Any, _) = match &plan.engine {
            Engine::Table(dfa, _) if dfa.overrun_states > 64 * MEMO_WORDS => return None,
            Engine::Table(dfa, lists) => {
                (arena.tables(&dfa.tables, dfa.overrun_states), arena.word_lists(lists))
            }
            Engine::Lazy(nfa) => (arena.nfa(nfa), Vec::new()),
            Engine::Code(..) => unreachable!("another back end was asked for"),
        };
        let (actions, rules) = (action::load(&mut arena, &compiled), grammar.rules.clone());
        let (added, own) = (action::added(&mut arena, &compiled), &compiled.grammar);
        let fills_line = actions.iter().map(|it| own.fills_line(own.rule(it.rule))).collect();
        let groups = plan.groups.iter().map(|(rule, it)| (*rule, it.names.clone())).collect();
        let variants = own.rules.iter().map(|it| Some(own.variant(it)?.name.to_string())).collect();
        Some(Self {
            automaton,
            keywords,
            actions,
            added,
            fills_line,
            rules,
            groups,
            variants,
            _arena: arena,
        })
    }

    /// Lets `lex` use lexers of this program.
    pub fn run(self, lex: impl FnOnce()) {
        RUNNING.set(Some(self));
        lex();
        RUNNING.set(None);
    }
}
