//! `TokenBuffer::refill` with each kernel of the lanes, and with none.
//!
//! logos pushes a kind and two 32-bit offsets into a vector. Both keep their memory from run to run.
//! A round runs every variant once on every input, so that no input trains the branch predictor, and
//! the best time counts. Each kernel's items are first compared with those found without lanes.
//!
//! The second table has other shapes of grammar, inputs on which lanes cannot pay, and the C input cut
//! into short files. Its purpose is to show what the lanes cost where they do not help.

use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use harness::Grammar;
use shapes::Refill;

use super::{Bench, Section, shapes::prepare};
use crate::NO_LANES;
use crate::inputs::{self, CALLBACKS, Input, PEEK_CLONE, PYTHON, REFERENCE, SHAPES};
use crate::report::{Table, figure, geometric_mean};
use crate::scanner::Text;

pub const SECTION: Section = Section { name: "lanes", run };

const KERNELS: [&str; 4] = [NO_LANES, "portable", "avx2", "avx512"];
const TIME_LIMIT: Duration = Duration::from_secs(3);
/// The size of each made-up input, and of all the short files of one row together.
const BYTES: usize = 1_000_000;

/// The name, the grammar, and the text to repeat of each input that is made to defeat the lanes.
const HOSTILE: [(&str, Grammar, &str); 5] = [
    ("only-quotes", Grammar::Sql, "'"),
    ("empty-strings", Grammar::Json, "\"\""),
    ("shifted-strings", Grammar::Sql, "' a ' a "),
    ("only-errors", Grammar::C, "@"),
    ("backtracking", Grammar::C, "..a"),
];
const SHORT: [(&str, usize); 4] =
    [("c-10-B", 10), ("c-500-B", 500), ("c-3-kB", 3000), ("c-8-kB", 8000)];

fn run(bench: &Bench) -> Result<()> {
    let kernels: Vec<_> = KERNELS.into_iter().filter(|&it| (bench.use_kernel)(Some(it))).collect();
    let plain = inputs::load(REFERENCE.iter().chain([&PYTHON]), &bench.filter)?;
    let shapes = SHAPES.iter().chain(&CALLBACKS[..1]).filter(|it| it.name != PEEK_CLONE.name);
    let shapes = inputs::load(shapes, &bench.filter)?.into_iter();
    let mut others: Vec<_> = shapes.map(|input| prepare(input, &bench.lexgen)).collect();
    others.extend(made_up(&plain).filter(|input| bench.filter.keeps(input.name)));
    others.retain(|input| (bench.lexgen.storage)(input.grammar).is_some());

    let rows = speeds(bench, &kernels, &plain)?;
    let columns = kernels.iter().map(|kernel| format!("{kernel} MB/s"));
    let ratios = kernels.iter().map(|kernel| format!("{kernel} / logos"));
    let columns: Vec<_> = columns.chain(["logos MB/s".to_owned()]).chain(ratios).collect();
    let mut table = Table::new("Input", columns.iter().map(String::as_str));
    let ratio = |row: &Vec<f64>, kernel: usize| row[kernel] / row[kernels.len()];
    for (input, row) in plain.iter().zip(&rows) {
        let ratios = (0..kernels.len()).map(|kernel| figure(ratio(row, kernel), 2));
        table.row(input.name, row.iter().map(|&speed| figure(speed, 0)).chain(ratios));
    }
    table.print("`refill`, by kernel");
    for (number, kernel) in kernels.iter().enumerate() {
        let mean = geometric_mean(&rows.iter().map(|row| ratio(row, number)).collect::<Vec<_>>());
        println!("Geometric mean of {kernel} / logos: **{mean:.2}**\n");
    }

    let ratios = kernels[1..].iter().map(|kernel| format!("{kernel} / {NO_LANES}"));
    let columns: Vec<_> = [format!("{NO_LANES} MB/s")].into_iter().chain(ratios).collect();
    let mut table = Table::new("Input", columns.iter().map(String::as_str));
    for (input, row) in others.iter().zip(speeds(bench, &kernels, &others)?) {
        let ratios = row[1..kernels.len()].iter().map(|speed| figure(speed / row[0], 2));
        table.row(input.name, [figure(row[0], 0)].into_iter().chain(ratios));
    }
    table.print("`refill` on other shapes, hostile input and short files");
    (bench.use_kernel)(None);
    Ok(())
}

/// The hostile inputs and, if `plain` has the C input, the short files.
fn made_up(plain: &[Input]) -> impl Iterator<Item = Input> {
    let hostile = HOSTILE
        .map(|(name, grammar, unit)| Input::new(name, grammar, &unit.repeat(BYTES / unit.len())));
    let long = format!("{}\"{}\"", "1,".repeat(100), "text ".repeat(BYTES / 5));
    let long = Input::new("one-string", Grammar::Json, &long);
    let short = plain.iter().filter(|input| input.name == "c").flat_map(|c| {
        // The start of this input is a header, which is nearly all comments.
        let code = &c.texts[0].as_str().as_bytes()[BYTES..][..BYTES];
        SHORT.map(|(name, size)| {
            let texts = code.chunks(size).map(|file| Text::new(&String::from_utf8_lossy(file)));
            Input { name, grammar: c.grammar, texts: texts.collect() }
        })
    });
    hostile.into_iter().chain([long]).chain(short)
}

/// For each input, the best MB/s with each of `kernels` and then, if it has the grammar, of logos.
fn speeds(bench: &Bench, kernels: &[&str], inputs: &[Input]) -> Result<Vec<Vec<f64>>> {
    let mut variants: Vec<Vec<Refill>> = Vec::new();
    for input in inputs {
        let storage = (bench.lexgen.storage)(input.grammar).expect("the grammar has a buffer");
        let items = |&kernel| {
            (bench.use_kernel)(Some(kernel));
            Vec::from_iter(input.texts.iter().flat_map(|it| (storage.buffered_tokens)(it.as_str())))
        };
        let expected = items(&kernels[0]);
        ensure!(
            kernels[1..].iter().all(|it| items(it) == expected),
            "kernels differ on {}",
            input.name
        );
        // logos takes quadratic time on some of the other inputs.
        let is_plain = REFERENCE.iter().chain([&PYTHON]).any(|it| it.name == input.name);
        let logos = (bench.logos.refill)(input.grammar).filter(|_| is_plain);
        variants.push(kernels.iter().map(|_| (storage.refill)()).chain(logos).collect());
    }
    let mut best: Vec<_> = variants.iter().map(|row| vec![0.0_f64; row.len()]).collect();
    let begun = Instant::now();
    while begun.elapsed() < TIME_LIMIT && !inputs.is_empty() {
        for variant in 0..=kernels.len() {
            (bench.use_kernel)(kernels.get(variant).copied());
            for ((input, row), best) in inputs.iter().zip(&mut variants).zip(&mut best) {
                let Some(refill) = row.get_mut(variant) else { continue };
                let start = Instant::now();
                input.texts.iter().for_each(|text| _ = refill(text.as_str()));
                let speed = input.bytes() as f64 / 1e6 / start.elapsed().as_secs_f64();
                best[variant] = best[variant].max(speed);
            }
        }
    }
    Ok(best)
}
