//! Picks the sets of bytes whose runs are speculated to be tokens.
//!
//! They are the sets on which a matching state stays as it is: first that of the identifiers, and then
//! those of white space and of numbers, where these are tokens of their own.

use lexgen_tables::shortcut::MAX_RUNS;

use crate::automata::EntryId;

use super::byte_set::ByteSet;
use super::byte_view::ByteView;
use super::speculation::{self, SpeculationRow};
use super::vector_test::VectorTest;

/// The most sets that are tried. They are taken from the states nearest the start.
const MAX_CANDIDATES: usize = 16;

/// The least [`worth`] at which bitmaps pay: half an alphabet of first letters.
pub(super) const MIN_WORTH: usize = 13 * 26;

/// The sets for the mode `entry`, that of the identifiers first, or none if bitmaps would not pay.
///
/// A format of strings and numbers, such as JSON, is quicker without bitmaps. So is text that goes on
/// up to a delimiter: its runs are long, and alternate with the delimiters in a way that a processor
/// predicts.
pub(super) fn choose(view: &ByteView, entry: EntryId, skipped: ByteSet) -> Vec<ByteSet> {
    let mut candidates = Vec::new();
    for state in view.dfa.reachable(view.dfa.starts(entry)) {
        if candidates.len() < MAX_CANDIDATES && view.dfa.accepts(state) {
            let run = view.loop_bytes(state) & !skipped;
            if !run.is_empty() && !candidates.contains(&run) && VectorTest::new(run).is_some() {
                candidates.push(run);
            }
        }
    }
    let alone = |run| speculation::row(view, entry, &[run]);
    let identifiers = candidates.iter().rev().filter(|run| !run.contains(b' '));
    let best =
        identifiers.map(|&run| (run, worth(run, &alone(run)))).max_by_key(|&(_, worth)| worth);
    let Some((identifiers, MIN_WORTH..)) = best else { return Vec::new() };

    let (mut runs, mut taken) = (vec![identifiers], identifiers);
    for common in *b" \n0" {
        let fits = |&&run: &&ByteSet| {
            run.contains(common)
                && (run & taken).is_empty()
                && alone(run)[usize::from(common)].is_some()
        };
        if let Some(&run) = candidates.iter().find(fits).filter(|_| runs.len() < MAX_RUNS) {
            runs.push(run);
            taken = taken | run;
        }
    }
    runs
}

/// A rough measure of how many `identifiers` the speculations of `row` get right: the number of pairs
/// of letters or digits that start one.
pub(super) fn worth(identifiers: ByteSet, row: &SpeculationRow) -> usize {
    let letters = identifiers.bytes().filter(u8::is_ascii_alphanumeric).collect::<Vec<_>>();
    letters.iter().filter(|&&byte| row[usize::from(byte)].is_some()).count() * letters.len()
}
