//! Parses `indentation(newline = Line, indent = In, dedent = Out, blank = Nl)`, and adds the rules for the
//! tokens that it produces.

use proc_macro2::Ident;

use super::argument::{Argument, set_once};
use super::rule::rule_attribute;
use crate::diagnostic::{Diagnostic, Fallible};
use crate::grammar::{Callback, Layout, Literal, Rule, RuleKind, Shape, Variant, VariantId};

/// The arguments of `indentation(...)`, each of which names a variant. The last is optional.
const ROLES: [&str; 4] = ["newline", "indent", "dedent", "blank"];

/// Returns the variants named for the [`ROLES`], or `None` if the option is malformed.
pub(super) fn names(rest: &Argument) -> Option<Fallible<Vec<Ident>>> {
    let mut names = [None, None, None, None];
    for argument in rest.list()? {
        let (role, rest) = argument.named()?;
        let slot = &mut names[ROLES.iter().position(|known| role == known)?];
        if let Err(error) = set_once(slot, rest.assigned()?.ident()?, &role) {
            return Some(Err(error));
        }
    }
    let [newline, indent, dedent, blank] = names;
    Some(Ok([newline?, indent?, dedent?].into_iter().chain(blank).collect()))
}

/// Checks that the variants in `names` suit their roles, adds a layout rule for each to
/// `rules`, and returns the variant for line ends. `written` are the variants as the user declared
/// them.
pub(super) fn add(
    names: &[Ident],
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
    let mut callbacks = vec![None; names.len()];
    callbacks[0] = payload_callback(
        &names[0],
        ids[0],
        variants,
        rules,
        "a last line without its line end gets an empty one",
    )?;
    if let [.., name] = &names[3..] {
        callbacks[3] = payload_callback(
            name,
            ids[3],
            variants,
            rules,
            "it also stands for line ends that other rules match",
        )?;
    }
    let is_eof = |rule: &&Rule| rule.variant == Some(ids[0]) && matches!(rule.kind, RuleKind::Eof);
    if let Some(rule) = rules.iter().find(is_eof) {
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
    let layouts = [Layout::LastLine, Layout::Indent, Layout::Dedent, Layout::Blank];
    for (((layout, callback), name), &id) in layouts.into_iter().zip(callbacks).zip(names).zip(&ids)
    {
        let rule = Rule::new(RuleKind::Layout(layout), Literal::empty(name.span()));
        rules.push(Rule { variant: Some(id), callback, ..rule });
    }
    Ok(ids[0])
}

/// Returns the callback that makes the payload of the variant `id` where none of its `rules` has
/// matched, which is that of its first rule. Fails if the variant needs groups; `reason` says why it
/// has none.
fn payload_callback(
    name: &Ident,
    id: VariantId,
    variants: &[Variant],
    rules: &[Rule],
    reason: &str,
) -> Fallible<Option<Callback>> {
    let shape = variants[id.index()].shape;
    let first = rules.iter().find(|rule| rule.variant == Some(id) && shape == Shape::Payload);
    let callback = first.and_then(|rule| rule.callback.clone());
    if matches!(shape, Shape::Unit | Shape::Payload)
        && callback.iter().all(|it| it.groups.is_empty())
    {
        return Ok(callback);
    }
    let problem = format!("`{name}` cannot take groups, since {reason}");
    Err(Diagnostic::error(
        name.span(),
        problem,
        "make it a unit variant, or one that holds its text",
    ))
}
