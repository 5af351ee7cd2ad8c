//! Speculates on where the tokens in a block of 64 bytes start and end, without a branch.
//!
//! Vector comparisons classify each byte. It is a *skipped byte* (mostly white space), or belongs to
//! one of a few *run* sets (such as the bytes of identifiers), or is neither. The speculation is that
//! each run is one token, and that so is every other byte that is not skipped:
//!
//! ```text
//! input           let x1 = f(y);
//! non_skip_mask   11101101011111
//! end_mask        00100101011111
//! ```
//!
//! Two counts of trailing zeros then give the next token, and a [`SpeculationTable`] tells whether the
//! DFA would agree. For most tokens of most languages it would, and they cost no mispredicted branch.
//!
//! The bitmaps hold only facts about the input, so they stay true wherever the lexer moves.

use core::num::NonZero;

use lexgen_tables::keywords::{self, ABSENT};
use lexgen_tables::shortcut::{MAX_RUNS, SpeculationTable};

use super::path::FastPath;
use crate::scan::outcome::Match;
use crate::text::bytes::input::{Extent, Input};
use crate::text::bytes::vector::{self, LANES, Vector};
use crate::text::bytes::{rarely, steps};

/// The bytes in a block: one for each bit of a bitmap.
const BLOCK: usize = u64::BITS as usize;

/// A fast path whose shortcut is speculation.
pub trait Speculating: FastPath {
    /// Tells which speculated tokens are right.
    const SPECULATION: &'static SpeculationTable<'static>;
}

/// The bitmaps of 64 bytes of the input. Bit 0 is the first byte.
#[derive(Clone, Copy)]
pub struct Block {
    /// The [`key`] of the first byte.
    key: u64,
    /// The bytes that are not skipped.
    non_skip_mask: u64,
    /// The last byte of each speculated token.
    end_mask: u64,
}

/// The offset `at`, with the number of the fast path in its top byte. One comparison of keys then
/// tells both that a block holds an offset, and that it was made by the same fast path.
#[inline(always)]
fn key<P: FastPath>(at: usize) -> u64 {
    at as u64 | const { (P::NUMBER as u64) << 56 }
}

impl Block {
    /// A block that holds no offset, since no input is 2<sup>55</sup> bytes long.
    pub const EMPTY: Self = Self { key: 1 << 55, non_skip_mask: 0, end_mask: 0 };

    /// A block that makes a fast path with inlined states use those for the 64 bytes from `at` on. An
    /// enum that is morphed into mostly lexes only a few tokens, too few for bitmaps to pay.
    #[inline(always)]
    pub fn postponed(at: usize) -> Self {
        Self { key: at as u64, ..Self::EMPTY }
    }

    /// A block that holds no offset, and keeps two numbers about the offset `at` in place of bitmaps.
    #[inline(always)]
    pub fn keeping(at: usize, [non_skip_mask, end_mask]: [u64; 2]) -> Self {
        Self { key: Self::EMPTY.key + 1 + at as u64, non_skip_mask, end_mask }
    }

    /// The two numbers, if this block is [keeping](Self::keeping) some about the offset `at`.
    #[inline(always)]
    pub fn kept(&self, at: usize) -> Option<[u64; 2]> {
        (self.key == Self::EMPTY.key + 1 + at as u64).then_some([self.non_skip_mask, self.end_mask])
    }

    /// The next token from `at` on if speculation finds it. Otherwise, the offset from which the
    /// states are to search, which may still be at a skipped byte.
    #[inline(always)]
    pub fn speculate<P: Speculating>(
        &mut self,
        bytes: &[u8],
        extent: &Extent,
        at: usize,
        mode: u8,
    ) -> Result<Match, usize> {
        let passed = key::<P>(at).wrapping_sub(self.key);
        let (non_skip_mask, end_mask) = 'masks: {
            if passed < BLOCK as u64 {
                if let Some(end_mask) = NonZero::new(self.end_mask >> passed) {
                    break 'masks (self.non_skip_mask >> passed, end_mask);
                }
                // The block is postponed, or else all its bytes are skipped, as the states do too.
                if P::IS_INLINED && self.non_skip_mask == 0 && at < bytes.len() {
                    return Err(at);
                }
                rarely();
            }
            rarely();
            if at >= bytes.len() {
                return Ok(Match::end(at));
            }
            (self.non_skip_mask, self.end_mask) = bitmaps::<P>(bytes, *extent, at);
            self.key = key::<P>(at);
            match NonZero::new(self.end_mask) {
                Some(end_mask) => (self.non_skip_mask, end_mask),
                None => return Err(at + self.non_skip_mask.trailing_zeros() as usize),
            }
        };
        let first = if P::HAS_SKIPPED { non_skip_mask.trailing_zeros() as usize } else { 0 };
        confirm::<P>(bytes, at, first, end_mask.trailing_zeros() as usize, mode)
    }

    /// The offset after the skipped bytes at `at`, or `None` if that is near the end of the input.
    ///
    /// This is for a mode that does not speculate. One bitmap serves all the white space in a block,
    /// and a shift is far quicker than a vector scan.
    #[inline(always)]
    pub fn after_skipped<P: FastPath>(&mut self, bytes: &[u8], mut at: usize) -> Option<usize> {
        let passed = key::<P>(at).wrapping_sub(self.key);
        if passed < BLOCK as u64 && self.non_skip_mask >> passed != 0 {
            return Some(at + (self.non_skip_mask >> passed).trailing_zeros() as usize);
        }
        loop {
            let non_skip_mask = !Classified::new::<P>(vector::chunk(bytes, at)?).skipped;
            if non_skip_mask != 0 {
                self.key = key::<P>(at);
                self.non_skip_mask = non_skip_mask;
                return Some(at + non_skip_mask.trailing_zeros() as usize);
            }
            at += BLOCK;
        }
    }
}

