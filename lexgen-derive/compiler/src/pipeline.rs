//! Runs the stages of the compiler in order, up to the plan.

use syn::DeriveInput;

use crate::check;
use crate::diagnostic::Diagnostics;
use crate::grammar::action::{ActionSharing, Actions};
use crate::grammar::{self, Backend, Grammar, Options, RuleId, Ties};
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
/// states. The rules in `off`, by their ids in the whole grammar, are left out.
pub fn compile_to_tables(input: &DeriveInput, off: &[RuleId]) -> Compiled {
    run(input, ActionSharing::Alike, |grammar| {
        use_tables(&mut grammar.options);
        grammar.remove_rules(off);
    })
}

/// Compiles `input` as [`compile_to_tables`] does, but gives each rule an action of its own, so
/// that a match shows which rule it came from.
///
/// `input` should compile without errors. Its only ties are then between rules that do the same,
/// and the first of those is made to win.
pub fn compile_by_rule(input: &DeriveInput, off: &[RuleId]) -> Compiled {
    run(input, ActionSharing::None, |grammar| {
        use_tables(&mut grammar.options);
        grammar.options.ties = Ties::FirstWins;
        grammar.remove_rules(off);
    })
}

/// Runs the stages. `adjust` may override what the enum says.
fn run(input: &DeriveInput, sharing: ActionSharing, adjust: impl FnOnce(&mut Grammar)) -> Compiled {
    let mut diagnostics = Diagnostics::default();
    let mut grammar = grammar::parse(input, &mut diagnostics);
    adjust(&mut grammar);
    let mut actions = Actions::new(&grammar, sharing);
    let checked = check::check(&grammar, &mut actions, &mut diagnostics);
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
