//! Hands out the matches that the lanes have found, for as long as they are sure to be right.

use alloc::boxed::Box;

use lexgen_tables::lanes::{LaneTables, NONE};

use super::pace::{self, Pace, Taking};
use super::passes::Passes;
use crate::scan::outcome::{GAVE_UP, Match};
use crate::text::bytes::vector::kernel::{Kernel, TOKENS};

/// An index that no input has.
const NOWHERE: usize = usize::MAX;

/// The matches in a stretch of one input, and the memory to find more.
///
/// Every call has to be given the same tables and the same input, until [`Self::forget`].
pub struct Batch {
    /// It is allocated for the first batch, so short inputs never pay for it.
    passes: Option<Box<Passes>>,
    /// The index in the input at which the batch starts, or [`NOWHERE`].
    origin: usize,
    /// The number of the match to give next.
    next: usize,
    /// The index from which a search finds that match, or [`NOWHERE`] if that has to be checked.
    expected: usize,
    /// The number of the first match that has not been counted as taken or passed over.
    counted: usize,
    /// The offset in the batch before which the matches have been discarded.
    floor: usize,
    pace: Pace,
}

/// Consecutive matches. Their offsets are from `origin`.
pub struct Run<'a> {
    pub origin: usize,
    pub actions: &'a [u16],
    pub spans: &'a [[u16; 2]],
}

impl Batch {
    /// A batch without matches or memory.
    pub const fn new(taking: Taking) -> Self {
        let pace = Pace::new(taking);
        Self {
            passes: None,
            origin: NOWHERE,
            next: 0,
            expected: NOWHERE,
            counted: 0,
            floor: 0,
            pace,
        }
    }

    /// Whether to use the lanes for a grammar with these `tables`. A microcontroller cannot spare them
    /// the memory. Unoptimised, they are slower than the ordinary scanner, and only tests want them.
    pub const fn serves(tables: Option<&LaneTables>) -> bool {
        let has_memory = usize::BITS > 32 || usize::BITS == 32 && !cfg!(target_os = "none");
        tables.is_some() && has_memory && cfg!(any(is_optimized, feature = "__lanes"))
    }

    /// Whether an input of this `length` can fill a batch.
    #[inline]
    pub fn is_long_enough(length: usize) -> bool {
        pace::is_long_enough(length)
    }

    /// Prepares for another input, whose matches are taken in this way. The memory is kept.
    pub fn reset(&mut self, taking: Taking) {
        *self = Self { passes: self.passes.take(), ..Self::new(taking) };
    }

    /// Says how the matches will be taken from now on.
    pub fn set_taking(&mut self, taking: Taking) {
        self.pace.taking = taking;
    }

    /// Drops the matches, because the input has grown or its indices have changed.
    pub fn forget(&mut self) {
        self.pace.note_taken(self.next - self.counted);
        *self = Self { passes: self.passes.take(), pace: self.pace, ..Self::new(Taking::Singly) };
    }

    /// Whether the lanes could pay on some likely input. If not, the caller need not ask for matches.
    pub fn may_pay(&self) -> bool {
        self.pace.may_pay
    }

    /// Takes the number of searches for which the lanes pause, so that the caller can do without them.
    #[inline]
    pub fn take_pause(&mut self) -> u32 {
        core::mem::take(&mut self.pace.pause_left)
    }

