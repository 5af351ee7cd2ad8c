//! Compiles the patterns of each rule to regular expressions, with `except`, `and`, `until` and
//! laziness applied. Every back end starts from these.

use std::collections::BTreeMap;

use super::groups::{self, Groups};
use super::lint::dead_branches;
use super::message::limit::too_large;
use super::{fallbacks, message};
use crate::automata::syntax::{self, Case, Parsed, Subpatterns};
use crate::automata::until::{self, Until};
use crate::automata::{Greed, Regex, construct, minimize};
use crate::diagnostic::{Diagnostic, Diagnostics, Fallible};
use crate::grammar::{Clause, CloserForm, Grammar, Literal, Rule, RuleId, RuleKind, Subpattern};

/// The compiled patterns of one rule.
pub(super) struct RulePattern {
    /// The text of the token, without context and before `until` is applied.
    pub token: Regex,
    /// The priority of the rule. An `unmatched` rule has `None`, which is lower than any number.
    pub priority: Option<u64>,
    /// The automata that take the place of `token`, if the rule has `until`.
    pub until: Option<Until>,
    /// The groups that the rule uses, if it uses any.
    pub groups: Option<Groups>,
    /// The rule's `followed_by`, `not_followed_by` and `trailing` clauses.
    pub context: Vec<(Clause, Regex)>,
}

/// The compiled patterns of the rules that are in the automaton and have no mistake.
pub(super) type RulePatterns = BTreeMap<RuleId, RulePattern>;

/// The rules of one mode, each with the expression that goes into the automaton. Extracted keywords
/// are missing from that expression.
pub(super) type ModeRules = Vec<(RuleId, Regex)>;

impl RulePattern {
    /// Returns the expression that competes for the longest match: the token followed by its
    /// trailing context.
    pub fn whole(&self) -> Regex {
        match self.context.iter().find(|(clause, _)| *clause == Clause::Trailing) {
            Some((_, tail)) => Regex::Concat(vec![self.token.clone(), tail.clone()]),
            None => self.token.clone(),
        }
    }
}

/// Returns whether a pattern or a closer of `grammar` matches NUL on purpose.
pub(super) fn matches_nul(grammar: &Grammar, patterns: &RulePatterns) -> bool {
    let in_closer = grammar.rules.iter().any(|rule| match &rule.kind {
        RuleKind::Nested { close } => close.text.as_bytes().contains(&0),
        _ => false,
    });
    let in_pattern = |pattern: &RulePattern| {
        let closer = pattern.groups.as_ref().and_then(|groups| groups.closer.as_ref());
        pattern.whole().singles_out_nul() || closer.is_some_and(|it| it.singles_out_nul)
    };
    in_closer || patterns.values().any(in_pattern)
}

/// Lists, for each mode, those of its rules that pass `test`.
pub(super) fn by_mode(
    grammar: &Grammar,
    patterns: &RulePatterns,
    test: impl Fn(RuleId) -> bool,
) -> Vec<ModeRules> {
    let members = |mode| {
        let all =
            patterns.iter().filter(move |(rule, _)| grammar.rule(**rule).modes.contains(&mode));
        let regex = |pattern: &RulePattern| match pattern.priority {
            Some(_) => pattern.whole(),
            None => fallbacks::unmatched(
                all.clone().map(|(_, other)| &other.token),
                grammar.options.encoding,
            ),
        };
        all.clone().filter(|(rule, _)| test(**rule)).map(|(rule, it)| (*rule, regex(it))).collect()
    };
    grammar.modes().map(members).collect()
}

/// Compiles the subpatterns and the rules of `grammar`. A rule with a mistake is reported and left
/// out.
pub(super) fn compile(grammar: &Grammar, diagnostics: &mut Diagnostics) -> RulePatterns {
    let mut subpatterns = Subpatterns::default();
    for Subpattern { name, pattern } in &grammar.options.subpatterns {
        match pattern {
            Some(literal) => subpatterns.define(name.clone(), literal.text.clone()),
            None => subpatterns.define_broken(name.clone()),
        }
    }
    let mut compiler = PatternCompiler { grammar, subpatterns, diagnostics };
    for Subpattern { name, pattern } in &grammar.options.subpatterns {
        if let Some(literal) = pattern {
            compiler.explain(syntax::check(name, &compiler.subpatterns), literal);
        }
    }
    grammar.rules().filter_map(|(id, rule)| Some((id, compiler.rule(id, rule)?))).collect()
}

/// What compiling each rule needs. Its methods return `None` after they have reported a mistake.
struct PatternCompiler<'a> {
    grammar: &'a Grammar,
    subpatterns: Subpatterns,
    diagnostics: &'a mut Diagnostics,
}

