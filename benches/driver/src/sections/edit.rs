//! What an edit costs `Incremental`, in a text and in one that is ten times as long.
//!
//! A letter is put in before another at a random place and then taken out, so no edit is near the
//! pair before it. Only `edit` is timed, but moving the rest of the text first has emptied the caches,
//! as it would in an editor that keeps a string. The items must be as many as before in the end.

use std::time::Instant;

use anyhow::{Result, ensure};
use harness::Grammar;

use super::{Bench, Section};
use crate::inputs::{self, PYTHON, REFERENCE, SHAPES};
use crate::random::Random;
use crate::report::{Table, figure};
use crate::{Edit, Kept, heap};

pub const SECTION: Section = Section { name: "edit", run };

const SHORT_BYTES: usize = 200_000;
const PLACES: usize = 1000;

fn run(bench: &Bench) -> Result<()> {
    let mut inputs =
        inputs::load(REFERENCE.iter().chain([&PYTHON]).chain(&SHAPES[..1]), &bench.filter)?;
    inputs.retain(|input| input.grammar != Grammar::Json || input.name == "json-geo");
    let columns = ["µs in 0.2 MB", "µs in 2 MB", "Growth", "MB/s to make", "bytes an item"];
    let mut table = Table::new("Input", columns);
    for input in &inputs {
        let kept = (bench.lexgen.kept)(input.grammar).expect("its tokens borrow nothing");
        let text = input.texts[0].as_str();
        let text = &text
            [..text.as_bytes()[..SHORT_BYTES].iter().rposition(|&it| it == b'\n').unwrap_or(0) + 1];
        let long = text.repeat(10);
        let (few, many) = (microseconds(&kept, text)?, microseconds(&kept, &long)?);
        let start = Instant::now();
        let _made = (kept.incremental)(&long);
        let speed = long.len() as f64 / 1e6 / start.elapsed().as_secs_f64();
        let items = (kept.collect)(&long) as f64;
        let size = heap::counting(|bytes| ((kept.incremental)(&long), bytes()).1 as f64 / items);
        table.row(input.name, [few, many, many / few, speed, size].map(|it| figure(it, 1)));
    }
    table.print("An edit");
    Ok(())
}

/// The mean time of an edit of `text`.
fn microseconds(kept: &Kept, text: &str) -> Result<f64> {
    let (mut edit, mut text, items) =
        ((kept.incremental)(text), text.to_owned(), (kept.collect)(text));
    let letters: Vec<_> =
        (0..text.len()).filter(|&at| text.as_bytes()[at].is_ascii_lowercase()).collect();
    let (mut random, mut seconds) = (Random::default(), 0.0);
    for _ in 0..PLACES {
        let at = *random.pick(&letters);
        let mut timed = |range: std::ops::Range<usize>, new: &str| {
            text.replace_range(range.clone(), new);
            let start = Instant::now();
            let count = edit(&text, Edit { range, length: new.len() });
            seconds += start.elapsed().as_secs_f64();
            count
        };
        timed(at..at, "x");
        ensure!(timed(at..at + 1, "") == items, "an edit and its undoing changed the items");
    }
    Ok(seconds * 1e6 / (2 * PLACES) as f64)
}
