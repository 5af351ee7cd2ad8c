//! Guesses where the tokens in 64 bytes start and end, without a branch.
//!
//! A byte is a *gap* (skipped wherever a token could start), belongs to one kind of *run*, such as
//! the bytes of names, or is neither. The guess is that a run is one token and that any other byte
//! outside a gap is one too. It is right for most tokens of most languages, and the [`SpeculationTable`] says
//! for sure whether it is right for this one. Such a token costs no mispredicted branch, which is
//! where lexers otherwise spend their time.
//!
//! A block holds only facts about the input, so it stays true wherever the lexer moves and whichever
//! mode it enters.

use core::num::NonZero;

use lexgen_tables::keywords::{self, ABSENT};
use lexgen_tables::shortcut::{MAX_RUNS, SpeculationTable};

use super::path::FastPath;
use crate::scan::outcome::Match;
use crate::text::bytes::input::{Extent, Input};
use crate::text::bytes::vector::{self, LANES, Vector};
use crate::text::bytes::{rarely, steps};

const BLOCK: usize = u64::BITS as usize;

/// A fast path whose shortcut is to guess.
pub trait Speculating: FastPath {
    /// Says which guesses are right.
    const SPECULATION: &'static SpeculationTable<'static>;
}

/// Bitmaps of 64 bytes of the input.
#[derive(Clone, Copy)]
pub struct Block {
    /// The [`key`] of the first.
    key: u64,
    /// The bytes that are not gaps.
    solid: u64,
    /// The bytes with which a guess ends.
    ends: u64,
}

/// An offset as one fast path sees it. One comparison then tells whether a block is that path's own
/// and holds the offset.
#[inline(always)]
fn key<P: FastPath>(at: usize) -> u64 {
    at as u64 | const { (P::NUMBER as u64) << 56 }
}

impl Block {
    /// Knows nothing: no input is as long as its key.
    pub const EMPTY: Self = Self { key: 1 << 55, solid: 0, ends: 0 };

    /// Puts off guessing for 64 bytes, where the states are at hand. An enum that is morphed into
    /// mostly lexes a few tokens, such as those of a tag, and bitmaps would not pay for so few.
    #[inline(always)]
    pub fn postponed(at: usize) -> Self {
        Self { key: at as u64, ..Self::EMPTY }
    }

    /// The first token after `at`, or else where it starts. That may still be in a gap.
    #[inline(always)]
    pub fn guess<P: Speculating>(
        &mut self,
        bytes: &[u8],
        extent: &Extent,
        at: usize,
        mode: u8,
    ) -> Result<Match, usize> {
        let passed = key::<P>(at).wrapping_sub(self.key);
        let (solid, ends) = 'known: {
            if passed < BLOCK as u64 {
                if let Some(ends) = NonZero::new(self.ends >> passed) {
                    break 'known (self.solid >> passed, ends);
                }
                // It is postponed, or else all gaps, which the states skip too.
                if P::IS_INLINED && self.solid == 0 && at < bytes.len() {
                    return Err(at);
                }
                rarely();
            }
            rarely();
            if at >= bytes.len() {
                return Ok(Match::end(at));
            }
            (self.solid, self.ends) = bitmaps::<P>(bytes, *extent, at);
            self.key = key::<P>(at);
            match NonZero::new(self.ends) {
                Some(ends) => (self.solid, ends),
                None => return Err(at + self.solid.trailing_zeros() as usize),
            }
        };
        let gap = if P::HAS_GAPS { solid.trailing_zeros() as usize } else { 0 };
        confirm::<P>(bytes, at, gap, ends.trailing_zeros() as usize, mode)
    }

    /// The end of the gap at `at`, unless that is near the end of the input. This is for a mode that
    /// makes no guesses: one bitmap serves all the gaps in it, and a shift is far quicker than a scan.
    #[inline(always)]
    pub fn after_gap<P: FastPath>(&mut self, bytes: &[u8], mut at: usize) -> Option<usize> {
        let passed = key::<P>(at).wrapping_sub(self.key);
        if passed < BLOCK as u64 && self.solid >> passed != 0 {
            return Some(at + (self.solid >> passed).trailing_zeros() as usize);
        }
        loop {
            let solid = !Sorted::new::<P>(vector::chunk(bytes, at)?).gaps;
            if solid != 0 {
                (self.key, self.solid) = (key::<P>(at), solid);
                return Some(at + solid.trailing_zeros() as usize);
            }
            at += BLOCK;
        }
    }
}

