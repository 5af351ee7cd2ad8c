//! Lexers as parsers use them: behind a call that is not inlined, and with callbacks that give
//! tokens their values.
//!
//! The second race lexes the C input with `examples/grammars/payloads.rs` and JSON with `examples/grammars/values.rs`.
//! The checksum takes in each number and the length of each slice, so no callback is optimised away.
//! Last, the first of those grammars gets the JSON, where it guesses wrong at every number.

use anyhow::Result;
use harness::Grammar::{self, C, Json, Payloads, Values};

use super::{Bench, Section};
use crate::inputs::{self, Input, REFERENCE};
use crate::report::print_speeds;
use crate::scanner::Call;

pub const SECTION: Section = Section { name: "calls", run };

/// Each plain grammar that has a counterpart with payloads, and that counterpart.
pub const WITH_PAYLOADS: &[(Grammar, Grammar)] = &[(C, Payloads), (Json, Values)];

fn run(bench: &Bench) -> Result<()> {
    let load = || inputs::load(&REFERENCE, &bench.filter);
    let outcomes = bench.duel(load()?, Call::Pulled)?;
    print_speeds("Through a call that is not inlined", &outcomes);

    let races = [
        ("With payloads and callbacks", WITH_PAYLOADS),
        ("The same with the C-like grammar on JSON", &[(Json, Payloads)]),
    ];
    for (title, grammars) in races {
        print_speeds(title, &bench.duel(regrammar(load()?, grammars), Call::Inlined)?);
    }
    Ok(())
}

/// Keeps the inputs whose grammar is the first of one of `pairs`, and gives them the second.
pub fn regrammar(inputs: Vec<Input>, pairs: &[(Grammar, Grammar)]) -> Vec<Input> {
    let replace = |input: Input| {
        let &(_, grammar) = pairs.iter().find(|(plain, _)| *plain == input.grammar)?;
        Some(Input { grammar, ..input })
    };
    inputs.into_iter().filter_map(replace).collect()
}