/// Checks the speculation that a token's `first` and `last` bytes are at those distances from `at`.
/// Returns the token, or its start if the speculation may be wrong.
#[inline(always)]
fn confirm<P: Speculating>(
    bytes: &[u8],
    at: usize,
    first: usize,
    last: usize,
    mode: u8,
) -> Result<Match, usize> {
    let (start, end, row) = (at + first, at + last + 1, P::row(mode));
    // One bounds check serves both loads. In the table, NUL also stands for the end of the input.
    let (word, next) = if let Some(chunk) = vector::chunk::<{ BLOCK + 8 }>(bytes, at)
        && let Some(word) = vector::word(chunk, first)
    {
        (word, chunk[last + 1] as usize)
    } else {
        rarely();
        let next = if end < bytes.len() { bytes[end] } else { 0 };
        (Input { bytes, extent: Extent::Whole }.word(start), next as usize)
    };
    let (is_doubtful, mut action) = P::SPECULATION.check(row, word as u8, next);
    if is_doubtful {
        rarely();
        return Err(start);
    }
    if let Some(table) = P::KEYWORDS {
        // Optimised, looking every token up is quicker than a mispredicted branch. In a debug build
        // it is slower. `ABSENT` marks a digit, which the table confirms if the run has only one.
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

/// [`Block::non_skip_mask`] and [`Block::end_mask`] for the block at `at`, which is within `bytes`.
/// No token ends at the last byte of a full block, since the byte after that was not looked at.
#[inline(never)]
fn bitmaps<P: FastPath>(bytes: &[u8], extent: Extent, at: usize) -> (u64, u64) {
    match vector::chunk(bytes, at) {
        Some(block) => Classified::new::<P>(block).bitmaps(u64::MAX, u64::MAX >> 1),
        None => last_bitmaps::<P>(bytes, extent, at),
    }
}

/// The result of [`bitmaps`] where fewer than 64 bytes are left.
#[inline(never)]
fn last_bitmaps<P: FastPath>(bytes: &[u8], extent: Extent, at: usize) -> (u64, u64) {
    let left = (bytes.len() - at) % BLOCK;
    let mut classified = Classified::NONE;
    let mut offset = 0;
    while offset < left {
        let (vector, lane) = Input { bytes, extent }.around(at + offset);
        classified.add::<P>(Vector::new(vector), lane, offset);
        offset += LANES;
    }
    let present = !(u64::MAX << left);
    classified
        .bitmaps(present, if matches!(extent, Extent::Whole) { present } else { present >> 1 })
}

/// For each class of bytes, a bitmap of those in a block.
struct Classified {
    skipped: u64,
    runs: [u64; MAX_RUNS],
}

impl Classified {
    const NONE: Self = Self { skipped: 0, runs: [0; MAX_RUNS] };

    #[inline(always)]
    fn new<P: FastPath>(bytes: &[u8; BLOCK]) -> Self {
        steps::count();
        let mut classified = Self::NONE;
        let mut offset = 0;
        while let Some(&chunk) = vector::chunk(bytes, offset) {
            classified.add::<P>(Vector::new(chunk), 0, offset);
            offset += LANES;
        }
        classified
    }

    /// Classifies the lanes of `bytes` from `lane` on, which are the block's bytes from `offset` on.
    /// A loop over the runs would be several calls in a debug build.
    #[inline(always)]
    fn add<P: FastPath>(&mut self, bytes: Vector, lane: usize, offset: usize) {
        let [first, second, third] = P::runs(bytes);
        self.skipped |= (P::skipped(bytes).0 as u64) >> lane << offset;
        self.runs[0] |= (first.0 as u64) >> lane << offset;
        self.runs[1] |= (second.0 as u64) >> lane << offset;
        self.runs[2] |= (third.0 as u64) >> lane << offset;
    }

    /// The two masks of a [`Block`]. `present` marks the bytes that exist, and `may_end` those whose
    /// successor is known. Offsets past the input count as not skipped, so no search starts past it.
    #[inline(always)]
    fn bitmaps(&self, present: u64, may_end: u64) -> (u64, u64) {
        let [first, second, third] = self.runs;
        let run_goes_on = first & first >> 1 | second & second >> 1 | third & third >> 1;
        let non_skip_mask = !(self.skipped & present);
        (non_skip_mask, non_skip_mask & may_end & !(run_goes_on & present >> 1))
    }
}
