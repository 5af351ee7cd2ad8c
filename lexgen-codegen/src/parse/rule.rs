//! The arguments of `#[token]`, `#[regex]`, `#[nested]` and `skip`.

use lexgen_automata::syntax::Case;
use proc_macro2::{Ident, Span};
use syn::{Attribute, LitInt};

use super::argument::{Argument, malformed, set_once};
use super::{callback, literal};
use crate::diagnostic::{Diagnostic, Diagnostics, Fallible, nearest};
use crate::grammar::{
    Clause, Literal, ModeChange, ModeId, Options, Rule, RuleKind, Shape, Variant, VariantId,
};

/// Each named argument with its usage.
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
    ("mode", "`mode = Name` or `mode(First, Second)`"),
    ("push", "`push = Name`, with a name from `modes(...)`"),
    ("pop", "`pop` alone"),
    ("switch", "`switch = Name`, with a name from `modes(...)`"),
];

/// The attributes that make a rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Token,
    Regex,
    Nested,
}

pub(super) fn rule_form(attribute: &Attribute) -> Option<(&syn::Ident, Form)> {
    let name = attribute.path().get_ident()?;
    let form = match name.to_string().as_str() {
        "token" => Form::Token,
        "regex" => Form::Regex,
        "nested" => Form::Nested,
        _ => return None,
    };
    Some((name, form))
}

/// Parses rules. A rule with a mistake in it is left out, so that it causes no further errors.
pub(super) struct RuleParser<'a> {
    pub options: &'a Options,
    pub diagnostics: &'a mut Diagnostics,
}

