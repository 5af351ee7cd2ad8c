//! A random grammar, compiled to tables as the `lexgen` command compiles one.

use std::any::Any;
use std::cell::RefCell;

use lexgen_cli::run::program::Interpreted;
use lexgen_compiler::Compiled;
use lexgen_compiler::plan::{Engine, Plan};
use lexgen_differential::grammar::{Grammar, Rule};
use lexgen_differential::spell;
use lexgen_runtime::__private::{self as runtime, WordList};

/// The size of the memo is part of a type, so one size has to do for every grammar.
const MEMO_WORDS: usize = 16;

/// The table back end.
pub type Table = runtime::Failures<[u64; MEMO_WORDS]>;

/// A back end that can be chosen by `#[lexer(backend = ...)]`, and needs no generated code.
pub trait Loadable: Interpreted {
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
    pub compiled: Compiled,
    /// The rules as they were drawn, which say what their callbacks do.
    pub rules: Vec<Rule>,
}

thread_local! {
    /// The program by which a [`Token`](crate::token::Token) is lexed. Lexers borrow views of its
    /// tables for one call at a time, so none can outlive it.
    pub static RUNNING: RefCell<Option<Program>> = const { RefCell::new(None) };
}

impl Program {
    /// Returns `None` if the derive refuses the grammar, or the memo is too small for it.
    pub fn new<B: Loadable>(grammar: &Grammar) -> Option<Self> {
        let source = spell::token_enum(grammar, &format!("backend = {:?}", B::NAME));
        let compiled = lexgen_compiler::compile(&syn::parse_str(&source).expect(&source));
        let memo_states = compiled.plan.as_ref()?.dfa().map_or(0, |dfa| dfa.memo_states);
        (memo_states <= 64 * MEMO_WORDS).then(|| Self { compiled, rules: grammar.rules.clone() })
    }

    pub fn plan(&self) -> &Plan {
        self.compiled.plan.as_ref().expect("a grammar without errors has a plan")
    }

    /// The view of the automaton. `B` must be the back end for which this program was made.
    pub fn automaton<B: Interpreted>(&self) -> B::Program<'_> {
        let tables: &dyn Any = match &self.plan().engine {
            Engine::Code(dfa, _) | Engine::Table(dfa, _) => &dfa.tables,
            Engine::Lazy(nfa) => nfa,
        };
        B::view(tables.downcast_ref().expect("the program is for this back end"))
    }

    /// The keywords of `mode` that are not in the automaton, if there are any.
    pub fn keywords(&self, mode: u8) -> Option<WordList<'_>> {
        let Engine::Table(_, lists) = &self.plan().engine else { return None };
        Some(lists[usize::from(mode)].as_ref()?.view())
    }

    /// Makes this the running program while `lex` is called.
    pub fn run(self, lex: impl FnOnce()) {
        RUNNING.set(Some(self));
        lex();
        RUNNING.set(None);
    }
}
