//! From a file, or from patterns that stand in for one, to what the derive would work out.

mod find;
mod search;
mod source;

use std::path::PathBuf;
use std::rc::Rc;

pub use find::unraw;
use lexgen_compiler::Compiled;
use lexgen_compiler::action::ActionId;
use lexgen_compiler::automata::Encoding;
use lexgen_compiler::check::{Scope, Stages, Verdict};
use lexgen_compiler::diagnostic::Diagnostic;
use lexgen_compiler::grammar::{Backend, ModeId, RuleId};
use lexgen_compiler::plan::Plan;
use source::Source;
use syn::DeriveInput;

use crate::outcome::Failure;

/// Where a grammar comes from.
pub enum Origin {
    /// The enum `name`, or the only one, in a Rust file.
    File { path: PathBuf, name: Option<String> },
    /// A rule for each pattern. Ties go to the first.
    Patterns(Vec<String>, Backend),
}

/// A grammar that has no errors.
pub struct Loaded {
    pub input: DeriveInput,
    pub compiled: Compiled,
    source: Rc<Source>,
}

/// The name of the rule for the pattern at `index` of the command line.
pub fn pattern_name(index: usize) -> String {
    format!("R{}", index + 1)
}

impl Loaded {
    /// Prints the derive's errors and warnings.
    pub fn new(origin: &Origin) -> Result<Self, Failure> {
        Self::by(origin, lexgen_compiler::compile)
    }

    /// The same, with a plan that the interpreter can run.
    pub fn interpreted(origin: &Origin) -> Result<Self, Failure> {
        Self::by(origin, lexgen_compiler::compile_to_tables)
    }

    /// The same grammar, where no two rules have one action.
    pub fn by_rule(&self) -> Result<Self, Failure> {
        let compiled = lexgen_compiler::compile_by_rule(&self.input);
        if compiled.plan.is_none() {
            compiled.diagnostics.iter().for_each(|diagnostic| self.source.report(diagnostic));
            return Err(Failure::BadGrammar);
        }
        Ok(Self { input: self.input.clone(), compiled, source: self.source.clone() })
    }

    fn by(origin: &Origin, compile: fn(&DeriveInput) -> Compiled) -> Result<Self, Failure> {
        let found = match origin {
            Origin::File { path, name } => find::choose(Source::read(path)?, name.as_deref()),
            Origin::Patterns(patterns, backend) => {
                find::choose(Source::of_patterns(patterns, *backend), None)
            }
        };
        let search::Found { input, source, .. } = found?;
        let compiled = compile(&input);
        compiled.diagnostics.iter().for_each(|diagnostic| source.report(diagnostic));
        if compiled.diagnostics.has_errors() {
            return Err(Failure::BadGrammar);
        }
        Ok(Self { input, compiled, source })
    }

    pub fn plan(&self) -> &Plan {
        self.compiled.plan.as_ref().expect("a grammar without errors has a plan")
    }

    /// The automata before minimization.
    pub fn stages(&self, scope: Scope) -> Result<Stages, Failure> {
        Stages::new(&self.compiled, scope).map_err(|diagnostic| self.refuse(&diagnostic))
    }

    /// The automata with states for the keywords too, unless they are too large.
    pub fn unhashed(&self) -> Option<Stages> {
        let rules: Vec<_> = self.compiled.grammar.rules().map(|(rule, _)| rule).collect();
        Stages::new(&self.compiled, Scope::Rules(&rules)).ok()
    }

    /// Prints an error that only a command runs into.
    pub fn refuse(&self, diagnostic: &Diagnostic) -> Failure {
        self.source.report(diagnostic);
        Failure::BadGrammar
    }

    pub fn encoding(&self) -> Encoding {
        self.compiled.grammar.options.encoding
    }

    /// The name of `mode`, if the enum declares modes.
    pub fn mode_name(&self, mode: ModeId) -> Option<String> {
        self.compiled.grammar.options.modes.get(mode.index()).map(ToString::to_string)
    }

    /// `title`, for a section about `mode`.
    pub fn titled(&self, title: &str, mode: ModeId) -> String {
        self.mode_name(mode).map_or(title.to_owned(), |mode| format!("{title} in mode {mode}"))
    }

    /// The file and the line of `rule`.
    pub fn place(&self, rule: RuleId) -> String {
        let line = self.compiled.grammar.rule(rule).span().start().line;
        format!("{}:{line}", self.source.path.display())
    }

    /// The variant that `rule` is on, or `skip`.
    pub fn rule_name(&self, rule: RuleId) -> String {
        let grammar = &self.compiled.grammar;
        grammar.variant(grammar.rule(rule)).map_or("skip".to_owned(), |it| it.name.to_string())
    }

    pub fn action_name(&self, action: ActionId) -> String {
        let actions = &self.compiled.actions;
        if actions.skip() == Some(action) {
            "skip".to_owned()
        } else {
            self.rule_name(actions.example(action))
        }
    }

    /// What a state accepts. A name has a `?` if that depends on what follows.
    pub fn verdict_name(&self, verdict: &Verdict) -> Option<String> {
        let mut names: Vec<_> = verdict.0.iter().map(|it| self.action_name(it.action)).collect();
        let sure = if verdict.always_matches() { names.pop() } else { None };
        names.into_iter().map(|name| name + "?").chain(sure).reduce(|a, b| format!("{a} {b}"))
    }
}
