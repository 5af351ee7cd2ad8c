//! The DFA as data.
//!
//! The transition table is compressed by row displacement with default rows: a state stores only
//! the edges in which it differs from its default state, and all rows are slid into one array.

use super::automaton::{Automaton, DEAD, State, Undecided};
use super::classes::{Classes, NEIGHBORS};
use super::context::{self, Candidate};
use super::goal::Goal;
use super::memo::{self, Memo};
use super::run;
use crate::scan::outcome::Match;
use crate::text::bytes::input::Input;
use crate::text::bytes::steps;

/// A state's verdict from this value on is an index into [`Tables::candidates`] plus this value.
const CONDITIONAL: u16 = 0x8000;
/// The verdict of a state that does not accept.
const REJECTS: u16 = u16::MAX;

/// The automaton of one enum. Numbers of more than a byte are little-endian.
pub struct Tables {
    /// The classes of symbols.
    pub classes: Classes,
    /// For each state: where its row starts in `edges` (4 bytes; 0 if it has no edges at all), its
    /// default state (2) and its verdict (2), which mostly is an action.
    pub states: &'static [[u8; 8]],
    /// For each cell: the state that owns it (2 bytes) and the target (2).
    pub edges: &'static [[u8; 4]],
    /// For each entry, the state to start in after each kind of neighbor.
    pub starts: &'static [[u8; 2]],
    /// The choices of states whose verdict depends on what follows, the strongest first.
    pub candidates: &'static [&'static [Candidate]],
    /// States 1 to this are those that can read an unbounded way past a match.
    pub overrun_states: State,
}

impl Tables {
    #[inline(always)]
    fn record(&self, state: State) -> u64 {
        u64::from_le_bytes(self.states[state as usize])
    }

    /// The interpreter for tables. It is not generic, so no user's crate has to compile it.
    #[inline(never)]
    pub(crate) fn scan(
        &'static self,
        entry: u16,
        input: &Input,
        start: usize,
        memo: Memo,
    ) -> Match {
        run::scan(self, entry, input, start, memo, |_| ())
    }

    #[inline(never)]
    fn choose(
        mut self: &'static Self,
        list: u16,
        input: &Input,
        at: usize,
    ) -> Result<Option<u16>, Undecided> {
        let candidates = self.candidates[usize::from(list)].iter().copied();
        context::choose(&mut self, candidates, input, at)
    }
}

impl Automaton for &'static Tables {
    #[inline(always)]
    fn classes(&self) -> &'static Classes {
        &self.classes
    }

    #[inline(always)]
    fn start_after(&mut self, entry: u16, neighbor: u8) -> State {
        u16::from_le_bytes(self.starts[entry as usize * NEIGHBORS + neighbor as usize]) as State
    }

    #[inline(always)]
    fn next(&mut self, mut state: State, class: u16) -> State {
        steps::count();
        while state != DEAD {
            let record = self.record(state);
            let edge = u32::from_le_bytes(self.edges[record as u32 as usize + class as usize]);
            if edge & 0xFFFF == state {
                return edge >> 16;
            }
            state = (record >> 32) as u16 as State;
        }
        DEAD
    }

    /// No load here waits for the one before, as those of moves do.
    #[inline(always)]
    fn stay(&self, state: State, bytes: &[u8], mut at: usize) -> usize {
        let (record, classes) = (self.record(state), self.classes.bytes);
        let verdict = (record >> 48) as u16;
        if verdict >= CONDITIONAL && verdict != REJECTS {
            return at;
        }
        let (row, own_edge) = (record as u32 as usize, state << 16 | state);
        while at < bytes.len()
            && (bytes[at] as usize) < classes.len()
            && u32::from_le_bytes(self.edges[row + classes[bytes[at] as usize] as usize])
                == own_edge
        {
            steps::count();
            at += 1;
        }
        at
    }

    #[inline(always)]
    fn can_go_on(&mut self, state: State) -> bool {
        self.record(state) as u32 != 0
    }

    #[inline(always)]
    fn accept(&mut self, state: State, input: &Input, at: usize) -> Result<Option<u16>, Undecided> {
        match (self.record(state) >> 48) as u16 {
            REJECTS => Ok(None),
            action @ ..CONDITIONAL => Ok(Some(action)),
            list => self.choose(list - CONDITIONAL, input, at),
        }
    }

    fn goal(&mut self, state: State) -> Goal {
        Goal::OfState(state)
    }

    #[inline]
    fn threads(&self, state: State) -> impl Iterator<Item = usize> {
        (1..=self.overrun_states).contains(&state).then(|| state as usize - 1).into_iter()
    }

    fn stay_threads(&self, threads: &[u64], bytes: &[u8], at: usize) -> usize {
        let mut threads = memo::members(threads);
        let only = threads.next().filter(|_| threads.next().is_none());
        only.map_or(at, |thread| self.stay(thread as State + 1, bytes, at))
    }

    fn step_threads(&mut self, threads: &[u64], bytes: &[u8], at: usize, next: &mut [u64]) {
        let (class, _) = self.classes.at(bytes, at);
        for thread in memo::members(threads) {
            let state = self.next(thread as State + 1, class);
            self.threads(state).for_each(|thread| memo::insert(next, thread));
        }
    }
}
