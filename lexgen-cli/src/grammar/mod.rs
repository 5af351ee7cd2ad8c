//! Loads a grammar from a Rust file or from `--regex` patterns, and compiles it with the same code
//! as the derive.

mod off;
mod search;
mod select;
mod source;

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use lexgen_compiler::Compiled;
use lexgen_compiler::automata::Encoding;
use lexgen_compiler::check::{AcceptList, Candidate, Scope, Stages};
use lexgen_compiler::diagnostic::Diagnostic;
use lexgen_compiler::grammar::action::ActionId;
use lexgen_compiler::grammar::{Backend, ModeId, RuleId};
use lexgen_compiler::plan::Plan;
pub use select::unraw;
use source::SourceFile;
pub use source::pattern_name;
use syn::DeriveInput;

use crate::host::Host;
use crate::outcome::Failure;

/// Where a grammar comes from.
pub enum GrammarOrigin {
    /// The enum `name`, or the only one, in a Rust file.
    File { path: PathBuf, name: Option<String> },
    /// A rule for each pattern, for the given back end. The first pattern wins a tie.
    Patterns(Vec<String>, Backend),
}

/// The enums in the file at `path` that derive `Lexer`, by the names that `--enum` takes.
pub fn lexer_names(path: &Path, host: Rc<dyn Host>) -> Result<Vec<String>, Failure> {
    let labels = select::labels(&search::lexers(SourceFile::read(path, host)?)?);
    Ok(labels.iter().map(|label| label["::".len()..].to_owned()).collect())
}

/// A grammar that compiled without errors, with the source that it came from.
pub struct LoadedGrammar {
    /// The enum, as the derive would receive it.
    pub input: DeriveInput,
    pub compiled: Compiled,
    /// The rules that `--off` has left out of `compiled`, by their ids in the whole grammar.
    off: Vec<RuleId>,
    source: Rc<SourceFile>,
}

impl LoadedGrammar {
    /// Compiles the grammar exactly as the derive would, and prints the errors and warnings.
    pub fn new(origin: &GrammarOrigin, host: Rc<dyn Host>) -> Result<Self, Failure> {
        Self::load(origin, host, lexgen_compiler::compile)
    }

    /// Like [`LoadedGrammar::new`], but plans tables in place of generated code, so that the interpreter
    /// can run the grammar.
    pub fn interpreted(origin: &GrammarOrigin, host: Rc<dyn Host>) -> Result<Self, Failure> {
        Self::load(origin, host, |input| lexgen_compiler::compile_to_tables(input, &[]))
    }

    /// Compiles the grammar again with a separate action for each rule, so that a match tells which
    /// rule won.
    pub fn by_rule(&self) -> Result<Self, Failure> {
        self.recompiled(lexgen_compiler::compile_by_rule(&self.input, &self.off), self.off.clone())
    }

    /// This interpreted grammar without the guarded rules that `names` select. A name is that of a
    /// variant, `skip`, or the number of the line that the rule is on.
    pub fn without(self, names: &[String]) -> Result<Self, Failure> {
        if names.is_empty() {
            return Ok(self);
        }
        let off = off::select(&self, names)?;
        self.recompiled(lexgen_compiler::compile_to_tables(&self.input, &off), off)
    }

    fn recompiled(&self, compiled: Compiled, off: Vec<RuleId>) -> Result<Self, Failure> {
        if compiled.plan.is_none() {
            compiled.diagnostics.iter().for_each(|diagnostic| self.source.report(diagnostic));
            return Err(Failure::BadGrammar);
        }
        Ok(Self { input: self.input.clone(), compiled, off, source: self.source.clone() })
    }

    fn load(
        origin: &GrammarOrigin,
        host: Rc<dyn Host>,
        compile: fn(&DeriveInput) -> Compiled,
    ) -> Result<Self, Failure> {
        let found = match origin {
            GrammarOrigin::File { path, name } => {
                select::choose(SourceFile::read(path, host)?, name.as_deref())
            }
            GrammarOrigin::Patterns(patterns, backend) => {
                select::choose(SourceFile::of_patterns(patterns, *backend, host), None)
            }
        };
        let search::LexerEnum { input, source, .. } = found?;
        let compiled = compile(&input);
        compiled.diagnostics.iter().for_each(|diagnostic| source.report(diagnostic));
        if compiled.diagnostics.has_errors() {
            return Err(Failure::BadGrammar);
        }
        Ok(Self { input, compiled, off: Vec::new(), source })
    }

