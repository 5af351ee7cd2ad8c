//! What lexgen's derive works out about an enum, short of writing the code. This crate is an
//! implementation detail: depend on `lexgen-runtime` instead.
//!
//! ```text
//! enum --parse--> Grammar --check--> Checked --plan--> Plan
//! ```
//!
//! Each stage notes what is wrong and goes on with the rest, so that all mistakes show at once.

#![forbid(unsafe_code)]

pub mod action;
pub mod automata;
pub mod check;
pub mod diagnostic;
mod emit;
pub mod grammar;
pub mod plan;
mod util;

use util as interner;

use crate::diagnostic::Diagnostics;
use crate::grammar::{Backend, Grammar, Options, Ties};
use action::{Actions, Sharing};
use plan::Plan;

/// Everything that is worked out about one enum.
pub struct Compiled {
    /// What its attributes say.
    pub grammar: Grammar,
    /// What its rules do.
    pub actions: Actions,
    /// How to lex it, unless there are errors.
    pub plan: Option<Plan>,
    /// Errors and warnings.
    pub diagnostics: Diagnostics,
}

/// The expansion of `#[derive(Lexer)]` on `input`.
pub fn expand(input: proc_macro2::TokenStream) -> proc_macro2::TokenStream {
    match syn::parse2(input) {
        Ok(input) => emit::emit(&compile(&input)),
        Err(error) => error.into_compile_error(),
    }
}

/// Runs every stage.
pub fn compile(input: &syn::DeriveInput) -> Compiled {
    compile_for(input, Sharing::Alike, |_| {})
}

/// As [`compile`], for a caller that runs the plan itself and so has no use for hard-coded states.
pub fn compile_to_tables(input: &syn::DeriveInput) -> Compiled {
    compile_for(input, Sharing::Alike, interpret)
}

/// As [`compile_to_tables`], with an action for each rule. That is for a grammar without errors: the
/// only ties are then between rules that do the same, and the first is said to win.
pub fn compile_by_rule(input: &syn::DeriveInput) -> Compiled {
    compile_for(input, Sharing::None, |options| {
        interpret(options);
        options.ties = Ties::FirstWins;
    })
}

fn interpret(options: &mut Options) {
    if options.backend == Backend::Code {
        options.backend = Backend::Table;
    }
}

fn compile_for(input: &syn::DeriveInput, sharing: Sharing, adjust: fn(&mut Options)) -> Compiled {
    let mut diagnostics = Diagnostics::default();
    let mut grammar = crate::grammar::parse(input, &mut diagnostics);
    adjust(&mut grammar.options);
    let actions = Actions::new(&grammar, sharing);
    let checked = check::check(&grammar, &actions, &mut diagnostics);
    let plan = checked
        .filter(|_| !diagnostics.has_errors())
        .map(|checked| Plan::new(checked, &grammar, &actions));
    Compiled { grammar, actions, plan, diagnostics }
}
