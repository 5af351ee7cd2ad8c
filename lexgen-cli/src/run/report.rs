//! The message of a lexical error, as `Lexer::report` of a derived lexer words it.

use lexgen_compiler::{Compiled, ExpectedNames};
use lexgen_runtime::__private::{
    self as runtime, ErrorContext, Extent, Guards, Input, PartialMatch, StartCondition,
};

use super::action::choose;
use super::item::Item;
use super::kind::Kind;
use super::program::{Chosen, Interpreted, Program};

/// Words the errors that a program finds.
pub struct Reporter<'a> {
    program: &'a Chosen<'a>,
    compiled: &'a Compiled,
    names: ExpectedNames<'a>,
}

impl<'a> Reporter<'a> {
    /// `program` must not be traced, because a traced one numbers its states differently.
    pub fn new(program: &'a Chosen<'a>) -> Self {
        let grammar = match program {
            Chosen::Dfa(program) => program.grammar,
            Chosen::Nfa(program) => program.grammar,
        };
        Self { program, compiled: &grammar.compiled, names: ExpectedNames::new(&grammar.compiled) }
    }

    /// What is wrong with `item` of the input `bytes`, if it is an error.
    pub fn message(&self, item: &Item, bytes: &[u8]) -> Option<String> {
        let Kind::Error(cause) = item.kind else { return None };
        let partial = match self.program {
            Chosen::Dfa(program) => partial_match(program, item, bytes),
            Chosen::Nfa(program) => partial_match(program, item, bytes),
        };
        let context = ErrorContext::of(partial, bytes, |expected| {
            let ExpectedNames { of_actions, actions } = &self.names;
            let action = expected.action(&actions.of_states, &actions.lists);
            of_actions[usize::from(choose(self.compiled, action, start_condition(item)))]
        });
        Some(context.message(Some(cause), cause).to_string())
    }
}

/// Which rules applied to `item`. The command takes all guards to hold.
fn start_condition(item: &Item) -> StartCondition<impl Guards + use<>> {
    StartCondition { mode: item.mode.index() as u8, previous: item.previous, guards: |_| true }
}

fn partial_match<B: Interpreted>(program: &Program<B>, item: &Item, bytes: &[u8]) -> PartialMatch {
    let (input, mode) = (Input { bytes, extent: Extent::Whole }, item.mode.index());
    let keyword = |matched| {
        let keywords = program.keywords.get(mode)?.as_ref()?;
        Some(runtime::look_up_keyword(&keywords.view(), bytes, matched).action)
    };
    let tables = B::view(&program.tables);
    PartialMatch::with_keywords::<B>(
        &tables,
        input,
        item.span.clone(),
        start_condition(item),
        keyword,
    )
}
