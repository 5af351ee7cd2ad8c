//! Whatever the attributes hold, the derive ends in bounded time and memory, does not panic, and
//! emits Rust.

#![no_main]

#[path = "../choices.rs"]
mod choices;
mod pattern;
mod source;

use choices::Choices;
use proc_macro2::TokenStream;
use syn::{Expr, Item, Stmt};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let source = source::token_enum(&mut Choices(data));
    if std::env::var_os("LEXGEN_SHOW").is_some() {
        eprintln!("{source}");
    }
    let Ok(input) = source.parse::<TokenStream>() else { return };
    let code = lexgen_compiler::expand(input.clone());
    if let Err(error) = parse(code) {
        assert!(has_malformed_callback(input), "the expansion is not Rust: {error}\n{source}");
    }
});

/// Parses `code`, and the items that it hands to the runtime's macros.
fn parse(code: TokenStream) -> syn::Result<()> {
    for item in syn::parse2::<syn::File>(code)?.items {
        let Item::Const(constant) = item else { continue };
        let Expr::Block(body) = *constant.expr else { continue };
        for statement in body.block.stmts {
            if let Stmt::Macro(call) = statement {
                parse(items_of(call.mac))?;
            }
        }
    }
    Ok(())
}

/// Two names come before those of `apart!`, and `with_alloc!(required)` has none.
fn items_of(call: syn::Macro) -> TokenStream {
    let is_apart = call.path.segments.last().is_some_and(|it| it.ident == "apart");
    let names = if is_apart { 2 } else { usize::from(call.tokens.to_string() == "required") };
    call.tokens.into_iter().skip(names).collect()
}

/// The derive passes callbacks on unread, and leaves their syntax to the compiler.
fn has_malformed_callback(input: TokenStream) -> bool {
    let grammar = lexgen_compiler::compile(&syn::parse2(input).expect("it was expanded")).grammar;
    let callbacks = grammar.rules.iter().map(|rule| &rule.callback);
    let mut callbacks = callbacks.chain([&grammar.options.error_callback]).flatten();
    callbacks.any(|callback| syn::parse2::<Expr>(callback.tokens.clone()).is_err())
}
