//! Runs the stages of the compiler in order, up to the plan.

use syn::DeriveInput;

use crate::check;
use crate::diagnostic::Diagnostics;
use crate::grammar::action::{ActionSharing, Actions};
use crate::grammar::{self, Backend, Grammar, Options, Ties};
use crate::plan::Plan;

/// The results of all the stages for one enum.
pub struct Compiled {
    /// What the attributes of the enum say.
    pub grammar: Grammar,
    /// The distinct things that its rules do.
    pub actions: Actions,
    /// How to lex, or `None` if `diagnostics` has an error.
    pub plan: Option<Plan>,
    /// The errors and warnings of all stages.
    pub diagnostics: Diagnostics,
}

/// Compiles `input` as the derive does.
pub fn compile(input: &DeriveInput) -> Compiled {
    run(input, ActionSharing::Alike, |_| {})
}

/// Compiles `input` for a caller that interprets the plan itself, and so has no use for hard-coded
/// states.
pub fn compile_to_tables(input: &DeriveInput) -> Compiled {
    run(input, ActionSharing::Alike, use_tables)
}

/// Compiles `input` as [`compile_to_tables`] does, but gives each rule an action of its own, so
/// that a match shows which rule it came from.
///
/// `input` should compile without errors. Its only ties are then between rules that do the same,
/// and the first of those is made to win.
pub fn compile_by_rule(input: &DeriveInput) -> Compiled {
    run(input, ActionSharing::None, |options| {
        use_tables(options);
        options.ties = Ties::FirstWins;
    })
}

/// Runs the stages. `adjust` may override the options that the enum sets.
fn run(input: &DeriveInput, sharing: ActionSharing, adjust: fn(&mut Options)) -> Compiled {
    let mut diagnostics = Diagnostics::default();
    let mut grammar = grammar::parse(input, &mut diagnostics);
    adjust(&mut grammar.options);
    let actions = Actions::new(&grammar, sharing);
    let checked = check::check(&grammar, &actions, &mut diagnostics);
    let plan = checked
        .filter(|_| !diagnostics.has_errors())
        .map(|checked| Plan::new(checked, &grammar, &actions));
    Compiled { grammar, actions, plan, diagnostics }
}

fn use_tables(options: &mut Options) {
    if options.backend == Backend::Code {
        options.backend = Backend::Table;
    }
}
