//! The DFA as data, and single moves of it.
//!
//! The transition table is compressed by row displacement with default rows: a state stores only
//! the edges in which it differs from its default state, and all rows are slid into one array.

use super::classes::{Classes, EDGE};
use super::input::Input;
use super::steps;

/// The state from which nothing can match.
pub const DEAD: u16 = 0;
/// The number of ways in which the symbol before a start can look.
const NEIGHBORS: usize = 6;
/// A state's verdict from this value on is an index into [`Tables::candidates`] plus this value.
const CONDITIONAL: u16 = 0x8000;
/// The verdict of a state that does not accept.
const REJECTS: u16 = u16::MAX;

/// The automaton of one enum. Numbers of more than a byte are little-endian.
pub struct Tables<'a> {
    /// The classes of symbols.
    pub classes: Classes<'a>,
    /// For each state: where its row starts in `edges` (4 bytes; 0 if it has no edges at all), its
    /// default state (2) and its verdict (2), which mostly is an action.
    pub states: &'a [[u8; 8]],
    /// For each cell: the state that owns it (2 bytes) and the target (2).
    pub edges: &'a [[u8; 4]],
    /// For each entry, the state to start in after each kind of neighbor. The modes come first,
    /// then the entries for context.
    pub starts: &'a [[u8; 2]],
    /// The choices of states whose verdict depends on what follows, the strongest first.
    pub candidates: &'a [&'a [Candidate<'a>]],
    /// States 1 to this are those that can read an unbounded way past a match.
    pub overrun_states: u16,
}

/// An action that applies if what follows allows it.
pub struct Candidate<'a> {
    /// The action.
    pub action: u16,
    /// A bit for each neighbor that may come next.
    pub before: u8,
    /// What else must hold.
    pub conditions: &'a [Condition],
}

/// Lookahead.
pub enum Condition {
    /// This entry matches what follows.
    Matches(u16),
    /// This entry does not.
    Fails(u16),
}

/// The answer depends on input that has yet to arrive.
pub struct Undecided;

impl Tables<'_> {
    #[inline(always)]
    fn state(&self, state: u16) -> u64 {
        u64::from_le_bytes(self.states[state as usize])
    }

    /// The state in which `entry` starts at `at`.
    #[inline]
    pub(crate) fn start(&self, entry: u16, input: &[u8], at: usize) -> u16 {
        let neighbor = self.classes.neighbor_before(input, at);
        u16::from_le_bytes(self.starts[usize::from(entry) * NEIGHBORS + usize::from(neighbor)])
    }

    /// The state after reading a symbol of `class`.
    #[inline(always)]
    pub(crate) fn next(&self, mut state: u16, class: u16) -> u16 {
        steps::count();
        while state != DEAD {
            let record = self.state(state);
            let edge = u32::from_le_bytes(self.edges[record as u32 as usize + class as usize]);
            if edge as u16 == state {
                return (edge >> 16) as u16;
            }
            state = (record >> 32) as u16;
        }
        DEAD
    }

    /// The state and the position after reading the symbol at `at`. The end leads nowhere.
    #[inline(always)]
    pub(crate) fn step(&self, state: u16, input: &[u8], at: usize) -> (u16, usize) {
        if at >= input.len() {
            return (DEAD, at);
        }
        let (class, length) = self.classes.at(input, at);
        (self.next(state, class), at + length)
    }

    /// Whether some symbol leads on from `state`.
    #[inline]
    pub(crate) fn can_go_on(&self, state: u16) -> bool {
        self.state(state) as u32 != 0
    }

    /// The action for a match that ends in `state` at `at`.
    #[inline(always)]
    pub(crate) fn accept(
        &self,
        state: u16,
        input: &Input,
        at: usize,
    ) -> Result<Option<u16>, Undecided> {
        match (self.state(state) >> 48) as u16 {
            REJECTS => Ok(None),
            action @ ..CONDITIONAL => Ok(Some(action)),
            list => self.choose(self.candidates[usize::from(list - CONDITIONAL)], input, at),
        }
    }

    fn choose(
        &self,
        candidates: &[Candidate],
        input: &Input,
        at: usize,
    ) -> Result<Option<u16>, Undecided> {
        for candidate in candidates {
            if self.allows(candidate, input, at)? {
                return Ok(Some(candidate.action));
            }
        }
        Ok(None)
    }

    fn allows(&self, candidate: &Candidate, input: &Input, at: usize) -> Result<bool, Undecided> {
        let mut verdict = Ok(true);
        if candidate.before.count_ones() < NEIGHBORS as u32 {
            match self.classes.neighbor_at(input.bytes(), at) {
                EDGE if input.is_unknown(at) => verdict = Err(Undecided),
                next if candidate.before & 1 << next == 0 => return Ok(false),
                _ => {}
            }
        }
        for condition in candidate.conditions {
            let (entry, wanted) = match *condition {
                Condition::Matches(entry) => (entry, true),
                Condition::Fails(entry) => (entry, false),
            };
            match self.matches_prefix(entry, input, at) {
                Ok(matches) if matches != wanted => return Ok(false),
                Ok(_) => {}
                Err(Undecided) => verdict = Err(Undecided),
            }
        }
        verdict
    }

    /// Whether `entry` matches some text that starts at `at`.
    fn matches_prefix(&self, entry: u16, input: &Input, mut at: usize) -> Result<bool, Undecided> {
        let mut state = self.start(entry, input.bytes(), at);
        while state != DEAD {
            if self.accept(state, input, at)?.is_some() {
                return Ok(true);
            } else if input.is_unknown(at) {
                return Err(Undecided);
            }
            (state, at) = self.step(state, input.bytes(), at);
        }
        Ok(false)
    }

    /// The end of the longest match of `entry` from `at` that goes no further than `limit`.
    pub(crate) fn longest(
        &self,
        entry: u16,
        input: &Input,
        mut at: usize,
        limit: usize,
    ) -> Option<usize> {
        let mut state = self.start(entry, input.bytes(), at);
        let mut end = None;
        while state != DEAD && at <= limit {
            if let Ok(Some(_)) = self.accept(state, input, at) {
                end = Some(at);
            }
            (state, at) = self.step(state, input.bytes(), at);
        }
        end
    }

    /// Where the token ends in a match of `head` and then `tail` from `start` to `end`: after the
    /// longest head whose tail matches. Each shorter head that has to be tried costs another pass.
    pub fn split(&self, head: u16, tail: u16, input: &Input, start: usize, end: usize) -> usize {
        let mut limit = end;
        while let Some(middle) = self.longest(head, input, start, limit) {
            if self.longest(tail, input, middle, end) == Some(end) {
                return middle;
            }
            limit = middle - 1;
        }
        unreachable!("the rule matched, so its two parts do")
    }
}
