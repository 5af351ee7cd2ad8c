//! Parses rules: the attributes on a variant, the `skip` option, and the arguments of both.

use proc_macro2::{Ident, Span};
use syn::{Attribute, LitInt, Meta};

use super::argument::{Argument, malformed, set_once};
use super::modes::DeclaredModes;
use super::previous::{self, TokenNames};
use super::{callback, literal};
use crate::automata::syntax::Case;
use crate::diagnostic::{Diagnostic, Diagnostics, Fallible, nearest};
use crate::grammar::{
    Clause, CloserForm, Literal, Options, Rule, RuleKind, Shape, Variant, VariantId,
};
use crate::util::sorted_set;

/// The name of each named argument, and its correct forms for use in a help.
const ARGUMENTS: &[(&str, &str)] = &[
    ("callback", "`callback = function` or `callback = |lex| ...`"),
    ("priority", "`priority = 3`, with a whole number that is not negative"),
    ("ignore", "`ignore(case)` or `ignore(ascii_case)`"),
    ("allow_greedy", "`allow_greedy = true`, or leave it out: it is never needed"),
    ("followed_by", r#"`followed_by = "pattern"`"#),
    ("not_followed_by", r#"`not_followed_by = "pattern"`"#),
    ("trailing", r#"`trailing = "pattern"`"#),
    ("except", r#"`except = "pattern"`"#),
    ("and", r#"`and = "pattern"`"#),
    ("until", r#"`until = "pattern"`"#),
    ("close", r#"`close = "pattern"` in place of the closer of a `delimited` rule"#),
    ("mode", "`mode = Name`, `mode(First, Second)` or `mode(*)`"),
    ("after", "`after(First, Second)` with variants, or `after = Set`"),
    ("not_after", "`not_after(First, Second)` with variants, or `not_after = Set`"),
    ("when", "`when = function` or `when = |extras| ...`"),
    ("push", "`push = Name`, with a name from `modes(...)`"),
    ("pop", "`pop` alone"),
    ("switch", "`switch = Name`, with a name from `modes(...)`"),
];

/// The arguments that `#[unmatched]` and `#[eof]` accept, which have no pattern.
const WITHOUT_PATTERN: [&str; 8] =
    ["callback", "mode", "after", "not_after", "when", "push", "pop", "switch"];

/// The attributes that declare a rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum RuleAttribute {
    Token,
    Regex,
    Nested,
    Delimited,
    Unmatched,
    Eof,
}

/// Returns the name and the kind of `attribute`, if it declares a rule.
pub(super) fn rule_attribute(attribute: &Attribute) -> Option<(&syn::Ident, RuleAttribute)> {
    let name = attribute.path().get_ident()?;
    Some((name, form(name)?))
}

fn form(name: &Ident) -> Option<RuleAttribute> {
    Some(match name.to_string().as_str() {
        "token" => RuleAttribute::Token,
        "regex" => RuleAttribute::Regex,
        "nested" => RuleAttribute::Nested,
        "delimited" => RuleAttribute::Delimited,
        "unmatched" => RuleAttribute::Unmatched,
        "eof" => RuleAttribute::Eof,
        _ => return None,
    })
}

/// Parses rules. A rule with a mistake in it is left out, so that it causes no further errors.
pub(super) struct RuleParser<'a> {
    pub options: &'a Options,
    pub tokens: TokenNames<'a>,
    pub diagnostics: &'a mut Diagnostics,
}

impl RuleParser<'_> {
    /// Parses the `value` of a `skip` option: `"re"`, `("re", ...)`, `(nested(...), ...)` or
    /// `(delimited(...), ...)`.
    pub fn skip(&mut self, value: &Argument) -> Option<Rule> {
        let arguments = value.list().unwrap_or_else(|| vec![value.clone()]);
        let attribute = arguments.first().and_then(Argument::named).and_then(|(name, rest)| {
            let inner = if rest.is_empty() { Vec::new() } else { rest.list()? };
            Some((form(&name)?, name, inner))
        });
        let Some((form, name, inner)) = attribute else {
            return self.rule(RuleAttribute::Regex, &arguments, value.span);
        };
        let help = match form {
            RuleAttribute::Nested | RuleAttribute::Delimited => {
                return self.rule(form, &[&inner[..], &arguments[1..]].concat(), value.span);
            }
            RuleAttribute::Regex => r#"write the pattern alone, as in `skip("...")`"#.to_owned(),
            RuleAttribute::Token => r#"write the text alone as a regular expression, with `\` before each special character, as in `skip(r"\+")`"#.to_owned(),
            RuleAttribute::Unmatched | RuleAttribute::Eof => format!(
                "put `#[{name}(lexgen_runtime::skip)]` on a variant of its own, with any other arguments after the callback"
            ),
        };
        let problem = format!("`skip` cannot take `{name}`");
        self.diagnostics.note(Err(Diagnostic::error(name.span(), problem, help)))
    }

    /// Parses `attribute` on `variant`. Returns `None` if it declares no rule or has a mistake.
    pub fn attribute(
        &mut self,
        attribute: &Attribute,
        id: VariantId,
        variant: &Variant,
    ) -> Option<Rule> {
        let (name, form) = rule_attribute(attribute)?;
        let arguments = match (form, &attribute.meta) {
            (RuleAttribute::Unmatched | RuleAttribute::Eof, Meta::Path(_)) => Vec::new(),
            _ => self.diagnostics.note(Argument::of(attribute))?,
        };
        let rule = self.rule(form, &arguments, name.span())?;
        if variant.shape == Shape::Other {
            let name = &variant.name;
            let problem = format!(
                "a rule cannot make `{name}`: it must have no fields, one without a name, or named ones"
            );
            let help = format!(
                "name the fields after groups of the pattern, or hold a tuple or a struct, as in `{name}((A, B))`"
            );
            self.diagnostics.push(Diagnostic::error(rule.span(), problem, help));
            return None;
        }
        Some(Rule { variant: Some(id), ..rule })
    }

    /// Parses the patterns and the further `arguments` of a rule. `span` is where to report a
    /// missing pattern.
    fn rule(&mut self, form: RuleAttribute, arguments: &[Argument], span: Span) -> Option<Rule> {
        self.diagnostics
            .note(arguments.iter().try_for_each(|argument| argument.check_commas(&names())))?;
        let (arguments, form_of_closer) = with_closer_second(form, arguments);
        let mut pattern = |at| self.diagnostics.note(pattern_of(form, arguments.get(at), span));
        let (pattern, kind, patterns) = match form {
            RuleAttribute::Token => (pattern(0)?, RuleKind::Token, 1),
            RuleAttribute::Regex => (pattern(0)?, RuleKind::Regex, 1),
            RuleAttribute::Nested => (pattern(0)?, RuleKind::Nested { close: pattern(1)? }, 2),
            RuleAttribute::Delimited => {
                (pattern(0)?, RuleKind::Delimited { close: pattern(1)?, form: form_of_closer }, 2)
            }
            RuleAttribute::Unmatched => (Literal::empty(span), RuleKind::Unmatched, 0),
            RuleAttribute::Eof => (Literal::empty(span), RuleKind::Eof, 0),
        };
        let mut rule = Rule::new(kind, pattern);
        let mut is_valid = true;
        for (position, argument) in arguments[patterns..].iter().enumerate() {
            let outcome = self.add(&mut rule, argument, position);
            is_valid &= self.diagnostics.note(outcome).is_some();
        }
        if rule.modes.is_empty() {
            rule.modes.clone_from(&self.options.default_modes);
        }
        rule.modes = sorted_set(rule.modes);
        is_valid.then_some(rule)
    }

    /// Applies one argument to `rule`. `position` counts from the first argument after the
    /// patterns, the only place where a callback needs no name.
    fn add(&self, rule: &mut Rule, argument: &Argument, position: usize) -> Fallible<()> {
        let named = argument.named().filter(|(name, rest)| {
            let is_flag = match position {
                // In an enum without modes, `pop` can only be the name of a function.
                0 => name == "pop" && !self.options.modes.is_empty(),
                _ => nearest(&name.to_string(), &names()).is_some(),
            };
            let has_value = rest.assigned().is_some() || rest.list().is_some();
            (is_flag && rest.is_empty()) || has_value || rest.parse::<syn::Lit>().is_some()
        });
        let has_pattern = !matches!(rule.kind, RuleKind::Unmatched | RuleKind::Eof);
        let Some((name, rest)) = named else {
            let is_pattern = literal::parse(argument).is_some_and(|pattern| pattern.is_ok());
            let (problem, help) = match callback::parse(argument, &self.options.runtime) {
                _ if is_pattern && !has_pattern => {
                    ("this attribute takes no pattern", "remove it, or use `regex`")
                }
                _ if is_pattern => (
                    "a rule has only one pattern",
                    "give this one an attribute, or a `skip`, of its own",
                ),
                Some(callback) if position == 0 => {
                    rule.callback = Some(callback?);
                    return Ok(());
                }
                Some(_) => (
                    "expected a named argument, such as `priority = 3`",
                    "a callback comes straight after the pattern, or as `callback = ...`",
                ),
                None => (
                    "expected a callback or a named argument",
                    "a callback is a function's path, or a closure such as `|lex| lex.slice().len()`",
                ),
            };
            return Err(Diagnostic::error(argument.span, problem, help));
        };
        let spelling = name.to_string();
        if !has_pattern && names().contains(&&*spelling) && !WITHOUT_PATTERN.contains(&&*spelling) {
            let problem = format!("`{name}` is about a pattern, and this rule has none");
            let help =
                "remove it; the rule takes a callback, `mode`, conditions and a change of mode";
            return Err(Diagnostic::error(name.span(), problem, help));
        }
        self.add_named(rule, &name, &rest).unwrap_or_else(|| {
            match ARGUMENTS.iter().find(|(known, _)| *known == spelling) {
                Some((_, usage)) => Err(malformed(&name, usage)),
                None => Err(Diagnostic::unknown(name.span(), "argument", &spelling, &names())),
            }
        })
    }

    /// Applies the argument `name`, whose remaining tokens are `rest`. Returns `None` if it is
    /// unknown or malformed.
    fn add_named(&self, rule: &mut Rule, name: &Ident, rest: &Argument) -> Option<Fallible<()>> {
        let modes = DeclaredModes(&self.options.modes);
        Some(match name.to_string().as_str() {
            "callback" => callback::parse(&rest.assigned()?, &self.options.runtime)?
                .and_then(|callback| set_once(&mut rule.callback, callback, name)),
            "priority" => set_once(
                &mut rule.priority,
                rest.assigned()?.parse::<LitInt>()?.base10_parse().ok()?,
                name,
            ),
            "ignore" => {
                let mut flags =
                    rest.list()?.iter().map(Argument::ident).collect::<Option<Vec<_>>>()?;
                flags.dedup();
                let [flag] = &flags[..] else { return None };
                case(flag).map(|case| rule.case = case)
            }
            "allow_greedy" => Ok(()),
            "mode" => modes.list(name, rest)?.map(|modes| rule.modes.extend(modes)),
            "after" | "not_after" | "when" => self.add_condition(rule, name, rest)?,
            "push" | "pop" | "switch" => {
                modes.change(name, rest, rule.change)?.map(|change| rule.change = Some(change))
            }
            spelling => {
                let clause = Clause::ALL.into_iter().find(|clause| clause.name() == spelling)?;
                let mut earlier = (clause == Clause::Trailing && rule.has(clause)).then_some(());
                literal::parse(&rest.assigned()?)?.and_then(|pattern| {
                    rule.clauses.push((clause, pattern));
                    set_once(&mut earlier, (), name)
                })
            }
        })
    }

    /// Applies `after`, `not_after` or `when`. Returns `None` if it is malformed.
    fn add_condition(
        &self,
        rule: &mut Rule,
        name: &Ident,
        rest: &Argument,
    ) -> Option<Fallible<()>> {
        let condition = &mut rule.condition;
        if name == "when" {
            let guard = callback::guard(&rest.assigned()?, &self.options.runtime)?;
            condition.spelling.push("when ...".to_owned());
            return Some(guard.and_then(|guard| set_once(&mut condition.when, guard, name)));
        }
        let set = if name == "after" {
            condition.after.get_or_insert_default()
        } else {
            &mut condition.not_after
        };
        let value = rest.assigned().unwrap_or_else(|| rest.clone());
        condition.spelling.push(match previous::identifiers(&value) {
            Some(list) => {
                format!("{name}({})", Vec::from_iter(list.iter().map(Ident::to_string)).join(", "))
            }
            None => format!("{name} = {}", value.stream()),
        });
        Some(self.tokens.resolve(rest)?.map(|variants| set.extend(variants)))
    }
}

/// Returns the names of all named arguments of a rule.
pub(super) fn names() -> Vec<&'static str> {
    ARGUMENTS.iter().map(|&(name, _)| name).collect()
}

/// Returns the `arguments` of a rule, with the value of a `delimited` rule's `close = ...` moved to the
/// place of a literal closer. Also returns which form the closer has.
fn with_closer_second(form: RuleAttribute, arguments: &[Argument]) -> (Vec<Argument>, CloserForm) {
    let mut arguments = arguments.to_vec();
    let value = |argument: &Argument| argument.named().filter(|it| it.0 == "close")?.1.assigned();
    let close = (1..arguments.len()).find_map(|at| Some((at, value(&arguments[at])?)));
    let Some((at, value)) = close.filter(|_| form == RuleAttribute::Delimited) else {
        return (arguments, CloserForm::Text);
    };
    arguments.remove(at);
    arguments.insert(1, value);
    (arguments, CloserForm::Pattern)
}

/// Reads a pattern or delimiter from `argument`. If that is missing, the error points at
/// `attribute`.
fn pattern_of(
    form: RuleAttribute,
    argument: Option<&Argument>,
    attribute: Span,
) -> Fallible<Literal> {
    argument.and_then(literal::parse).unwrap_or_else(|| {
        let help = match form {
            RuleAttribute::Token => r#"start with the text to match, as in `#[token("+")]`"#,
            RuleAttribute::Nested => r#"start with the opener and the closer, as in `nested("/*", "*/")`"#,
            RuleAttribute::Delimited => r#"start with the opener and the closer, as in `delimited("<(?<tag>[a-z]+)>", "</{tag}>")`"#,
            _ => r#"start with the pattern, such as `r"[0-9]+"`"#,
        };
        Err(Diagnostic::error(
            argument.map_or(attribute, |argument| argument.span),
            "expected a string literal",
            help,
        ))
    })
}

fn case(flag: &Ident) -> Fallible<Case> {
    match flag.to_string().as_str() {
        "case" => Ok(Case::Ignore),
        "ascii_case" => Ok(Case::IgnoreAscii),
        other => Err(Diagnostic::unknown(flag.span(), "flag", other, &["case", "ascii_case"])),
    }
}
