//! The last stage of lexgen's derive, which writes the code. This crate is an implementation detail:
//! depend on `lexgen-runtime` instead.

#![forbid(unsafe_code)]

mod emit;

use lexgen_analysis::compile;
use proc_macro2::TokenStream;

/// The expansion of `#[derive(Lexer)]` on `input`.
pub fn expand(input: TokenStream) -> TokenStream {
    match syn::parse2(input) {
        Ok(input) => emit::emit(&compile(&input)),
        Err(error) => error.into_compile_error(),
    }
}
