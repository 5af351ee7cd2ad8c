//! The message of a lexical error, as `Lexer::report` of a derived lexer words it.

use lexgen_compiler::ExpectedNames;
use lexgen_runtime::__private::{self as runtime, ErrorContext, Extent, Input, PartialMatch};

use super::item::{Item, Kind};
use super::program::{Chosen, Interpreted, Program};

/// Words the errors that a program finds.
pub struct Reporter<'a> {
    program: &'a Chosen<'a>,
    /// The two tables of [`ExpectedNames`], in the form that generated code has them.
    names: Vec<&'a str>,
    of_states: Vec<[u8; 2]>,
}

impl<'a> Reporter<'a> {
    /// `program` must not be traced, because a traced one numbers its states differently.
    pub fn new(program: &'a Chosen<'a>) -> Self {
        let grammar = match program {
            Chosen::Dfa(program) => program.grammar,
            Chosen::Nfa(program) => program.grammar,
        };
        let ExpectedNames { of_actions, of_states } = ExpectedNames::new(&grammar.compiled);
        let of_states = of_states.into_iter().map(u16::to_le_bytes).collect();
        Self { program, names: of_actions, of_states }
    }

    /// What is wrong with `item` of the input `bytes`, if it is an error.
    pub fn message(&self, item: &Item, bytes: &[u8]) -> Option<String> {
        let Kind::Error(cause) = item.kind else { return None };
        let partial = match self.program {
            Chosen::Dfa(program) => partial_match(program, item, bytes),
            Chosen::Nfa(program) => partial_match(program, item, bytes),
        };
        let context = ErrorContext::of(partial, bytes, |it| self.names[it.action(&self.of_states)]);
        Some(context.message(Some(cause), cause).to_string())
    }
}

fn partial_match<B: Interpreted>(program: &Program<B>, item: &Item, bytes: &[u8]) -> PartialMatch {
    let (input, mode) = (Input { bytes, extent: Extent::Whole }, item.mode.index());
    let keyword = |matched| {
        let keywords = program.keywords.get(mode)?.as_ref()?;
        Some(runtime::look_up_keyword(&keywords.view(), bytes, matched).action)
    };
    let tables = B::view(&program.tables);
    PartialMatch::with_keywords::<B>(&tables, input, item.span.clone(), mode as u8, keyword)
}
