//! `buffer()` against `spanned().collect::<Vec<_>>()`, of lexgen and of logos.
//!
//! Each run allocates and frees its own memory, and all must count the same items. The last row makes
//! a buffer for each line of the first megabyte of C.

use std::time::{Duration, Instant};

use anyhow::{Result, ensure};

use super::{Bench, Section};
use crate::heap;
use crate::inputs::{self, Input, PYTHON, REFERENCE, SHAPES};
use crate::report::{Table, figure, geometric_mean};
use crate::scanner::Text;

pub const SECTION: Section = Section { name: "buffer", run };

const TIME_LIMIT: Duration = Duration::from_millis(700);
const LINES_BYTES: usize = 1_000_000;

fn run(bench: &Bench) -> Result<()> {
    let plain = inputs::load(REFERENCE.iter().chain([&PYTHON]), &bench.filter)?;
    let lines = plain.iter().find(|input| input.name == "c").map(|c| {
        let texts = c.texts[0].as_str()[..LINES_BYTES].lines().map(Text::new).collect();
        Input { name: "c-lines", grammar: c.grammar, texts }
    });
    let mut shapes = inputs::load(&SHAPES, &bench.filter)?;
    shapes.retain(|input| input.grammar != harness::Grammar::C);
    let columns = [
        "buffer MB/s",
        "collect MB/s",
        "logos MB/s",
        "buffer / collect",
        "buffer / logos",
        "bytes a token",
    ];
    let (mut table, mut ratios) = (Table::new("Input", columns), Vec::new());
    for input in plain.iter().chain(&shapes).chain(&lines) {
        let Some(storage) = (bench.lexgen.storage)(input.grammar) else { continue };
        let (buffer, logos) =
            (|text: &str| (storage.buffer)(text, &mut || ()), (bench.logos.collect)(input.grammar));
        let mut loops: Vec<&dyn Fn(&str) -> usize> = vec![&buffer, &storage.collect];
        loops.extend(logos.as_ref().map(|collect| collect as &dyn Fn(&str) -> usize));
        let speeds = speeds(input, &loops)?;
        let ratio = speeds.get(2).map(|logos| speeds[0] / logos);
        ratios.extend(ratio.filter(|_| input.texts.len() == 1));
        let size = heap::counting(|bytes| {
            let mut held = 0;
            let items = (storage.buffer)(input.texts[0].as_str(), &mut || held = bytes());
            (input.texts.len() == 1).then(|| held as f64 / items as f64)
        });
        let shown = [0, 1, 2].map(|variant| figure(speeds.get(variant).copied(), 1));
        table.row(
            input.name,
            shown.into_iter().chain([
                figure(speeds[0] / speeds[1], 2),
                figure(ratio, 2),
                figure(size, 1),
            ]),
        );
    }
    table.print("Into a buffer");
    let mean = geometric_mean(&ratios);
    println!(
        "Geometric mean of buffer / logos over the {} whole files: **{mean:.2}**\n",
        ratios.len()
    );
    Ok(())
}

/// The best MB/s of each of `loops`, which take turns.
fn speeds(input: &Input, loops: &[&dyn Fn(&str) -> usize]) -> Result<Vec<f64>> {
    let (mut best, mut counts, begun) =
        (vec![0.0_f64; loops.len()], vec![0; loops.len()], Instant::now());
    while begun.elapsed() < TIME_LIMIT {
        for (at, variant) in loops.iter().enumerate() {
            let start = Instant::now();
            counts[at] = input.texts.iter().map(|text| variant(text.as_str())).sum();
            best[at] = best[at].max(input.bytes() as f64 / 1e6 / start.elapsed().as_secs_f64());
        }
        ensure!(
            counts.iter().all(|&count| count == counts[0]),
            "{} has {counts:?} items",
            input.name
        );
    }
    Ok(best)
}
