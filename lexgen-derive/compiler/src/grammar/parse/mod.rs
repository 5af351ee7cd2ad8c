//! Parses an enum and its attributes into a [`Grammar`].
//!
//! Attributes are read as token trees. Parsing callbacks as expressions would need the `full`
//! feature of `syn`, which every user would then have to build.

mod argument;
mod callback;
mod indentation;
mod literal;
mod lookahead;
mod modes;
mod options;
mod previous;
mod punctuation;
mod rule;
mod signature;
mod variant;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Data, DeriveInput, Visibility};

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::condition::Conditions;
use crate::grammar::{Grammar, VariantId};
use argument::Argument;
use previous::TokenNames;
use rule::{RuleParser, rule_attribute};

/// The runtime's tables have 15 bits for the number of an action.
const MAX_RULES: usize = 30_000;

/// Parses `input`. Each malformed option or rule is reported in `diagnostics` and left out of the
/// result.
pub fn parse(input: &DeriveInput, diagnostics: &mut Diagnostics) -> Grammar {
    let mut arguments = Vec::new();
    for attribute in &input.attrs {
        if attribute.path().is_ident("lexer") {
            arguments.extend(diagnostics.note(Argument::of(attribute)).into_iter().flatten());
        } else if let Some((name, _)) = rule_attribute(attribute) {
            let problem = format!("`#[{name}]` belongs on a variant");
            let help = r#"move it to one; to drop text, write `#[lexer(skip "...")]`, which takes a regular expression"#;
            diagnostics.push(Diagnostic::error(name.span(), problem, help));
        }
    }
    let (mut options, rest) = options::parse(&arguments, diagnostics);
    let types = [&options.error, &options.extras];
    let (signature, renaming) = signature::parse(&input.generics, types, &rest, diagnostics);
    for ty in [&mut options.error, &mut options.extras].into_iter().flatten() {
        *ty = renaming.apply(ty.clone());
    }

    let written = declared_variants(input, diagnostics);
    let (mut variants, names): (Vec<_>, Vec<_>) =
        written.iter().map(|it| variant::parse(it, diagnostics)).unzip();
    let tokens = TokenNames { variants: &variants, sets: &rest.sets };
    tokens.check_sets(diagnostics);
    let mut parser = RuleParser { options: &options, tokens, diagnostics };
    let mut rules: Vec<_> = rest.skips.iter().filter_map(|skip| parser.skip(skip)).collect();
    let mut own_rules = Vec::new();
    for (at, variant) in written.iter().enumerate() {
        let (id, first) = (VariantId::new(at), rules.len());
        rules.extend(variant.attrs.iter().filter_map(|it| parser.attribute(it, id, &variants[at])));
        own_rules.push(first..rules.len());
    }
    for ((variant, name), own) in variants.iter_mut().zip(names).zip(own_rules) {
        variant.display_name = name.unwrap_or_else(|| variant::default_name(variant, &rules[own]));
    }

    let newline = rest.indentation.as_ref().and_then(|names| {
        diagnostics.note(indentation::add(names, &written, &variants, &mut rules))
    });
    let callbacks =
        rules.iter_mut().flat_map(|rule| [&mut rule.callback, &mut rule.condition.when]);
    let callbacks = callbacks.chain([&mut options.error_callback]);
    for callback in callbacks.flatten() {
        let types = callback.groups.iter_mut().flat_map(|parameter| &mut parameter.ty);
        for code in types.chain([&mut callback.tokens]) {
            *code = renaming.apply(code.clone());
        }
    }
    if let Some(rule) = rules.get(MAX_RULES) {
        let problem = format!("this rule is past the limit of {MAX_RULES} rules in one enum");
        diagnostics.push(Diagnostic::error(
            rule.span(),
            problem,
            "match a wider pattern, and look its text up in a callback",
        ));
        rules.clear();
    }
    let name = input.ident.clone();
    let visibility = visibility(&input.vis);
    Grammar {
        name,
        visibility,
        allows: variant::allows(&input.attrs),
        signature,
        options,
        conditions: Conditions::new(&rules, variants.len()),
        variants,
        rules,
        newline,
    }
}

/// Returns the variants of `input`, and reports an error if it is not an enum.
fn declared_variants<'a>(
    input: &'a DeriveInput,
    diagnostics: &mut Diagnostics,
) -> Vec<&'a syn::Variant> {
    let (span, kind) = match &input.data {
        Data::Enum(data) => return data.variants.iter().collect(),
        Data::Struct(data) => (data.struct_token.span, "struct"),
        Data::Union(data) => (data.union_token.span, "union"),
    };
    let problem =
        format!("`Lexer` can only be derived for an enum, and `{}` is a {kind}", input.ident);
    diagnostics.push(Diagnostic::error(
        span,
        problem,
        "make it an enum with a variant for each kind of token",
    ));
    Vec::new()
}

/// Rebuilds `written` with the macro's span on `pub`. With the user's span there, rustc could
/// report a generated function as unused.
fn visibility(written: &Visibility) -> TokenStream {
    let mut tokens = written.to_token_stream().into_iter();
    tokens.next().map(|_| quote!(pub #(#tokens)*)).unwrap_or_default()
}