    /// The host that the grammar was read through.
    pub fn host(&self) -> &dyn Host {
        &*self.source.host
    }

    /// The tables and the optimisation decisions.
    pub fn plan(&self) -> &Plan {
        self.compiled.plan.as_ref().expect("a grammar without errors has a plan")
    }

    /// Builds the NFA and the unminimised DFA of the rules in `scope`.
    pub fn stages(&self, scope: Scope) -> Result<Stages, Failure> {
        Stages::new(&self.compiled.grammar, &self.compiled.actions, scope)
            .map_err(|diagnostic| self.refuse(&diagnostic))
    }

    /// Like [`LoadedGrammar::stages`] for all rules, so keywords are states and not entries of a hash
    /// table. Returns `None` if that exceeds a size limit.
    pub fn unhashed(&self) -> Option<Stages> {
        let rules: Vec<_> = self.compiled.grammar.rules().map(|(rule, _)| rule).collect();
        Stages::new(&self.compiled.grammar, &self.compiled.actions, Scope::Rules(&rules)).ok()
    }

    /// Prints an error about the grammar that a command found after loading it.
    pub fn refuse(&self, diagnostic: &Diagnostic) -> Failure {
        self.source.report(diagnostic);
        Failure::BadGrammar
    }

    /// Whether the grammar lexes text or bytes.
    pub fn encoding(&self) -> Encoding {
        self.compiled.grammar.options.encoding
    }

    /// Whether some rule depends on the previous token.
    pub fn uses_previous(&self) -> bool {
        self.compiled.grammar.conditions.use_previous()
    }

    /// The name of `mode`, if the enum declares modes.
    pub fn mode_name(&self, mode: ModeId) -> Option<String> {
        self.compiled.grammar.options.modes.get(mode.index()).map(ToString::to_string)
    }

    /// The heading of a report's section about `mode`: `title in mode M`, or `title` if the enum
    /// declares no modes.
    pub fn titled(&self, title: &str, mode: ModeId) -> String {
        self.mode_name(mode).map_or(title.to_owned(), |mode| format!("{title} in mode {mode}"))
    }

    /// The location of `rule`, as `file:line`.
    pub fn place(&self, rule: RuleId) -> String {
        let line = self.compiled.grammar.rule(rule).span().start().line;
        format!("{}:{line}", self.source.path.display())
    }

    /// The byte offsets of the pattern of `rule`, as in an [`Annotation`](crate::host::Annotation).
    pub fn rule_span(&self, rule: RuleId) -> Range<usize> {
        self.source.range(self.compiled.grammar.rule(rule).span())
    }

    /// The name of the variant that `rule` is on, or `skip`.
    pub fn rule_name(&self, rule: RuleId) -> String {
        let grammar = &self.compiled.grammar;
        grammar.variant(grammar.rule(rule)).map_or("skip".to_owned(), |it| it.name.to_string())
    }

    /// The name of the variant that `action` produces, or `skip`. A choice has those of all its
    /// alternatives.
    pub fn action_name(&self, action: ActionId) -> String {
        let actions = &self.compiled.actions;
        if let Some(alternatives) = actions.choices.alternatives(action) {
            let names = alternatives.iter().map(|&(_, action)| self.action_name(action));
            names.collect::<Vec<_>>().join(" or ")
        } else if actions.skip() == Some(action) {
            "skip".to_owned()
        } else {
            self.rule_name(actions.example(action))
        }
    }

    /// The names of the tokens that a DFA state accepts. A name ends in `?` if the match depends on
    /// the text that follows, and is followed by its rule's condition in brackets if there is one.
    pub fn accept_list_name(&self, list: &AcceptList) -> Option<String> {
        let grammar = &self.compiled.grammar;
        let name = |candidate: &Candidate| {
            let mark = if candidate.ignores_context() { "" } else { "?" };
            let condition = candidate.enabled_by.as_ref().and_then(|condition| {
                let (_, rule) = grammar.rules().find(|&(id, _)| {
                    grammar.conditions.of(id) == Some(condition)
                        && self.compiled.actions.of(id) == candidate.action
                })?;
                Some(format!(" [{}]", rule.condition.spelling.join(", ")))
            });
            self.action_name(candidate.action) + mark + &condition.unwrap_or_default()
        };
        list.0.iter().map(name).reduce(|a, b| format!("{a} {b}"))
    }
}
