//! The time of `Incremental::edit`, in a text and in one that is ten times as long.
//!
//! A letter is inserted before another at a random place and then removed, so no pair of edits is
//! near the previous pair. Only `edit` is timed, but shifting the rest of the text has emptied the
//! processor's caches first, as it would in an editor that keeps one string. After each pair, the
//! number of items must be what it was before.

use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use harness::Grammar;
use shapes::Editor;

use super::{Bench, Section};
use crate::heap;
use crate::inputs::{self, PYTHON, REFERENCE, SHAPES};
use crate::random::Random;
use crate::report::{Table, figure};

pub const SECTION: Section = Section { name: "edit", run };

const SHORT_BYTES: usize = 200_000;
const PLACES: u32 = 1000;

fn run(bench: &Bench) -> Result<()> {
    let mut inputs =
        inputs::load(REFERENCE.iter().chain([&PYTHON]).chain(&SHAPES[..1]), &bench.filter)?;
    inputs.retain(|input| input.grammar != Grammar::Json || input.name == "json-geo");
    let columns = ["µs in 0.2 MB", "µs in 2 MB", "Growth", "MB/s to make", "bytes an item"];
    let mut table = Table::new("Input", columns);
    for input in &inputs {
        let storage = (bench.lexgen.storage)(input.grammar).expect("its tokens borrow nothing");
        let text = first_lines(input.texts[0].as_str());
        let long = text.repeat(10);
        let microseconds = |text| -> Result<f64> {
            Ok(mean_time((storage.incremental)(text).as_mut(), text)?.as_secs_f64() * 1e6)
        };
        let (few, many) = (microseconds(text)?, microseconds(&long)?);
        let start = Instant::now();
        let _made = (storage.incremental)(&long);
        let speed = long.len() as f64 / 1e6 / start.elapsed().as_secs_f64();
        let items = (storage.collect)(&long) as f64;
        let size = heap::counting(|bytes| ((storage.incremental)(&long), bytes()).1 as f64 / items);
        table.row(input.name, [few, many, many / few, speed, size].map(|it| figure(it, 1)));
    }
    table.print("An edit");
    Ok(())
}

/// The whole lines within the first [`SHORT_BYTES`] of `text`.
pub fn first_lines(text: &str) -> &str {
    let head = &text.as_bytes()[..SHORT_BYTES.min(text.len())];
    &text[..head.iter().rposition(|&byte| byte == b'\n').map_or(0, |at| at + 1)]
}

/// The mean time of an edit of `text`, whose items `editor` holds.
pub fn mean_time(editor: &mut dyn Editor, text: &str) -> Result<Duration> {
    let items = editor.count();
    let mut text = text.to_owned();
    let letters: Vec<_> =
        (0..text.len()).filter(|&at| text.as_bytes()[at].is_ascii_lowercase()).collect();
    let mut random = Random::default();
    let mut total = Duration::ZERO;
    for _ in 0..PLACES {
        let at = *random.pick(&letters);
        for (range, new) in [(at..at, "x"), (at..at + 1, "")] {
            text.replace_range(range.clone(), new);
            let start = Instant::now();
            editor.edit(&text, range, new.len());
            total += start.elapsed();
        }
        ensure!(editor.count() == items, "an edit and its undoing changed the items");
    }
    Ok(total / (2 * PLACES))
}
