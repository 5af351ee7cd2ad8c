//! The regular expressions of each rule, with `except`, `and`, `until` and laziness folded in.

use crate::automata::syntax::{self, Case, Parsed, Subpatterns};
use crate::automata::until::{self, Until};
use crate::automata::{Greed, Regex, construct, minimize};
use crate::diagnostic::{Diagnostic, Diagnostics, Fallible};
use crate::grammar::{Clause, Grammar, Literal, Rule, RuleId, RuleKind, Subpattern};
use std::collections::BTreeMap;

use super::groups::{self, Groups};
use super::limit::too_large;
use super::{dead_branches, fallbacks, rewrite, syntax_error};

/// What one rule matches.
pub(super) struct Pattern {
    /// The token itself.
    pub token: Regex,
    /// An `unmatched` rule has none, which is less than any.
    pub priority: Option<u64>,
    /// With `until`, what is left of the token.
    pub until: Option<Until>,
    pub groups: Option<Groups>,
    /// Its `followed_by`, `not_followed_by` and `trailing`.
    pub context: Vec<(Clause, Regex)>,
}

/// The patterns of the rules that have no mistake in them.
pub(super) type Patterns = BTreeMap<RuleId, Pattern>;

/// The rules of one mode, each with the part of its language that is to be in the DFA.
pub(super) type Members = Vec<(RuleId, Regex)>;

impl Pattern {
    /// What competes for the longest match: the token and its trailing context.
    pub fn whole(&self) -> Regex {
        match self.context.iter().find(|(clause, _)| *clause == Clause::Trailing) {
            Some((_, tail)) => Regex::Concat(vec![self.token.clone(), tail.clone()]),
            None => self.token.clone(),
        }
    }
}

/// For each mode, those of its rules that pass `test`.
pub(super) fn by_mode(
    grammar: &Grammar,
    patterns: &Patterns,
    test: impl Fn(RuleId) -> bool,
) -> Vec<Members> {
    let members = |mode| {
        let all =
            patterns.iter().filter(move |(rule, _)| grammar.rule(**rule).modes.contains(&mode));
        let regex = |pattern: &Pattern| match pattern.priority {
            Some(_) => pattern.whole(),
            None => fallbacks::unmatched(
                all.clone().map(|(_, other)| &other.token),
                grammar.options.encoding,
            ),
        };
        all.clone()
            .filter(|(rule, _)| test(**rule))
            .map(|(rule, it)| (*rule, regex(it)))
            .collect::<Vec<_>>()
    };
    grammar.modes().map(members).collect::<Vec<_>>()
}

pub(super) fn compile(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Patterns {
    let mut subpatterns = Subpatterns::default();
    for Subpattern { name, pattern } in &grammar.options.subpatterns {
        match pattern {
            Some(literal) => subpatterns.define(name.clone(), literal.text.clone()),
            None => subpatterns.define_broken(name.clone()),
        }
    }
    let mut compiler = Compiler { grammar, subpatterns, diagnostics };
    for Subpattern { name, pattern } in &grammar.options.subpatterns {
        if let Some(literal) = pattern {
            compiler.explain(syntax::check(name, &compiler.subpatterns), literal);
        }
    }
    grammar.rules().filter_map(|(id, rule)| Some((id, compiler.rule(id, rule)?))).collect()
}

struct Compiler<'a> {
    grammar: &'a Grammar,
    subpatterns: Subpatterns,
    diagnostics: &'a mut Diagnostics,
}

