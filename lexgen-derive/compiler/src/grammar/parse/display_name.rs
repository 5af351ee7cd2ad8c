//! Chooses the name by which error reports at run time call a variant.

use syn::ext::IdentExt;

use super::argument::{Argument, malformed, set_once};
use super::{literal, options, rule};
use crate::automata::syntax::Text;
use crate::diagnostic::{Diagnostic, Diagnostics, Fallible};
use crate::grammar::{Rule, RuleKind};

/// Returns the display name of `variant`, whose rules are `rules`. It is the one from `#[lexer(name
/// = "...")]`, or else the quoted text if the only rule is a `token`, or else the variant's
/// identifier.
pub(super) fn of(variant: &syn::Variant, rules: &[Rule], diagnostics: &mut Diagnostics) -> String {
    let mut given = None;
    for attribute in variant.attrs.iter().filter(|attribute| attribute.path().is_ident("lexer")) {
        for argument in diagnostics.note(Argument::of(attribute)).into_iter().flatten() {
            diagnostics.note(add(&argument, &mut given));
        }
    }
    given.unwrap_or_else(|| match rules {
        [Rule { kind: RuleKind::Token, pattern, .. }] => quoted(&pattern.text),
        _ => variant.ident.unraw().to_string(),
    })
}

/// Reads one argument of a `#[lexer(...)]` on a variant into `given`. Anything but `name` is an
/// error that says where it belongs.
fn add(argument: &Argument, given: &mut Option<String>) -> Fallible<()> {
    let Some((option, rest)) = argument.named().filter(|(option, _)| option == "name") else {
        let help = match argument.named() {
            Some((name, rest)) if name == "skip" && rest.is_empty() => {
                "to drop what a rule matches, give it the callback `lexgen_runtime::skip`"
            }
            Some((name, _)) if options::is_option(&name) => "move it up to the enum",
            Some((name, _)) if rule::names().iter().any(|known| name == known) => {
                "move it into the attribute of the rule, after the pattern"
            }
            _ => r#"on a variant there is only `#[lexer(name = "...")]`"#,
        };
        return Err(Diagnostic::error(
            argument.span,
            "this option does not belong on a variant",
            help,
        ));
    };
    let value = rest.assigned().and_then(|value| literal::parse(&value)?.ok());
    match value.map(|literal| literal.text) {
        Some(Text::Str(name)) => set_once(given, name, &option),
        _ => Err(malformed(&option, r#"`name = "identifier"`"#)),
    }
}

/// Returns `text` in backticks, with unprintable characters escaped.
fn quoted(text: &Text) -> String {
    let mut quoted = "`".to_owned();
    for chunk in text.as_bytes().utf8_chunks() {
        for c in chunk.valid().chars() {
            if c.is_ascii_graphic() { quoted.push(c) } else { quoted.extend(c.escape_debug()) }
        }
        quoted.extend(chunk.invalid().escape_ascii().map(char::from));
    }
    quoted + "`"
}
