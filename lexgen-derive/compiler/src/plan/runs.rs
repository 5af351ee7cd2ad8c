//! Picks the sets of bytes whose runs are guessed to be tokens.
//!
//! They are the sets on which a matching state stays as it is: first that of the names, and then
//! those of white space and of numbers, where these are tokens of their own.

use lexgen_tables::shortcut::MAX_RUNS;

use crate::automata::EntryId;

use super::block_index::{self, Guesses};
use super::byte_set::ByteSet;
use super::byte_view::ByteView;
use super::vector_test::VectorTest;

/// The sets that are tried, those of the states nearest the start.
const MOST_CANDIDATES: usize = 16;

/// The least [`worth`] that pays: half an alphabet of first letters.
pub(super) const LEAST_WORTH: usize = 13 * 26;

/// The runs of a mode, the names first. There are none where bitmaps would not pay. A format of
/// strings and numbers, such as JSON, is quicker without. So is text that goes on up to a delimiter:
/// its runs are long, and take turns with the delimiters in a way that a processor predicts.
pub(super) fn choose(view: &ByteView, entry: EntryId, gaps: ByteSet) -> Vec<ByteSet> {
    let mut candidates = Vec::new();
    for state in view.dfa.reachable(view.dfa.starts(entry)) {
        if candidates.len() < MOST_CANDIDATES && view.dfa.accepts(state) {
            let run = view.loop_bytes(state) & !gaps;
            if !run.is_empty() && !candidates.contains(&run) && VectorTest::new(run).is_some() {
                candidates.push(run);
            }
        }
    }
    let alone = |run| block_index::guesses(view, entry, &[run]);
    let names = candidates.iter().rev().filter(|run| !run.contains(b' '));
    let best = names.map(|&run| (run, worth(run, &alone(run)))).max_by_key(|&(_, worth)| worth);
    let Some((names, LEAST_WORTH..)) = best else { return Vec::new() };

    let (mut runs, mut taken) = (vec![names], names);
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

/// Roughly how many names are guessed right: the pairs of letters or digits that start one.
pub(super) fn worth(names: ByteSet, guesses: &Guesses) -> usize {
    let letters = names.bytes().filter(u8::is_ascii_alphanumeric).collect::<Vec<_>>();
    letters.iter().filter(|&&byte| guesses[usize::from(byte)].is_some()).count() * letters.len()
}