impl Compiler<'_> {
    fn rule(&mut self, id: RuleId, rule: &Rule) -> Option<Pattern> {
        let main = match &rule.kind {
            RuleKind::Regex => self.own_regex(rule),
            RuleKind::Delimited { close } => {
                self.literal(close, Case::Sensitive).and(self.own_regex(rule))
            }
            RuleKind::Unmatched | RuleKind::Eof | RuleKind::Layout(_) => {
                return self.without_pattern(id, rule);
            }
            RuleKind::Token => self.literal(&rule.pattern, rule.case),
            RuleKind::Nested { close } => {
                self.diagnostics.note(check_nested(rule, close))?;
                self.literal(close, rule.case).and(self.literal(&rule.pattern, rule.case))
            }
        };
        let clauses = rule
            .clauses
            .iter()
            .map(|(clause, literal)| self.clause(*clause, literal, rule.case))
            .collect::<Vec<_>>();
        let (Parsed { mut regex, priority, greed }, clauses) =
            (main?, clauses.into_iter().collect::<Option<Vec<_>>>()?);
        if greed == Greed::Lazy {
            regex = Regex::First(Box::new(regex));
            let outcome = self.check_lazy(id, &regex);
            self.diagnostics.note(outcome)?;
            if let Some(warning) = dead_branches::warning(self.grammar, id, &self.subpatterns) {
                self.diagnostics.push(warning);
            }
            if !clauses.is_empty() {
                // As a part it becomes a DFA, in which no path that fails can cut off another.
                regex = Regex::Concat(vec![regex]);
            }
        }
        let (stops, clauses): (Vec<_>, Vec<_>) =
            clauses.into_iter().partition(|(clause, _)| *clause == Clause::Until);
        let (filters, context) = clauses
            .into_iter()
            .partition(|(clause, _)| matches!(clause, Clause::Except | Clause::And));
        let token = self.diagnostics.note(filtered(rule, regex, filters))?;
        let until = self.until(id, &token, stops.into_iter().map(|(_, regex)| regex).collect());
        let until = self.diagnostics.note(until)?;
        let priority = Some(rule.priority.unwrap_or(priority));
        Some(Pattern { token, priority, until, groups: self.groups(id), context })
    }

    /// Of these only `unmatched` is in the automaton, with a pattern that depends on the mode.
    fn without_pattern(&mut self, id: RuleId, rule: &Rule) -> Option<Pattern> {
        let (token, groups) = (Regex::Alt(Vec::new()), self.groups(id));
        let is_sole = |&mode| self.grammar.sole(&RuleKind::Unmatched, mode) == Some(id);
        let is_matched = matches!(rule.kind, RuleKind::Unmatched) && rule.modes.iter().all(is_sole);
        is_matched.then_some(Pattern {
            token,
            priority: None,
            until: None,
            groups,
            context: Vec::new(),
        })
    }

    fn groups(&mut self, id: RuleId) -> Option<Groups> {
        let Self { grammar, subpatterns, diagnostics } = self;
        grammar
            .uses_groups(grammar.rule(id))
            .then(|| groups::of(grammar, id, subpatterns, diagnostics))?
    }

    fn until(&self, id: RuleId, token: &Regex, stops: Vec<Regex>) -> Fallible<Option<Until>> {
        let rule = self.grammar.rule(id);
        if stops.is_empty() {
            return Ok(None);
        } else if rule.has(Clause::Trailing) {
            let help = "write `followed_by`, which does not count toward the length of the match";
            return Err(Diagnostic::error(
                rule.span(),
                "`until` cannot be combined with `trailing`",
                help,
            ));
        }
        let until = until::build(token, &Regex::Alt(stops), self.grammar.options.encoding);
        until.map(Some).map_err(|limit| too_large(self.grammar, id, limit))
    }

    fn clause(&mut self, clause: Clause, literal: &Literal, case: Case) -> Option<(Clause, Regex)> {
        let regex = self.regex(literal, case)?.regex;
        let name = clause.name();
        let (problem, help) = match clause {
            Clause::Except | Clause::And if regex.has_look() => (
                format!("`{name}` cannot hold an assertion such as `\\b` or `$`"),
                "it is compared with the whole token and nothing else, so remove an assertion at either end of it, and spell any other out with classes",
            ),
            Clause::Except | Clause::And | Clause::Trailing if regex.has_lazy() => (
                format!("`{name}` cannot hold a lazy quantifier"),
                "it stands for a set of strings, with no order of preference; to stop at the first delimiter, leave that out of a greedy class, as in `[^;]*;` for `.*?;`",
            ),
            Clause::Until if !regex.has_look() && !regex.has_no_empty_match() => (
                "`until` matches the empty string, which starts everywhere".to_owned(),
                "make a part of it required",
            ),
            _ => return Some((clause, regex)),
        };
        self.diagnostics.note(Err(Diagnostic::error(literal.span(), problem, help)))
    }

    /// A lazy rule matches one string, on which its clauses then pass judgement. An automaton can
    /// do that only if it knows that string on reaching its end.
    fn check_lazy(&self, id: RuleId, regex: &Regex) -> Fallible<()> {
        let rule = self.grammar.rule(id);
        let Some((clause, _)) = rule.clauses.first() else { return Ok(()) };
        let language = || {
            construct::dfa(regex, self.grammar.options.encoding)
                .map_err(|limit| too_large(self.grammar, id, limit))
        };
        if !regex.has_look() && minimize(&language()?).is_prefix_free() {
            return Ok(());
        }
        let problem = format!(
            "`{}` cannot be combined with this lazy pattern, whose end depends on what follows it",
            clause.name()
        );
        let help = "end the pattern with a delimiter and no assertion, as in `<.*?>`, or spell it out with a class, as in `<[^>]*>`";
        Err(Diagnostic::error(rule.span(), problem, help))
    }

    fn own_regex(&mut self, rule: &Rule) -> Option<Parsed> {
        let (encoding, subpatterns) = (self.grammar.options.encoding, &self.subpatterns);
        let error = match syntax::regex(&rule.pattern.text, rule.case, encoding, subpatterns) {
            Ok(parsed) => return Some(parsed),
            Err(error) => error,
        };
        let mistake = syntax_error::explain(&error, &rule.pattern, subpatterns)?;
        let help = rewrite::help(rule, &error, subpatterns).unwrap_or(mistake.help);
        self.diagnostics.note(Err(Diagnostic { help, ..mistake }))
    }

    fn regex(&mut self, literal: &Literal, case: Case) -> Option<Parsed> {
        self.explain(
            syntax::regex(&literal.text, case, self.grammar.options.encoding, &self.subpatterns),
            literal,
        )
    }

    fn literal(&mut self, literal: &Literal, case: Case) -> Option<Parsed> {
        self.explain(syntax::literal(&literal.text, case, self.grammar.options.encoding), literal)
    }

    fn explain<T>(&mut self, result: Result<T, syntax::Error>, literal: &Literal) -> Option<T> {
        if let Some(error) = result
            .as_ref()
            .err()
            .and_then(|error| syntax_error::explain(error, literal, &self.subpatterns))
        {
            self.diagnostics.push(error);
        }
        result.ok()
    }
}

