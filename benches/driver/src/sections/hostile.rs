//! Inputs on which a plain longest-match scanner reads to the end from every token.
//!
//! Each is lexed at two sizes ten times apart. The time of a linear scanner grows about 10 times,
//! and that of a quadratic one about 100 times. The smaller input is timed ten times in a row, so that
//! both measurements are equally long and equally exposed to noise.

use std::time::Duration;

use anyhow::Result;
use harness::Grammar;

use super::{Bench, Section};
use crate::inputs::Input;
use crate::race::{Matchup, race};
use crate::report::{Table, figure};
use crate::scanner::{Call, Contestant, Text};

pub const SECTION: Section = Section { name: "hostile", run };

/// The name of each input, its grammar, and the text that it repeats.
const CASES: [(&str, Grammar, &str); 2] =
    [("abc", Grammar::Backtrack, "abc"), ("c-unclosed", Grammar::C, "/* ")];

const KILOBYTES: [usize; 2] = [6, 60];

/// A quadratic scanner leaves time for few rounds, too few to time one that takes microseconds.
const MIN_TURN: Duration = Duration::from_millis(20);

fn repeats(kilobytes: usize) -> usize {
    KILOBYTES[1] / kilobytes
}

fn run(bench: &Bench) -> Result<()> {
    let cases = CASES.into_iter().filter(|(name, ..)| bench.filter.keeps(name));
    let inputs = cases.flat_map(|(name, grammar, unit)| {
        KILOBYTES.map(|size| {
            let text = || Text::new(&unit.repeat(size * 1000 / unit.len()));
            Input { name, grammar, texts: (0..repeats(size)).map(|_| text()).collect() }
        })
    });
    let matchups =
        inputs.map(|input| Matchup { min_turn: MIN_TURN, ..bench.matchup(input, Call::Inlined) });
    let outcomes = race(matchups.collect())?;

    let [small, large] = KILOBYTES.map(|size| format!("ms for {size} kB"));
    let mut table = Table::new("Input", ["Lexer", &small, &large, "Growth"]);
    for sizes in outcomes.chunks(KILOBYTES.len()) {
        for lexer in [Contestant::Lexgen, Contestant::Logos] {
            let [small, large] = [0, 1].map(|at| {
                sizes[at].times[&lexer].as_secs_f64() * 1e3 / repeats(KILOBYTES[at]) as f64
            });
            let growth = figure(large / small, 1);
            let figures = [lexer.to_string(), figure(small, 3), figure(large, 3), growth];
            table.row(sizes[0].name, figures);
        }
    }
    table.print("Hostile input");
    Ok(())
}