impl PatternCompiler<'_> {
    fn rule(&mut self, id: RuleId, rule: &Rule) -> Option<RulePattern> {
        let main = match &rule.kind {
            RuleKind::Regex | RuleKind::Delimited { form: CloserForm::Pattern, .. } => {
                self.own_regex(rule)
            }
            RuleKind::Delimited { close, form: CloserForm::Text } => {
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
        let clauses: Vec<_> = rule
            .clauses
            .iter()
            .map(|(clause, literal)| self.clause(*clause, literal, rule.case))
            .collect();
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
                // Inside a concatenation, `First` is compiled to a DFA of its own. The clauses then
                // apply to the one string that the lazy pattern matches, and cannot change which
                // string that is.
                regex = Regex::Concat(vec![regex]);
            }
        }
        let (delimiters, clauses): (Vec<_>, Vec<_>) =
            clauses.into_iter().partition(|(clause, _)| *clause == Clause::Until);
        let (filters, context) = clauses
            .into_iter()
            .partition(|(clause, _)| matches!(clause, Clause::Except | Clause::And));
        let token = self.diagnostics.note(filtered(rule, regex, filters))?;
        let until =
            self.until(id, &token, delimiters.into_iter().map(|(_, regex)| regex).collect());
        let until = self.diagnostics.note(until)?;
        let priority = Some(rule.priority.unwrap_or(priority));
        Some(RulePattern { token, priority, until, groups: self.groups(id), context })
    }

    /// Compiles an `unmatched`, `eof` or layout rule. Only `unmatched` is in the automaton, and
    /// [`by_mode`] supplies its expression, since that depends on the mode.
    fn without_pattern(&mut self, id: RuleId, rule: &Rule) -> Option<RulePattern> {
        let token = Regex::Alt(Vec::new());
        let groups = self.groups(id);
        let is_matched = matches!(rule.kind, RuleKind::Unmatched)
            && fallbacks::conflict(self.grammar, id).is_none();
        is_matched.then_some(RulePattern {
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

    /// Builds the automata for the rule's `until` clauses, whose patterns are `stops`.
    fn until(&self, id: RuleId, token: &Regex, delimiters: Vec<Regex>) -> Fallible<Option<Until>> {
        let rule = self.grammar.rule(id);
        if delimiters.is_empty() {
            return Ok(None);
        } else if rule.has(Clause::Trailing) {
            let help = "write `followed_by`, which does not count toward the length of the match";
            return Err(Diagnostic::error(
                rule.span(),
                "`until` cannot be combined with `trailing`",
                help,
            ));
        }
        let until = until::build(token, &Regex::Alt(delimiters), self.grammar.options.encoding);
        until.map(Some).map_err(|limit| too_large(self.grammar, id, limit))
    }

    /// Parses the pattern of a clause, and checks that it has no construct which that clause
    /// forbids.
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

    /// Checks that the lazy rule `id` may have its clauses. They apply to the one string that the
    /// rule matches, so an automaton has to recognise that string at its end. That needs a
    /// prefix-free language without assertions.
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

    /// Parses the main pattern of `rule`. The error for a lookahead in it offers an equivalent
    /// rule, if there is one.
    fn own_regex(&mut self, rule: &Rule) -> Option<Parsed> {
        let encoding = self.grammar.options.encoding;
        let subpatterns = &self.subpatterns;
        let error = match syntax::regex(&rule.pattern.text, rule.case, encoding, subpatterns) {
            Ok(parsed) => return Some(parsed),
            Err(error) => error,
        };
        let mistake = message::syntax::explain(&error, &rule.pattern, subpatterns)?;
        let help = message::lookahead::help(rule, &error, subpatterns).unwrap_or(mistake.help);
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

    /// Reports the error in `result`, if it has one, as a mistake in `literal`.
    fn explain<T>(&mut self, result: Result<T, syntax::Error>, literal: &Literal) -> Option<T> {
        if let Some(error) = result
            .as_ref()
            .err()
            .and_then(|error| message::syntax::explain(error, literal, &self.subpatterns))
        {
            self.diagnostics.push(error);
        }
        result.ok()
    }
}

/// Checks that a `nested` rule has two nonempty delimiters and nothing else that affects matching.
/// The runtime counts its delimiters by plain string search.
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

/// Applies the `except` and `and` clauses in `filters` to `regex`. Derivatives cannot handle
/// assertions, so those at the ends of `regex` stay outside the intersection, and any other is an
/// error.
fn filtered(rule: &Rule, regex: Regex, filters: Vec<(Clause, Regex)>) -> Fallible<Regex> {
    if filters.is_empty() {
        return Ok(regex);
    }
    let mut parts = regex.flattened();
    let is_look = |part: &&Regex| matches!(part, Regex::Look(_));
    let first = parts.iter().take_while(is_look).count();
    let last = parts.len() - parts[first..].iter().rev().take_while(is_look).count();
    let core = Regex::Concat(parts.drain(first..last).collect());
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
        Regex::And([core].into_iter().chain(filters.into_iter().map(operand)).collect()),
    );
    Ok(Regex::Concat(parts))
}