fn check_nested(rule: &Rule, close: &Literal) -> Fallible<()> {
    let delimiters = [&rule.pattern, close];
    if let Some((clause, literal)) = rule.clauses.first() {
        let problem = format!("`nested` cannot be combined with `{}`", clause.name());
        Err(Diagnostic::error(
            literal.span(),
            problem,
            "test the text in a callback, or use modes with `push` and `pop`",
        ))
    } else if rule.case != Case::Sensitive {
        let help = "use modes with `push` and `pop`, whose rules can ignore case";
        Err(Diagnostic::error(rule.span(), "`nested` cannot be combined with `ignore(...)`", help))
    } else if let Some(empty) =
        delimiters.iter().find(|delimiter| delimiter.text.as_bytes().is_empty())
    {
        Err(Diagnostic::error(
            empty.span(),
            "a delimiter of `nested` cannot be empty",
            r#"write both, as in `nested("/*", "*/")`"#,
        ))
    } else {
        Ok(())
    }
}

/// The parts that follow each other in `regex`, whatever groups they are in.
fn flattened(regex: Regex) -> Vec<Regex> {
    match regex {
        Regex::Concat(parts) => parts.into_iter().flat_map(flattened).collect::<Vec<_>>(),
        other => vec![other],
    }
}

/// `regex` cut down by its `except` and `and` clauses. Assertions at its ends stay outside.
fn filtered(rule: &Rule, regex: Regex, filters: Vec<(Clause, Regex)>) -> Fallible<Regex> {
    if filters.is_empty() {
        return Ok(regex);
    }
    let mut parts = flattened(regex);
    let is_look = |part: &&Regex| matches!(part, Regex::Look(_));
    let first = parts.iter().take_while(is_look).count();
    let last = parts.len() - parts[first..].iter().rev().take_while(is_look).count();
    let core = Regex::Concat(parts.drain(first..last).collect::<Vec<_>>());
    if core.has_look() {
        let problem = "with `except` or `and`, an assertion can only stand at the very start or end of the pattern";
        return Err(Diagnostic::error(
            rule.span(),
            problem,
            "give a branch that starts or ends with one a rule of its own, and spell any other out with classes",
        ));
    }
    let operand = |(clause, regex)| {
        if clause == Clause::Except { Regex::Not(Box::new(regex)) } else { regex }
    };
    parts.insert(
        first,
        Regex::And([core].into_iter().chain(filters.into_iter().map(operand)).collect::<Vec<_>>()),
    );
    Ok(Regex::Concat(parts))
}
