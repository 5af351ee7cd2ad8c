//! Reps's memo of failed (state, position) pairs, which keeps backing up linear.
//!
//! A scan that reads far past its last match and then fails has proved that each state it passed
//! through fails from there. Those pairs lie on one path of the DFA, so it is enough to keep the
//! first and step it forward with the input. The memo is therefore a position and a set of
//! [threads](Automaton::threads), of a size known at compile time. A later scan stops as soon as it
//! meets those paths.

use lexgen_tables::dfa::{DEAD, State};

use super::automaton::Automaton;
use crate::text::Span;

/// A scan may read this many bytes past its last match without the memo hearing of it.
pub const FREE_OVERRUN: usize = 32;

/// Threads from which no match can be reached, reading on from one position.
#[derive(Clone, Copy)]
pub struct Failures<Bits> {
    /// That position, or 0 if there are no such threads.
    pub at: usize,
    /// A bit for each thread.
    pub threads: Bits,
}

/// The known failures, with room to work in.
pub struct Memo<'a> {
    known: Paths<'a>,
    /// A copy that runs ahead with the scan.
    probe: Paths<'a>,
    scratch: &'a mut [u64],
}

struct Paths<'a> {
    at: &'a mut usize,
    threads: &'a mut [u64],
}

impl<'a> Memo<'a> {
    /// What `probe` holds does not matter. `scratch` has to be all zeros, and is left so.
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

    /// Gets ready for a scan from `at`. Returns whether that has any failures to look out for.
    #[inline(always)]
    pub fn begin(&mut self, automaton: &mut impl Automaton, bytes: &[u8], at: usize) -> bool {
        self.known.advance(automaton, bytes, at, self.scratch);
        self.probe.threads.copy_from_slice(self.known.threads);
        *self.probe.at = *self.known.at;
        self.has_failures()
    }

    /// Whether the scan, now in `state` at `at`, is known to fail from there.
    #[inline]
    pub fn meets(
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

    /// Notes that `entry` matches nothing longer than `matched`.
    #[cold]
    pub fn learn(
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

    /// Steps the threads forward to `to`, if that lies ahead.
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

/// The numbers of the bits that are set.
pub fn members(bits: &[u64]) -> impl Iterator<Item = usize> {
    bits.iter().enumerate().flat_map(|(number, &word)| {
        let mut left = word;
        core::iter::from_fn(move || {
            let lowest = left.trailing_zeros() as usize;
            left &= left.checked_sub(1)?;
            Some(number * 64 + lowest)
        })
    })
}

#[inline]
pub fn insert(bits: &mut [u64], member: usize) {
    bits[member / 64] |= 1 << (member % 64);
}
