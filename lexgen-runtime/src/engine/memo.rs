//! Reps's memo of failed (state, position) pairs, which keeps backing up linear.
//!
//! A scan that reads far past its last match and then fails has proved that each state it passed
//! through fails from there. Those pairs lie on one path of the DFA, so it is enough to keep the
//! first and step it forward with the input. The memo is therefore a position and a set of states,
//! of a size known at compile time. A later scan stops as soon as it meets one of those paths.

use super::tables::{DEAD, Tables};

/// A scan may read this many bytes past its last match without the memo hearing of it.
pub const FREE_OVERRUN: usize = 32;

/// Room for a bit per tracked state.
pub trait StateSet: Copy + AsMut<[u64]> + Send + Sync + Unpin + 'static {
    /// No state.
    const EMPTY: Self;
}

impl<const WORDS: usize> StateSet for [u64; WORDS] {
    const EMPTY: Self = [0; WORDS];
}

/// States from which no match can be reached, reading on from one position.
#[derive(Clone, Copy)]
pub struct Memo<States> {
    /// That position, or 0 if there are no such states.
    pub at: usize,
    pub states: States,
}

impl<States: StateSet> Memo<States> {
    pub const EMPTY: Self = Self { at: 0, states: States::EMPTY };

    /// Whether a scan has to look out for known failures.
    #[inline(always)]
    pub fn is_active(&self) -> bool {
        size_of::<States>() > 0 && self.at != 0
    }
}

impl Memo<&mut [u64]> {
    /// Whether `state` is known to fail from `at`.
    #[inline]
    pub fn knows(&self, state: u16, at: usize) -> bool {
        let bit = usize::from(state - 1);
        at == self.at && self.states.get(bit / 64).is_some_and(|word| word >> (bit % 64) & 1 == 1)
    }

    /// Steps the states forward to `to`, if that lies ahead.
    pub fn advance(&mut self, to: usize, tables: &Tables, input: &[u8], scratch: &mut [u64]) {
        while self.at != 0 && self.at < to {
            let (class, length) = tables.classes.at(input, self.at);
            scratch.fill(0);
            let mut any = false;
            for (number, &word) in self.states.iter().enumerate() {
                let mut left = word;
                while left != 0 {
                    let state = number * 64 + left.trailing_zeros() as usize + 1;
                    any |= track(scratch, tables.next(state as u16, class), tables);
                    left &= left - 1;
                }
            }
            self.states.copy_from_slice(scratch);
            self.at = if any { self.at + length } else { 0 };
        }
    }

    /// Notes that nothing matches beyond the match that ended in `state` at `end`.
    pub fn learn(
        &mut self,
        state: u16,
        end: usize,
        tables: &Tables,
        input: &[u8],
        scratch: &mut [u64],
    ) {
        let (mut state, mut at) = tables.step(state, input, end);
        while state != DEAD && at < self.at {
            (state, at) = tables.step(state, input, at);
        }
        self.advance(at, tables, input, scratch);
        if track(self.states, state, tables) {
            self.at = at;
        }
    }
}

/// Adds `state` to `states`, unless it is one that fails or matches within a bounded way anyhow.
fn track(states: &mut [u64], state: u16, tables: &Tables) -> bool {
    let is_tracked = (1..=tables.overrun_states).contains(&state);
    if is_tracked {
        let bit = usize::from(state - 1);
        states[bit / 64] |= 1 << (bit % 64);
    }
    is_tracked
}