    /// The first match after index `at` of `bytes` that is not a plain skip, or `None` if the ordinary
    /// scanner has to find it. The match depends on nothing past the character that follows it.
    ///
    /// `tables` is a function so that each grammar gets code in which they are constants.
    #[inline(always)]
    pub fn find<'t>(
        &mut self,
        tables: impl Fn() -> &'t LaneTables<'t>,
        bytes: &[u8],
        at: usize,
        mode: u8,
    ) -> Option<Match> {
        if self.pace.pause_left > 0 {
            self.pace.pause_left -= 1;
            return None;
        }
        if !self.continues_at(tables(), at, mode) {
            self.recover(tables, bytes, at, mode).then_some(())?;
        }
        let (matches, next) = (&self.passes.as_deref()?.matches, self.next % TOKENS);
        let start = self.origin + matches.spans[next][0] as usize;
        let end = self.origin + matches.spans[next][1] as usize;
        (self.next, self.expected) = (next + 1, end);
        Some(Match { action: matches.actions[next], start, end })
    }

    /// Takes as many of the matches after index `at` as have actions below `limit`. Those actions must
    /// not change the mode.
    #[inline(always)]
    pub fn take_run(
        &mut self,
        tables: &LaneTables,
        at: usize,
        mode: u8,
        limit: u16,
    ) -> Option<Run<'_>> {
        self.continues_at(tables, at, mode).then_some(())?;
        let matches = &self.passes.as_deref()?.matches;
        let first = self.next % TOKENS;
        // The search ends at the latest with the `GAVE_UP` after the last match.
        let are_below = |chunk: &&[u16; 16]| chunk.iter().fold(true, |all, &it| all & (it < limit));
        let whole = matches.actions[first..].as_chunks().0.iter().take_while(are_below).count();
        let rest = matches.actions[first + 16 * whole..].iter().take_while(|&&it| it < limit);
        let range = first..first + 16 * whole + rest.count();
        let spans = &matches.spans[range.clone()];
        (self.expected, self.next) = (self.origin + spans.last()?[1] as usize, range.end);
        self.pace.note_run(spans.len());
        Some(Run { origin: self.origin, actions: &matches.actions[range], spans })
    }

    /// Whether the next match is the one to give: the lexer is where the last one left it, and in the
    /// mode that the automaton went on in.
    #[inline(always)]
    fn continues_at(&self, tables: &LaneTables, at: usize, mode: u8) -> bool {
        let Some(passes) = self.passes.as_deref().filter(|_| at == self.expected) else {
            return false;
        };
        passes.matches.actions[self.next % TOKENS] != GAVE_UP
            && match tables.between_tokens {
                [_] => mode == 0,
                _ => between_tokens(tables, mode)
                    .is_some_and(|state| passes.starts_token(tables, at - self.origin, state)),
            }
    }

    /// Makes the match after index `at` the next one, in a new batch if need be. Returns whether the
    /// lanes have that match.
    #[inline(never)]
    fn recover<'t>(
        &mut self,
        tables: impl Fn() -> &'t LaneTables<'t>,
        bytes: &[u8],
        at: usize,
        mode: u8,
    ) -> bool {
        self.pace.note_taken(self.next - self.counted);
        (self.counted, self.expected) = (self.next, NOWHERE);
        if self.origin != NOWHERE && self.pace.note_recovery() {
            self.forget();
            self.pace.pay_for_loss();
            return false;
        }
        let between = between_tokens(tables(), mode);
        loop {
            let offset = at.wrapping_sub(self.origin);
            let is_inside = |passes: &&mut Passes| self.origin != NOWHERE && offset < passes.length;
            if let Some(passes) = self.passes.as_deref_mut().filter(is_inside) {
                let agrees = |between| passes.starts_token(tables(), offset, between);
                if offset < self.floor || !between.is_some_and(agrees) {
                    return false;
                }
                let (matches, mut next) = (&passes.matches, self.next);
                let is_before = |span: &&[u16; 2]| (span[0] as usize) < offset;
                let spans = &matches.spans[..matches.count];
                next -= spans[..next].iter().rev().take_while(|it| !is_before(it)).count();
                next += spans[next..].iter().take_while(is_before).count();
                (self.next, self.counted) = (next, next);
                if next < matches.count {
                    return matches.actions[next] != GAVE_UP;
                }
                self.floor = spans.last().map_or(self.floor, |span| span[1] as usize);
                if passes.advance(tables()) {
                    (self.next, self.counted) = (0, 0);
                    continue;
                }
            }
            // A second batch from the same index would get no further than the first. And if a callback
            // has given text back, lexing the same bytes again could take quadratic time.
            let is_behind = self.origin != NOWHERE && at <= self.origin;
            if is_behind || !self.start(tables(), bytes, at, between) {
                return false;
            }
        }
    }

    /// Starts a batch at index `at`, where the automaton is in `state` if it has the lexer's mode.
    /// Returns `false` if that would not pay.
    fn start(&mut self, tables: &LaneTables, bytes: &[u8], at: usize, state: Option<u8>) -> bool {
        self.forget();
        let kernel = Kernel::available().next().expect("the portable kernel is always available");
        #[cfg(feature = "__lanes")]
        let kernel = super::control::KERNEL.get().unwrap_or(kernel);
        // The start of the input is left to the ordinary scanner, for its assertions and its byte
        // order mark.
        let state = state.filter(|_| at > 0 && at < bytes.len());
        let left = state.map_or(0, |_| bytes.len() - at);
        let length = self.pace.next_batch(tables, &kernel, at, left, self.passes.is_some());
        let Some((length, state)) = length.zip(state) else { return false };
        let passes = self.passes.get_or_insert_with(|| Passes::new(kernel));
        passes.kernel = kernel;
        self.pace.note_stitching(passes.start(tables, &bytes[at..][..length], state));
        self.origin = at;
        true
    }
}

/// The automaton's state between two tokens of `mode`, if it has that mode.
#[inline(always)]
fn between_tokens(tables: &LaneTables, mode: u8) -> Option<u8> {
    tables.between_tokens.get(mode as usize).copied().filter(|&state| state != NONE)
}
