//! `lexgen expand`: the derive's output, formatted.

use std::io::Write;

use lexgen_compiler::diagnostic::{Diagnostic, Level};
use quote::ToTokens;

use crate::grammar::LoadedGrammar;
use crate::outcome::{Outcome, Status};

pub fn run(grammar: &LoadedGrammar, out: &mut impl Write) -> Outcome {
    // The derive copies callbacks and types without parsing them, so a syntax error in one shows
    // only when the expansion is parsed for formatting.
    let file = syn::parse2(lexgen_compiler::expand(grammar.input.to_token_stream()));
    let file = file.map_err(|error| {
        grammar.refuse(&Diagnostic {
            level: Level::Error,
            span: error.span(),
            problem: error.to_string(),
            help: "a callback has to be a Rust expression, and a type a Rust type".to_owned(),
        })
    })?;
    out.write_all(prettyplease::unparse(&file).as_bytes())?;
    Ok(Status::Success)
}