impl RuleParser<'_> {
    /// The rule of `skip "re"`, `skip("re", ...)` or `skip(nested("open", "close"), ...)`.
    pub fn skip(&mut self, value: &Argument) -> Option<Rule> {
        let arguments = value.list().unwrap_or_else(|| vec![value.clone()]);
        let nested =
            arguments.first().and_then(Argument::named).filter(|(name, _)| name == "nested");
        match nested.and_then(|(_, rest)| rest.list()) {
            Some(inner) => {
                self.rule(Form::Nested, &[&inner[..], &arguments[1..]].concat(), value.span)
            }
            None => self.rule(Form::Regex, &arguments, value.span),
        }
    }

    /// The rule of an attribute of `variant`, if it is one.
    pub fn attribute(
        &mut self,
        attribute: &Attribute,
        id: VariantId,
        variant: &Variant,
    ) -> Option<Rule> {
        let (name, form) = rule_form(attribute)?;
        let arguments = self.diagnostics.note(Argument::of(attribute))?;
        let rule = self.rule(form, &arguments, name.span())?;
        if variant.shape == Shape::Other {
            let problem = format!(
                "a rule cannot make `{}`: it must have no fields, or one without a name",
                variant.name
            );
            let help =
                format!("hold a tuple or a struct instead, as in `{}((A, B))`", variant.name);
            self.diagnostics.push(Diagnostic::error(rule.span(), problem, help));
            return None;
        }
        Some(Rule { variant: Some(id), ..rule })
    }

    fn rule(&mut self, form: Form, arguments: &[Argument], span: Span) -> Option<Rule> {
        self.diagnostics
            .note(arguments.iter().try_for_each(|argument| argument.check_commas(&names())))?;
        let pattern = self.diagnostics.note(pattern_of(form, arguments.first(), span))?;
        let (kind, patterns) = match form {
            Form::Token => (RuleKind::Token, 1),
            Form::Regex => (RuleKind::Regex, 1),
            Form::Nested => (
                RuleKind::Nested {
                    close: self.diagnostics.note(pattern_of(form, arguments.get(1), span))?,
                },
                2,
            ),
        };
        let mut rule = Rule {
            kind,
            pattern,
            variant: None,
            callback: None,
            priority: None,
            case: Case::Sensitive,
            clauses: Vec::new(),
            modes: Vec::new(),
            change: None,
        };
        let mut is_sound = true;
        for (position, argument) in arguments[patterns..].iter().enumerate() {
            let outcome = self.add(&mut rule, argument, position);
            is_sound &= self.diagnostics.note(outcome).is_some();
        }
        if rule.modes.is_empty() {
            rule.modes.push(ModeId::new(0));
        }
        rule.modes.sort_unstable();
        rule.modes.dedup();
        is_sound.then_some(rule)
    }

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
        let Some((name, rest)) = named else {
            let (problem, help) = match callback::parse(argument, &self.options.runtime) {
                _ if literal::parse(argument).is_some_and(|pattern| pattern.is_ok()) => (
                    "a rule has only one pattern",
                    "give this one an attribute, or a `skip`, of its own",
                ),
                Some(callback) if position == 0 => {
                    rule.callback = Some(callback);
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
        self.add_named(rule, &name, &rest).unwrap_or_else(|| {
            match ARGUMENTS.iter().find(|(known, _)| *known == spelling) {
                Some((_, usage)) => Err(malformed(&name, usage)),
                None => Err(Diagnostic::unknown(name.span(), "argument", &spelling, &names())),
            }
        })
    }

    /// Returns `None` if the argument is unknown or has the wrong form.
    fn add_named(&self, rule: &mut Rule, name: &Ident, rest: &Argument) -> Option<Fallible<()>> {
        let mut change = |change: Fallible<ModeChange>| match rule.change.replace(change?) {
            None => Ok(()),
            Some(_) => Err(Diagnostic::error(
                name.span(),
                "a rule can change the mode only once",
                "keep one of `push`, `pop` and `switch`",
            )),
        };
        Some(match name.to_string().as_str() {
            "callback" => set_once(
                &mut rule.callback,
                callback::parse(&rest.assigned()?, &self.options.runtime)?,
                name,
            ),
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
            "mode" => {
                let names = rest
                    .list()
                    .filter(|names| !names.is_empty())
                    .or_else(|| Some(vec![rest.assigned()?]))?;
                let names: Vec<_> = names.iter().map(Argument::ident).collect::<Option<_>>()?;
                names.iter().try_for_each(|name| self.mode(name).map(|mode| rule.modes.push(mode)))
            }
            "push" => change(self.mode(&rest.assigned()?.ident()?).map(ModeChange::Push)),
            "switch" => change(self.mode(&rest.assigned()?.ident()?).map(ModeChange::Switch)),
            "pop" if rest.is_empty() => change(self.require_modes(name).map(|()| ModeChange::Pop)),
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

    fn require_modes(&self, name: &Ident) -> Fallible<()> {
        if self.options.modes.is_empty() {
            let help = "declare them with `#[lexer(modes(First, Second))]`";
            return Err(Diagnostic::error(
                name.span(),
                "this rule uses modes, and the enum declares none",
                help,
            ));
        }
        Ok(())
    }

    fn mode(&self, name: &Ident) -> Fallible<ModeId> {
        self.require_modes(name)?;
        self.options.modes.iter().position(|mode| mode == name).map(ModeId::new).ok_or_else(|| {
            let known: Vec<_> = self.options.modes.iter().map(Ident::to_string).collect();
            Diagnostic::unknown(
                name.span(),
                "mode",
                &name.to_string(),
                &known.iter().map(String::as_str).collect::<Vec<_>>(),
            )
        })
    }
}

pub(super) fn names() -> Vec<&'static str> {
    ARGUMENTS.iter().map(|&(name, _)| name).collect()
}

fn pattern_of(form: Form, argument: Option<&Argument>, attribute: Span) -> Fallible<Literal> {
    argument.and_then(literal::parse).unwrap_or_else(|| {
        let help = match form {
            Form::Token => r#"start with the text to match, as in `#[token("+")]`"#,
            Form::Regex => r#"start with the pattern, such as `r"[0-9]+"`"#,
            Form::Nested => r#"start with the opener and the closer, as in `nested("/*", "*/")`"#,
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
