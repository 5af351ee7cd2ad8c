//! The expressions that turn capture groups into the fields of a variant and the parameters of a
//! closure.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;

use super::number;
use super::scope::{groups_variable, lexer_variable, pointing_at, repeated};
use crate::automata::Encoding;
use crate::check::Groups;
use crate::grammar::{Callback, Grammar, Variant};

/// The token of a `variant` whose named fields take `groups`.
pub(super) fn token(variant: &Variant, groups: &Groups) -> TokenStream {
    let values = variant.fields.iter().map(|field| value(field, groups, &refusal()));
    let (name, fields) = (repeated(&variant.name), variant.fields.iter().map(repeated));
    quote!(Self::#name { #(#fields: #values),* })
}

/// The statements that bind the parameters of `callback` after its first. If the text of a group does
/// not parse, they evaluate `otherwise`, which must diverge.
pub(super) fn parameters(
    grammar: &Grammar,
    callback: &Callback,
    groups: &Groups,
    otherwise: &TokenStream,
) -> TokenStream {
    let s = &grammar.signature.source;
    let slice = match grammar.options.encoding {
        Encoding::Text => quote!(&#s __lexgen::str),
        Encoding::Bytes => quote!(&#s [__lexgen::u8]),
    };
    let bindings = callback.groups.iter().map(|parameter| {
        let ty =
            parameter.ty.clone().unwrap_or_else(|| match find_by_name(&parameter.name, groups) {
                (_, true) => quote!(__lexgen::Option<#slice>),
                (_, false) => slice.clone(),
            });
        let (pattern, value) = (&parameter.pattern, value(&parameter.name, groups, otherwise));
        quote!(let #pattern: #ty = #value;)
    });
    bindings.collect()
}

/// The expression that refuses the match, for a group whose text does not parse.
pub(super) fn refusal() -> TokenStream {
    quote!(return __lexgen::Step::Fail(__lexgen::Error::Rejected))
}

/// The number of the group with this `name`, and whether it may be missing from a match.
fn find_by_name(name: &Ident, groups: &Groups) -> (usize, bool) {
    let at = groups
        .names
        .iter()
        .position(|it| name.unraw() == it)
        .expect("the check has found every group");
    (at, groups.groups.get(at).is_some_and(|group| group.is_optional))
}

/// The value of the group `name`, converted into whatever type it is assigned to.
fn value(name: &Ident, groups: &Groups, otherwise: &TokenStream) -> TokenStream {
    let ((at, is_optional), span) = (find_by_name(name, groups), pointing_at(name.span()));
    let convert = Ident::new(if is_optional { "optional_field" } else { "field" }, span);
    let (lex, variable, at) = (lexer_variable(name.span()), groups_variable(), number(at));
    let converted = quote_spanned!(span=> __lexgen::#convert(#lex, #variable, #at));
    quote! {
        match #converted {
            __lexgen::Some(__value) => __value,
            __lexgen::None => #otherwise,
        }
    }
}
