//! The search for a closer that is a pattern: a string with a regular expression on either side.
//!
//! A string search gives the occurrences of the string, in order. Each side is a DFA that is run from
//! many starts at once, with one *thread* for each state that some start has led to:
//!
//! - The side before the string starts at every offset, and is brought up to each occurrence.
//! - The side after it starts behind each occurrence at which the first side matches.
//!
//! Runs that meet in a state are merged, so each side reads each symbol once for each of its states
//! at most. The threads that match first after the string win, and go on alone to their longest match.

use lexgen_tables::closer::{AFTER_STRING, BEFORE_STRING};
use lexgen_tables::dfa::{DEAD, DfaTables, State};

use crate::scan::interpreter::automaton::{Automaton, Undecided};
use crate::scan::interpreter::dfa::TableDfa;
use crate::text::Span;
use crate::text::bytes::input::Input;
use crate::text::bytes::two_way::{Needle, TwoWay};

/// A state of a side's DFA, and the earliest offset at which a closer that is in that state can start.
pub type Thread = [usize; 2];

/// How far the search has got.
pub struct PatternSearch {
    string: TwoWay,
    before: Side,
    after: Side,
    /// The longest match of the winning threads so far.
    longest: Option<Span>,
}

/// The runs of one side. Their threads are the first `count` of a list that is kept elsewhere.
struct Side {
    /// The offset up to which they have read.
    at: usize,
    count: usize,
}

impl PatternSearch {
    /// A search from `at` on.
    #[inline]
    pub fn new(at: usize) -> Self {
        let side = || Side { at, count: 0 };
        Self { string: TwoWay::new(at), before: side(), after: side(), longest: None }
    }

    /// After a successful search, the offset up to which it has read. The end of the input counts as
    /// a byte.
    #[inline]
    pub fn read_end(&self) -> usize {
        self.after.at + 1
    }

    /// Searches on, and returns the closer once `input` decides it.
    pub fn advance(
        &mut self,
        needle: Needle<impl Fn(usize) -> u8 + Copy>,
        sides: &DfaTables,
        input: Input,
        threads: &mut [Thread],
    ) -> Option<Span> {
        let (before, after) = threads.split_at_mut(threads.len() / 2);
        let mut dfa = TableDfa::new(sides);
        loop {
            if self.longest.is_none() {
                // While a thread may be about to win, the string search must not run ahead of it.
                let limit = if self.after.count == 0 { input.bytes.len() } else { self.after.at };
                if let Some(found) = self.string.find(needle, &input.bytes[..limit]) {
                    if let Some(start) =
                        self.before.start_of_match(dfa, before, input, found).ok()?
                    {
                        self.after.at = found + needle.length;
                        let state = dfa.start(AFTER_STRING, input.bytes, self.after.at);
                        self.after.add(after, state, start);
                    }
                    self.string.pass_occurrence(needle);
                    continue;
                } else if self.after.count == 0 {
                    return None;
                }
            }
            let matching = self.after.matching(dfa, after, input).ok()?;
            match (earliest_start(matching), &mut self.longest) {
                (None, _) => {}
                (Some(_), Some(longest)) => longest.end = self.after.at,
                (Some(start), None) => {
                    self.after.count = matching.len();
                    self.longest = Some(start..self.after.at);
                }
            }
            let mut states = after[..self.after.count].iter().map(|&[state, _]| state as State);
            if input.is_unknown(self.after.at) && states.any(|state| dfa.can_go_on(state)) {
                return None;
            }
            self.after.step(dfa, after, input.bytes);
            if self.after.count == 0 && self.longest.is_some() {
                return self.longest.clone();
            }
        }
    }
}

impl Side {
    /// Brings the side before the string up to `end`, with a new run at each symbol. Returns the
    /// earliest start of a match that ends there.
    #[inline]
    fn start_of_match(
        &mut self,
        mut dfa: TableDfa<false>,
        threads: &mut [Thread],
        input: Input,
        end: usize,
    ) -> Result<Option<usize>, Undecided> {
        while self.at <= end {
            self.add(threads, dfa.start(BEFORE_STRING, input.bytes, self.at), self.at);
            if self.at == end {
                return Ok(earliest_start(self.matching(dfa, threads, input)?));
            }
            self.step(dfa, threads, input.bytes);
        }
        // An empty string occurs inside a character too.
        Ok(None)
    }

    /// Adds a run that is in `state`, or merges it with the one that is there already.
    #[inline]
    fn add(&mut self, threads: &mut [Thread], state: State, start: usize) {
        match threads[..self.count].iter_mut().find(|[other, _]| *other == state as usize) {
            Some([_, earliest]) => *earliest = start.min(*earliest),
            None if state == DEAD => {}
            None => {
                threads[self.count] = [state as usize, start];
                self.count += 1;
            }
        }
    }

    /// Moves all threads over the next symbol. At the end of `bytes` they all die.
    #[inline]
    fn step(&mut self, mut dfa: TableDfa<false>, threads: &mut [Thread], bytes: &[u8]) {
        let count = core::mem::take(&mut self.count);
        if self.at < bytes.len() {
            let (class, length) = dfa.classes().at(bytes, self.at);
            for index in 0..count {
                let [state, start] = threads[index];
                self.add(threads, dfa.next_state(state as State, class), start);
            }
            self.at += length;
        }
    }

    /// Moves the threads that match here to the front, and returns them.
    #[inline]
    fn matching<'a>(
        &self,
        mut dfa: TableDfa<false>,
        threads: &'a mut [Thread],
        input: Input,
    ) -> Result<&'a [Thread], Undecided> {
        let mut found = 0;
        for index in 0..self.count {
            if dfa.accept(threads[index][0] as State, &input, self.at)?.is_some() {
                threads.swap(found, index);
                found += 1;
            }
        }
        Ok(&threads[..found])
    }
}

#[inline]
fn earliest_start(threads: &[Thread]) -> Option<usize> {
    threads.iter().map(|&[_, start]| start).min()
}
