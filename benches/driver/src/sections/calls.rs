//! Lexers as parsers use them: behind a call that is not inlined, and with callbacks that compute
//! payloads.
//!
//! The second table lexes C with `payloads.rs` and JSON with `values.rs`, both in
//! `examples/grammars/`. The checksum includes each number and the length of each slice, so no
//! callback is optimised away. The third table lexes JSON with `payloads.rs`, whose speculation
//! that a token is an identifier fails at every number.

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
        print_speeds(title, &bench.duel(replace_grammars(load()?, grammars), Call::Inlined)?);
    }
    Ok(())
}

/// Keeps the inputs whose grammar is the first of one of `pairs`, and gives them the second.
pub fn replace_grammars(inputs: Vec<Input>, pairs: &[(Grammar, Grammar)]) -> Vec<Input> {
    let replace = |input: Input| {
        let &(_, grammar) = pairs.iter().find(|(plain, _)| *plain == input.grammar)?;
        Some(Input { grammar, ..input })
    };
    inputs.into_iter().filter_map(replace).collect()
}
