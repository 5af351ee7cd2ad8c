//! `impl Streamable`, which allows streams and edits for an enum that borrows nothing from its source.

use crate::grammar::Grammar;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::Lifetime;

use super::scope::impl_header;
use super::types::AssociatedTypes;

pub(super) fn implementation(grammar: &Grammar) -> Option<TokenStream> {
    let header = impl_header(grammar, Some(quote!(__lexgen::Streamable)));
    let AssociatedTypes { source, error, extras, parts } = AssociatedTypes::new(grammar);
    (!borrows(grammar)).then(|| {
        quote! {
            __lexgen::with_alloc! {
                #header {
                    type Input = #source;
                    type Failure = #error;
                    type State = #extras;
                    type __AnyBackend = __engine::Backend;
                    type __AnyParts = #parts;
                }
            }
        }
    })
}

/// Whether the lifetime of the source is part of the enum, its error or its extras.
fn borrows(grammar: &Grammar) -> bool {
    let (signature, options) = (&grammar.signature, &grammar.options);
    let mut types = signature
        .arguments
        .iter()
        .chain(&options.error)
        .chain(&options.extras)
        .chain([&signature.bounds]);
    types.any(|ty| mentions(ty.clone(), &signature.source))
}

/// Whether `lifetime` occurs in `tokens`.
fn mentions(tokens: TokenStream, lifetime: &Lifetime) -> bool {
    let mut is_after_tick = false;
    tokens.into_iter().any(|token| {
        let is_lifetime = std::mem::replace(
            &mut is_after_tick,
            matches!(&token, TokenTree::Punct(tick) if tick.as_char() == '\''),
        );
        match token {
            TokenTree::Group(group) => mentions(group.stream(), lifetime),
            TokenTree::Ident(name) => is_lifetime && name == lifetime.ident,
            TokenTree::Punct(_) | TokenTree::Literal(_) => false,
        }
    })
}
