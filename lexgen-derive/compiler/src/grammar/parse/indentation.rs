//! Parses `indentation(newline = Line, indent = In, dedent = Out)`, and adds the rules for the
//! tokens that it produces.

use proc_macro2::Ident;

use super::argument::{Argument, set_once};
use super::rule::rule_attribute;
use crate::diagnostic::{Diagnostic, Fallible};
use crate::grammar::{Layout, Literal, Rule, RuleKind, Shape, Variant, VariantId};

/// The arguments of `indentation(...)`, each of which names a variant.
const ROLES: [&str; 3] = ["newline", "indent", "dedent"];

/// Returns the variants named for the [`ROLES`], or `None` if the option is malformed.
pub(super) fn names(rest: &Argument) -> Option<Fallible<[Ident; 3]>> {
    let mut names = [None, None, None];
    for argument in rest.list()? {
        let (role, rest) = argument.named()?;
        let slot = &mut names[ROLES.iter().position(|known| role == known)?];
        if let Err(error) = set_once(slot, rest.assigned()?.ident()?, &role) {
            return Some(Err(error));
        }
    }
    let [newline, indent, dedent] = names;
    Some(Ok([newline?, indent?, dedent?]))
}

/// Checks that the three variants in `names` suit their roles, adds a layout rule for each to
/// `rules`, and returns the variant for line ends. `written` are the variants as the user declared
/// them.
pub(super) fn add(
    names: &[Ident; 3],
    written: &[&syn::Variant],
    variants: &[Variant],
    rules: &mut Vec<Rule>,
) -> Fallible<VariantId> {
    let mut ids = Vec::new();
    for (name, role) in names.iter().zip(ROLES) {
        let known = || variants.iter().map(|variant| variant.name.to_string());
        let at = variants.iter().position(|variant| variant.name == *name);
        let at = at.ok_or_else(|| Diagnostic::unknown_among(name, "variant", known()))?;
        let has_rules = written[at].attrs.iter().any(|it| rule_attribute(it).is_some());
        let (problem, help) = match role {
            _ if ids.contains(&VariantId::new(at)) => {
                ("has another role already", "give each role a variant of its own")
            }
            "newline" if !has_rules => {
                ("has no rule for a line end", r#"give it one, such as `#[regex(r"\r?\n")]`"#)
            }
            "indent" | "dedent" if has_rules => {
                ("has a rule, but only margins can make it", "name a variant that has none")
            }
            "indent" | "dedent" if variants[at].shape != Shape::Unit => {
                ("has fields, but a margin has nothing to put in them", "make it a unit variant")
            }
            _ => {
                ids.push(VariantId::new(at));
                continue;
            }
        };
        return Err(Diagnostic::error(name.span(), format!("`{name}` {problem}"), help));
    }
    let line_ends = || rules.iter().filter(|rule| rule.variant == Some(ids[0]));
    let is_named = variants[ids[0].index()].shape == Shape::Named;
    let payload = line_ends().next().filter(|_| variants[ids[0].index()].shape == Shape::Payload);
    let callback = payload.and_then(|rule| rule.callback.clone());
    if is_named || callback.as_ref().is_some_and(|callback| !callback.groups.is_empty()) {
        let problem = format!(
            "`{}` cannot take groups, since a last line without its line end gets an empty one",
            names[0]
        );
        return Err(Diagnostic::error(
            names[0].span(),
            problem,
            "make it a unit variant, or one that holds its text",
        ));
    } else if let Some(rule) = line_ends().find(|rule| matches!(rule.kind, RuleKind::Eof)) {
        let problem = format!(
            "`{}` cannot have an `eof` rule, since indentation ends the last line",
            names[0]
        );
        return Err(Diagnostic::error(
            rule.span(),
            problem,
            "remove the rule, or give it a variant of its own",
        ));
    }
    let layouts = [(Layout::LastLine, callback), (Layout::Indent, None), (Layout::Dedent, None)];
    for (((layout, callback), name), &id) in layouts.into_iter().zip(names).zip(&ids) {
        let rule = Rule::new(RuleKind::Layout(layout), Literal::empty(name.span()));
        rules.push(Rule { variant: Some(id), callback, ..rule });
    }
    Ok(ids[0])
}
