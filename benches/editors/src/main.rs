//! The time of an edit in a rope and in one ten times as long, and the memory for each item.
//!
//! ```sh
//! cargo run --release --manifest-path benches/Cargo.toml -p editors          # every input
//! cargo run --release --manifest-path benches/Cargo.toml -p editors -- js c  # some of them
//! ```
//!
//! A letter is inserted before another at a random place and then removed. Only the calls of lexgen are
//! timed, not those of the rope. The two ropes take turns, with new places in each round, and the best
//! round of each counts. At the end the items must be those of a fresh lexer. The memory is what
//! dropping them frees then, so it includes whatever the edits have left behind.

#[path = "../../../examples/grammars"]
mod grammars {
    pub mod c;
    pub mod js;
    pub mod json;
    pub mod python;
    pub mod rust;
    pub mod sql;
}
#[path = "../../../examples/servers/src/lib.rs"]
mod rope_text;

use std::env;
use std::time::{Duration, Instant};

use anyhow::{Result, bail, ensure};
use driver::toolkit::{Filter, PYTHON, REFERENCE, Random, SHAPES, Table};
use driver::toolkit::{counting, figure, first_lines, load};
use harness::Grammar;
use lexgen_runtime::{Error, Incremental, Lexer, LineIndex, Streamable};
use rope_text::RopeText;
use ropey::Rope;

const ROUNDS: usize = 9;
const PLACES: u32 = 1000;

trait Subject: Streamable<Input = str, Failure = Error, State = ()> + PartialEq {}

impl<T: Streamable<Input = str, Failure = Error, State = ()> + PartialEq> Subject for T {}

struct Document<T: Subject> {
    rope: Rope,
    tokens: Incremental<T>,
    lines: LineIndex,
    /// The offsets of the lower-case letters.
    letters: Vec<usize>,
    /// The least mean time of an edit in any round, for the tokens and for the lines.
    best: [Duration; 2],
}

impl<T: Subject> Document<T> {
    fn new(text: &str) -> Self {
        let rope = Rope::from_str(text);
        let letters = text.match_indices(|c: char| c.is_ascii_lowercase());
        Self {
            tokens: Incremental::from_chunks(&RopeText(&rope)),
            lines: LineIndex::new(text),
            letters: letters.map(|(at, _)| at).collect(),
            best: [Duration::MAX; 2],
            rope,
        }
    }

    fn run_round(&mut self, random: &mut Random) {
        let mut totals = [Duration::ZERO; 2];
        for _ in 0..PLACES {
            let at = *random.pick(&self.letters);
            let character = self.rope.byte_to_char(at);
            for (removed, new) in [(0, "x"), (1, "")] {
                self.rope.remove(character..character + removed);
                self.rope.insert(character, new);
                let start = Instant::now();
                self.tokens.edit_chunks(&RopeText(&self.rope), at..at + removed, new.len());
                let middle = Instant::now();
                self.lines.edit(at..at + removed, new);
                totals = [totals[0] + (middle - start), totals[1] + middle.elapsed()];
            }
        }
        self.best = [0, 1].map(|it| self.best[it].min(totals[it] / (2 * PLACES)));
    }
}

/// The figures of one row.
fn measure<T: Subject>(text: &str) -> Result<Vec<f64>> {
    let (long_text, mut random) = (text.repeat(10), Random::default());
    let (mut short, mut long) = (Document::<T>::new(text), Document::<T>::new(&long_text));
    for _ in 0..ROUNDS {
        short.run_round(&mut random);
        long.run_round(&mut random);
    }
    let fresh: Vec<_> = Lexer::<T>::new(&long_text).spanned().collect();
    let is_right = long.tokens.iter().eq(fresh.iter().map(|(item, span)| (item, span.clone())));
    ensure!(is_right, "the edits and their undoing changed the items");

    let mut figures = Vec::new();
    for (short, long) in short.best.into_iter().zip(long.best) {
        let [short, long] = [short, long].map(|time| time.as_secs_f64() * 1e6);
        figures.extend([short, long, long / short]);
    }
    // The longer text repeats itself, so it would have fewer different states for each item.
    let items = short.tokens.len();
    let freed = counting(|growth| {
        drop(short.tokens);
        growth().wrapping_neg()
    });
    figures.push(freed as f64 / items as f64);
    Ok(figures)
}

fn main() -> Result<()> {
    let filter = Filter { words: env::args().skip(1).collect() };
    let times = ["µs in 0.2 MB", "µs in 2 MB", "Growth"];
    let mut tokens = Table::new("Input", times.iter().chain(&["Bytes an item"]));
    let mut lines = Table::new("Input", times);
    for input in load(REFERENCE[..4].iter().chain([&PYTHON]).chain(&SHAPES[..1]), &filter)? {
        let text = first_lines(input.texts[0].as_str());
        let figures = match input.grammar {
            Grammar::C => measure::<grammars::c::Token>(text),
            Grammar::Js => measure::<grammars::js::Token>(text),
            Grammar::Json => measure::<grammars::json::Token>(text),
            Grammar::Python => measure::<grammars::python::Token>(text),
            Grammar::Rust => measure::<grammars::rust::Token>(text),
            Grammar::Sql => measure::<grammars::sql::Token>(text),
            _ => bail!("the grammar of {} is not compiled here", input.name),
        }?;
        let cells: Vec<_> = figures.into_iter().map(|it| figure(it, 1)).collect();
        tokens.row(input.name, cells[..3].iter().chain(&cells[6..]));
        lines.row(input.name, &cells[3..6]);
    }
    tokens.print("`Incremental::edit_chunks`");
    lines.print("`LineIndex::edit`");
    Ok(())
}
