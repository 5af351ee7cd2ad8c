//! The derive macro of lexgen. Use it through `lexgen-runtime`, which re-exports it.

#![forbid(unsafe_code)]

use proc_macro::TokenStream;

#[doc = include_str!("../reference.md")]
#[proc_macro_derive(Lexer, attributes(lexer, token, regex, nested, delimited, unmatched, eof))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    lexgen_compiler::expand(input.into()).into()
}
