//! Reps's memo of failed (state, position) pairs, which keeps backtracking linear.
//!
//! A scan that reads far past its last match and then fails has proved that each state it passed
//! through fails from there. Those pairs lie on one path of the DFA, so it is enough to keep the
//! first and step it forward with the input. The memo is therefore a position and a set of
//! [threads](Automaton::threads), of a size known at compile time. A later scan stops as soon as it
//! meets those paths.

use lexgen_tables::dfa::{DEAD, State};

use super::automaton::Automaton;
use crate::text::Span;

/// A scan may backtrack this many bytes without recording its failure. A bounded distance keeps the
/// time linear, and spares ordinary tokens the memo.
pub const FREE_BACKTRACK: usize = 32;

/// Threads from which no match can be reached, reading on from one position.
#[derive(Clone, Copy)]
pub struct Failures<Bits> {
    /// The position from which the threads fail, or 0 if there are none.
    pub at: usize,
    /// A bit for each thread.
    pub threads: Bits,
}

/// The known [`Failures`] during one scan, together with working space.
pub struct Memo<'a> {
    known: Paths<'a>,
    /// A copy of `known` that moves on with the scan. `known` itself must stay at the start of the
    /// token, since the next scan may start anywhere after that.
    probe: Paths<'a>,
    scratch: &'a mut [u64],
}

/// A borrowed [`Failures`], whatever holds its bits.
struct Paths<'a> {
    at: &'a mut usize,
    threads: &'a mut [u64],
}

impl<'a> Memo<'a> {
    /// A memo of the `known` failures. `probe` and `scratch` are working space of the same size. What
    /// `probe` holds does not matter. `scratch` has to be all zeros, and is left so.
    #[inline(always)]
    pub fn new<Bits: AsMut<[u64]>>(
        known: &'a mut Failures<Bits>,
        probe: &'a mut Failures<Bits>,
        scratch: &'a mut Bits,
    ) -> Self {
        Self { known: Paths::of(known), probe: Paths::of(probe), scratch: scratch.as_mut() }
    }

    /// Whether there may be failures ahead. They are brought up to date only when a scan needs them.
    #[inline(always)]
    pub fn has_failures(&self) -> bool {
        *self.known.at != 0
    }

    /// Steps the known failures forward to `at`, where a scan starts. Returns whether any are left.
    #[inline(always)]
    pub fn begin_scan(&mut self, automaton: &mut impl Automaton, bytes: &[u8], at: usize) -> bool {
        self.known.advance(automaton, bytes, at, self.scratch);
        self.probe.threads.copy_from_slice(self.known.threads);
        *self.probe.at = *self.known.at;
        self.has_failures()
    }

    /// Whether the scan, now in `state` at `at`, is known to fail from there.
    #[inline]
    pub fn is_known_failure(
        &mut self,
        automaton: &mut impl Automaton,
        state: State,
        bytes: &[u8],
        at: usize,
    ) -> bool {
        self.probe.advance(automaton, bytes, at, self.scratch);
        let has = |thread: usize| self.probe.threads[thread / 64] >> (thread % 64) & 1 == 1;
        let mut threads = automaton.threads(state);
        *self.probe.at == at && threads.next().is_some_and(has) && threads.all(has)
    }

    /// Records that `entry` matches nothing longer than the text `matched`. The automaton is run again,
    /// up to the first position past the match at which the known failures can also be put.
    #[cold]
    pub fn record_failure(
        &mut self,
        automaton: &mut impl Automaton,
        entry: u16,
        bytes: &[u8],
        matched: Span,
    ) {
        let (mut state, mut at) = (automaton.start(entry, bytes, matched.start), matched.start);
        while state != DEAD && (at <= matched.end || at < *self.known.at) {
            (state, at) = automaton.step(state, bytes, at);
        }
        self.known.advance(automaton, bytes, at, self.scratch);
        for thread in automaton.threads(state) {
            insert(self.known.threads, thread);
            *self.known.at = at;
        }
    }
}

impl<'a> Paths<'a> {
    #[inline(always)]
    fn of(failures: &'a mut Failures<impl AsMut<[u64]>>) -> Self {
        Self { at: &mut failures.at, threads: failures.threads.as_mut() }
    }

    /// Steps the threads forward to the offset `to`, if that lies ahead. If all of them die on the
    /// way, the position becomes 0.
    #[inline(never)]
    fn advance(
        &mut self,
        automaton: &mut impl Automaton,
        bytes: &[u8],
        to: usize,
        scratch: &mut [u64],
    ) {
        while (1..to).contains(self.at) {
            *self.at = automaton.skip_thread_loop(self.threads, &bytes[..to - 1], *self.at);
            automaton.step_threads(self.threads, bytes, *self.at, scratch);
            let mut any = 0;
            for (word, next) in self.threads.iter_mut().zip(&mut *scratch) {
                *word = core::mem::take(next);
                any |= *word;
            }
            *self.at =
                if any == 0 { 0 } else { *self.at + automaton.classes().at(bytes, *self.at).1 };
        }
    }
}

/// The members of the bit set `bits`, in ascending order.
pub fn members(bits: &[u64]) -> impl Iterator<Item = usize> {
    bits.iter().enumerate().flat_map(|(number, &word)| ones(word).map(move |bit| number * 64 + bit))
}

/// The positions of the bits that are set in `word`, in ascending order.
#[inline]
pub fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let lowest = word.trailing_zeros() as usize;
        word &= word.checked_sub(1)?;
        Some(lowest)
    })
}

/// Adds `member` to the bit set `bits`.
#[inline]
pub fn insert(bits: &mut [u64], member: usize) {
    bits[member / 64] |= 1 << (member % 64);
}