/// The token whose `first` and `last` byte are guessed to be this far from `at`, or else its start.
#[inline(always)]
fn confirm<P: Speculating>(
    bytes: &[u8],
    at: usize,
    first: usize,
    last: usize,
    mode: u8,
) -> Result<Match, usize> {
    let (start, end, row) = (at + first, at + last + 1, P::row(mode));
    // One check of the bounds serves both loads. To the index, the end of the input is a NUL.
    let (word, next) = if let Some(chunk) = vector::chunk::<{ BLOCK + 8 }>(bytes, at)
        && let Some(word) = vector::word(chunk, first)
    {
        (word, chunk[last + 1])
    } else {
        rarely();
        let next = if end < bytes.len() { bytes[end] } else { 0 };
        (Input { bytes, extent: Extent::Whole }.word(start), next)
    };
    let Some(mut action) = P::SPECULATION.check(row, word as u8, next) else {
        rarely();
        return Err(start);
    };
    if let Some(table) = P::KEYWORDS {
        // Unoptimised, the lookup costs more than a mispredicted branch round it.
        if !cfg!(debug_assertions) || P::may_be_keyword(action) || action == ABSENT {
            action =
                table.probe(row, keywords::key(word, last.wrapping_sub(first) % BLOCK), action);
        }
        if action >= ABSENT {
            rarely();
            return Err(start);
        }
    }
    Ok(Match { action, start, end })
}

/// [`Block::solid`] and [`Block::ends`] from `at` on, which is within the input. A guess ends only
/// where the next byte is known.
#[inline(never)]
fn bitmaps<P: FastPath>(bytes: &[u8], extent: Extent, at: usize) -> (u64, u64) {
    match vector::chunk(bytes, at) {
        Some(block) => Sorted::new::<P>(block).bitmaps(u64::MAX, u64::MAX >> 1),
        None => last_bitmaps::<P>(bytes, extent, at),
    }
}

/// As [`bitmaps`], for the fewer than 64 bytes that are left.
#[inline(never)]
fn last_bitmaps<P: FastPath>(bytes: &[u8], extent: Extent, at: usize) -> (u64, u64) {
    let (left, mut offset, mut sorted) = ((bytes.len() - at) % BLOCK, 0, Sorted::NONE);
    while offset < left {
        let (vector, lane) = Input { bytes, extent }.around(at + offset);
        sorted.add::<P>(Vector::new(vector), lane, offset);
        offset += LANES;
    }
    let present = !(u64::MAX << left);
    sorted.bitmaps(present, if matches!(extent, Extent::Whole) { present } else { present >> 1 })
}

/// A bit for each byte of each sort.
struct Sorted {
    gaps: u64,
    runs: [u64; MAX_RUNS],
}

impl Sorted {
    const NONE: Self = Self { gaps: 0, runs: [0; MAX_RUNS] };

    #[inline(always)]
    fn new<P: FastPath>(bytes: &[u8; BLOCK]) -> Self {
        steps::count();
        let (mut offset, mut sorted) = (0, Self::NONE);
        while let Some(&chunk) = vector::chunk(bytes, offset) {
            sorted.add::<P>(Vector::new(chunk), 0, offset);
            offset += LANES;
        }
        sorted
    }

    /// Sorts the bytes from `lane` on, which are those from `offset` on in the block.
    #[inline(always)]
    fn add<P: FastPath>(&mut self, bytes: Vector, lane: usize, offset: usize) {
        let [first, second, third] = P::runs(bytes);
        self.gaps |= (P::gaps(bytes) as u64) >> lane << offset;
        self.runs[0] |= (first as u64) >> lane << offset;
        self.runs[1] |= (second as u64) >> lane << offset;
        self.runs[2] |= (third as u64) >> lane << offset;
    }

    /// Offsets past the end count as solid, so that no token starts later than the end.
    #[inline(always)]
    fn bitmaps(&self, present: u64, may_end: u64) -> (u64, u64) {
        let [first, second, third] = self.runs;
        let goes_on = first & first >> 1 | second & second >> 1 | third & third >> 1;
        let solid = !(self.gaps & present);
        (solid, solid & may_end & !(goes_on & present >> 1))
    }
}
