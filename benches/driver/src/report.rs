//! Markdown tables, padded so that they also read well in a terminal.

use std::collections::BTreeSet;
use std::iter;

use crate::inputs::REFERENCE;
use crate::race::Timings;
use crate::scanner::Contestant;

/// A table whose first column holds names, and whose other columns hold figures.
pub struct Table {
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(names: &str, figures: impl IntoIterator<Item = impl ToString>) -> Self {
        let mut table = Self { rows: Vec::new() };
        table.row(names, figures);
        table
    }

    pub fn row(&mut self, name: &str, figures: impl IntoIterator<Item = impl ToString>) {
        let figures = figures.into_iter().map(|figure| figure.to_string());
        let cells = iter::once(name.to_owned()).chain(figures);
        self.rows.push(cells.collect());
    }

    pub fn print(&self, title: &str) {
        println!("### {title}\n");
        let (header, body) = (&self.rows[0], &self.rows[1..]);
        if body.is_empty() {
            println!("No input here has that name.\n");
            return;
        }
        let widths: Vec<_> = (0..header.len()).map(|at| self.width(at)).collect();
        let mut rule: Vec<_> = widths.iter().map(|n| "-".repeat(n - 1) + ":").collect();
        rule[0] = "-".repeat(widths[0]);
        for row in [header, &rule].into_iter().chain(body) {
            print!("| {:<1$} |", row[0], widths[0]);
            for (cell, width) in row.iter().zip(&widths).skip(1) {
                print!(" {cell:>width$} |");
            }
            println!();
        }
        println!();
    }

    fn width(&self, column: usize) -> usize {
        let cells = self.rows.iter().map(|row| row[column].chars().count());
        cells.fold(3, usize::max)
    }
}

/// A figure with `decimals` places, or an empty cell.
pub fn figure(value: impl Into<Option<f64>>, decimals: usize) -> String {
    value.into().map_or_else(String::new, |value| format!("{value:.decimals$}"))
}

/// The contestants that have a time in any of `outcomes`.
fn contestants(outcomes: &[Timings]) -> BTreeSet<Contestant> {
    let all = outcomes.iter().flat_map(|outcome| outcome.times.keys());
    all.copied().collect()
}

/// The geometric mean of lexgen's ratio to `rival`, if both ran on every reference input.
fn mean_ratio(outcomes: &[Timings], rival: Contestant) -> Option<f64> {
    let ratios = REFERENCE.iter().map(|corpus| {
        let outcome = outcomes.iter().find(|it| it.name == corpus.name)?;
        outcome.ratio(Contestant::Lexgen, rival)
    });
    Some(geometric_mean(&ratios.collect::<Option<Vec<_>>>()?))
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64)
}

/// lexgen's ratio to a rival over several inputs.
pub struct Summary {
    /// The geometric mean.
    pub mean: f64,
    pub worst: f64,
    pub worst_input: &'static str,
}

impl Summary {
    pub fn new(outcomes: &[Timings], rival: Contestant) -> Option<Self> {
        let ratio = |it: &Timings| Some((it.ratio(Contestant::Lexgen, rival)?, it.name));
        let ratios: Vec<_> = outcomes.iter().map(ratio).collect::<Option<_>>()?;
        let &(worst, worst_input) = ratios.iter().min_by(|a, b| a.0.total_cmp(&b.0))?;
        let mean = geometric_mean(&Vec::from_iter(ratios.iter().map(|&(ratio, _)| ratio)));
        Some(Self { mean, worst, worst_input })
    }
}

/// Prints the mean and the worst case, if there are several `outcomes`. `rows` says what they are.
pub fn print_summary(rows: &str, outcomes: &[Timings]) {
    if let (count @ 2.., Some(summary)) =
        (outcomes.len(), Summary::new(outcomes, Contestant::Logos))
    {
        let Summary { mean, worst, worst_input } = summary;
        println!(
            "lexgen / logos over the {count} {rows}: geometric mean **{mean:.2}**, \
             worst **{worst:.2}** ({worst_input})\n"
        );
    }
}

/// Prints the speeds of `contestants`, and the first of each of `pairs` relative to the second.
pub fn print_table(
    title: &str,
    outcomes: &[Timings],
    contestants: &[Contestant],
    pairs: &[(Contestant, Contestant)],
) {
    let speeds = contestants.iter().map(|it| format!("{it} MB/s"));
    let ratios = pairs.iter().map(|(first, second)| format!("{first} / {second}"));
    let mut table = Table::new("Input", iter::once("kB".to_owned()).chain(speeds).chain(ratios));
    for outcome in outcomes {
        let size = iter::once((outcome.bytes / 1000).to_string());
        let speeds = contestants.iter().map(|it| figure(outcome.megabytes_per_second(*it), 1));
        let ratios = pairs.iter().map(|&(first, second)| figure(outcome.ratio(first, second), 2));
        table.row(outcome.name, size.chain(speeds).chain(ratios));
    }
    table.print(title);
}

/// Prints each contestant's speed and lexgen's ratio to the others, then the mean ratio to logos.
pub fn print_speeds(title: &str, outcomes: &[Timings]) {
    let all = Vec::from_iter(contestants(outcomes));
    let rivals = all.iter().filter(|it| **it != Contestant::Lexgen);
    let pairs: Vec<_> = rivals.map(|&rival| (Contestant::Lexgen, rival)).collect();
    print_table(title, outcomes, &all, &pairs);
    if let Some(mean) = mean_ratio(outcomes, Contestant::Logos) {
        let names = REFERENCE.map(|corpus| corpus.name).join(", ");
        println!("Geometric mean of lexgen / logos over {names}: **{mean:.2}**\n");
    }
}
