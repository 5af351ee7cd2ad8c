//! The time to construct, clone and morph a lexer, without lexing.
//!
//! Each result goes through `black_box`, so the whole lexer is written to memory. The two sides take
//! turns, and the best time counts.

use std::time::Instant;

use anyhow::Result;

use super::{Bench, Section};
use crate::report::{Table, figure};

pub const SECTION: Section = Section { name: "making", run };

const TEXT: &str =
    "Enough text for a lexer to read ahead in, <em>and a tag</em> to come after that.";
const REPEATS: u32 = 20_000;
const ROUNDS: usize = 200;

fn run(bench: &Bench) -> Result<()> {
    let sides = [bench.lexgen.construction, bench.logos.construction];
    let mut table = Table::new("Cost", ["lexgen", "logos", "lexgen / logos"]);
    let mut row = |name, [lexgen, logos]: [f64; 2], decimals| {
        table.row(
            name,
            [figure(lexgen, decimals), figure(logos, decimals), figure(lexgen / logos, 2)],
        );
    };
    row("ns to make", nanoseconds(sides.map(|side| side.make)), 1);
    row("ns to clone", nanoseconds(sides.map(|side| side.clone)), 1);
    row("ns to morph", nanoseconds(sides.map(|side| side.morph)), 1);
    row("bytes", sides.map(|side| side.size as f64), 0);
    table.print("Making a lexer");
    Ok(())
}

fn nanoseconds(sides: [fn(&str, u32); 2]) -> [f64; 2] {
    let mut best = [f64::MAX; 2];
    for _ in 0..ROUNDS {
        for (repeat, best) in sides.iter().zip(&mut best) {
            let start = Instant::now();
            repeat(TEXT, REPEATS);
            *best = best.min(start.elapsed().as_secs_f64() * 1e9 / f64::from(REPEATS));
        }
    }
    best
}
