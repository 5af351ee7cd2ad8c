//! The table and lazy back ends, beside the default one and flex. The lazy back end starts each run
//! with an empty cache.
//!
//! The last figure is the lazy back end's worst case: a rule and an input on which nearly every
//! byte needs a new state.

use std::time::Instant;

use anyhow::{Result, ensure};

use super::{Bench, Section};
use crate::inputs::{self, REFERENCE};
use crate::peers;
use crate::race::race;
use crate::random::Random;
use crate::report::print_table;
use crate::scanner::Contestant::{Flex, Lazy, Lexgen, Table};
use crate::scanner::{Call, Derived};

pub const SECTION: Section = Section { name: "backends", run };

const EXPLODING_BYTES: u32 = 1_000_000;

fn run(bench: &Bench) -> Result<()> {
    let mut peers = peers::available();
    peers.retain(|peer| peer.contestant == Flex);
    let mut matchups = Vec::new();
    for input in inputs::load(&REFERENCE, &bench.filter)? {
        let mut matchup = bench.matchup(input, Call::Inlined).joined_by(&peers)?;
        for (backend, loops) in [(Table, bench.lexgen.table), (Lazy, bench.lexgen.lazy)] {
            if let Some(loops) = loops(matchup.input.grammar) {
                matchup.scanners.insert(backend, Box::new(Derived(loops, Call::Inlined)));
            }
        }
        matchups.push(matchup);
    }
    let pairs = [(Table, Lexgen), (Lazy, Lexgen), (Table, Flex)];
    print_table("Back ends", &race(matchups)?, &[Lexgen, Table, Lazy, Flex], &pairs);
    if bench.filter.keeps("exploding") { exploding(bench) } else { Ok(()) }
}

fn exploding(bench: &Bench) -> Result<()> {
    let text = Random::default().word('a'..='b', EXPLODING_BYTES..=EXPLODING_BYTES);
    let expected = text[..text.len() - 30].rfind('a').map(|at| at + 31);
    let mut best = f64::MAX;
    for _ in 0..3 {
        let start = Instant::now();
        ensure!((bench.lexgen.exploding)(&text) == expected, "the lazy back end is wrong");
        best = best.min(start.elapsed().as_secs_f64());
    }
    let speed = text.len() as f64 / 1e6 / best;
    println!("`(a|b)*a(a|b){{30}}` on 1 MB of random `a` and `b`, lazy: {speed:.1} MB/s.\n");
    Ok(())
}
