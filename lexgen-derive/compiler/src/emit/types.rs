//! The associated types of `Lex` and `Streamable`.

use proc_macro2::TokenStream;
use quote::quote;

use super::synthetic;
use crate::automata::Encoding;
use crate::grammar::Grammar;

/// The types that the options of a grammar choose.
pub(super) struct AssociatedTypes {
    pub source: TokenStream,
    pub error: TokenStream,
    pub extras: TokenStream,
    /// The parts of the lexer's state.
    pub parts: TokenStream,
}

impl AssociatedTypes {
    pub fn new(grammar: &Grammar) -> Self {
        let options = &grammar.options;
        Self {
            source: match options.encoding {
                Encoding::Text => quote!(__lexgen::str),
                Encoding::Bytes => quote!([__lexgen::u8]),
            },
            error: options.error.clone().unwrap_or_else(|| quote!(__lexgen::Error)),
            extras: options.extras.clone().unwrap_or_else(|| quote!(())),
            parts: synthetic::state_parts(grammar),
        }
    }
}
