//! Parses a variant apart from its rules: its fields, and its options `name` and `trivia`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;
use syn::{Attribute, Fields, MetaList};

use super::argument::{Argument, malformed, set_once};
use super::rule::rule_attribute;
use super::{literal, options, rule};
use crate::automata::syntax::Text;
use crate::diagnostic::{Diagnostic, Diagnostics, Fallible};
use crate::grammar::{Rule, RuleKind, Shape, Variant};

/// The options in the `#[lexer(...)]` attributes of a variant.
#[derive(Default)]
struct VariantOptions {
    name: Option<String>,
    trivia: Option<()>,
}

/// Parses `variant`, and returns it with the display name that it is given, if any. Its own
/// `display_name` is left for [`default_name`], which depends on its rules.
pub(super) fn parse(
    variant: &syn::Variant,
    diagnostics: &mut Diagnostics,
) -> (Variant, Option<String>) {
    for attribute in variant.fields.iter().flat_map(|field| &field.attrs) {
        if let Some((name, _)) = rule_attribute(attribute) {
            let problem = format!("`#[{name}]` belongs on a variant, not on its field");
            let help = format!("move it before `{}`", variant.ident);
            diagnostics.push(Diagnostic::error(name.span(), problem, help));
        }
    }
    let mut options = VariantOptions::default();
    for attribute in variant.attrs.iter().filter(|attribute| attribute.path().is_ident("lexer")) {
        for argument in diagnostics.note(Argument::of(attribute)).into_iter().flatten() {
            diagnostics.note(options.add(&argument));
        }
    }
    let shape = match &variant.fields {
        Fields::Unit => Shape::Unit,
        Fields::Unnamed(fields) if fields.unnamed.len() == 1 => Shape::Payload,
        Fields::Named(_) => Shape::Named,
        Fields::Unnamed(_) => Shape::Other,
    };
    let parsed = Variant {
        name: variant.ident.clone(),
        display_name: String::new(),
        shape,
        fields: variant.fields.iter().filter_map(|field| field.ident.clone()).collect(),
        allows: allows(&variant.attrs),
        is_trivia: options.trivia.is_some(),
    };
    (parsed, options.name)
}

/// Returns the display name of a `variant` that is given none: the quoted text if its only rule is a
/// `token`, and else its identifier.
pub(super) fn default_name(variant: &Variant, rules: &[Rule]) -> String {
    match rules {
        [Rule { kind: RuleKind::Token, pattern, .. }] => quoted(&pattern.text),
        _ => variant.name.unraw().to_string(),
    }
}

/// Returns the `#[allow(...)]` among `attributes`. They are rebuilt with the macro's span, so that
/// a lint about an attribute does not report the copies too.
pub(super) fn allows(attributes: &[Attribute]) -> Vec<TokenStream> {
    let lists = attributes.iter().filter_map(|attribute| attribute.meta.require_list().ok());
    let lists = lists.filter(|list| list.path.is_ident("allow"));
    lists.map(|MetaList { tokens, .. }| quote!(#[allow(#tokens)])).collect()
}

impl VariantOptions {
    /// Reads one option. One that is not for a variant is an error that says where it belongs.
    fn add(&mut self, argument: &Argument) -> Fallible<()> {
        let help = match argument.named() {
            Some((option, rest)) if option == "name" => {
                let value = rest.assigned().and_then(|value| literal::parse(&value)?.ok());
                return match value.map(|literal| literal.text) {
                    Some(Text::Str(name)) => set_once(&mut self.name, name, &option),
                    _ => Err(malformed(&option, r#"`name = "identifier"`"#)),
                };
            }
            Some((option, rest)) if option == "trivia" => {
                return match rest.is_empty() {
                    true => set_once(&mut self.trivia, (), &option),
                    false => Err(malformed(&option, "`trivia` alone")),
                };
            }
            Some((name, rest)) if name == "skip" && rest.is_empty() => {
                "to drop what a rule matches, give it the callback `lexgen_runtime::skip`"
            }
            Some((name, _)) if options::is_option(&name) => "move it up to the enum",
            Some((name, _)) if rule::names().iter().any(|known| name == known) => {
                "move it into the attribute of the rule, after the pattern"
            }
            _ => r#"on a variant there are only `#[lexer(name = "...")]` and `#[lexer(trivia)]`"#,
        };
        Err(Diagnostic::error(argument.span, "this option does not belong on a variant", help))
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
