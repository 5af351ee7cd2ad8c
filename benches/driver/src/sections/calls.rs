//! Lexers as parsers use them: behind a call that is not inlined, and with callbacks that give
//! tokens their values.
//!
//! The second race lexes the C and JSON inputs with `grammars/payloads.rs`. The checksum takes in
//! each number and the length of each slice, so no callback is optimised away.

use anyhow::Result;
use harness::Grammar;

use super::{Bench, Section};
use crate::inputs::{self, Input, REFERENCE};
use crate::report::print_speeds;
use crate::scanner::Call;

pub const SECTION: Section = Section { name: "calls", run };

fn run(bench: &Bench) -> Result<()> {
    let load = || inputs::load(&REFERENCE, &bench.filter);
    let outcomes = bench.duel(load()?, Call::Pulled)?;
    print_speeds("Through a call that is not inlined", &outcomes);

    let inputs = load()?
        .into_iter()
        .filter(|input| matches!(input.grammar, Grammar::C | Grammar::Json))
        .map(|input| Input { grammar: Grammar::Payloads, ..input });
    let outcomes = bench.duel(inputs, Call::Inlined)?;
    print_speeds("With payloads and callbacks", &outcomes);
    Ok(())
}
