//! Guesses where the tokens in 64 bytes start and end, without a branch.
//!
//! Each byte is a *gap* (skipped wherever a token could start), a *word* byte, or neither. The
//! guess is that a run of word bytes is one token and that any other byte outside a gap is one
//! too. It is right for most tokens of most languages, and the [`Index`] says for sure whether it
//! is right for this one. Such a token costs no mispredicted branch, which is where lexers
//! otherwise spend their time.

use super::find::FastPath;
use super::input::{Extent, Input};
use super::steps;
use super::vector::{self, LANES, Vector};

const BLOCK: usize = u64::BITS as usize;
/// The room before the bytes of a block, for a vector that was loaded from further back.
const MARGIN: usize = LANES;

/// Checks a guess from its first byte and the byte after it. Numbers are little-endian.
pub struct Index {
    /// By first byte, a bit that stands for the bytes that may continue the token.
    open_to: &'static [[u8; 4]],
    /// By next byte, the bits of all those sets that it is in.
    continues: &'static [[u8; 4]],
    /// By first byte, the action if the guess is right.
    actions: &'static [[u8; 2]],
}

impl Index {
    /// Takes the three tables end to end, so that one register holds the address of them all.
    pub const fn new(tables: &'static [u8; 256 * 10]) -> Self {
        let (open_to, rest) = tables.split_at(256 * 4);
        let (continues, actions) = rest.split_at(256 * 4);
        Self {
            open_to: open_to.as_chunks().0,
            continues: continues.as_chunks().0,
            actions: actions.as_chunks().0,
        }
    }

    /// Whether a guess that starts with `first` and is followed by `next` is a whole token.
    #[inline(always)]
    pub(crate) fn confirms(&self, first: u8, next: u8) -> bool {
        u32::from_ne_bytes(self.open_to[first as usize])
            & u32::from_ne_bytes(self.continues[next as usize])
            == 0
    }

    #[inline(always)]
    pub(crate) fn action(&self, first: u8) -> u16 {
        u16::from_le_bytes(self.actions[first as usize])
    }
}

/// The guesses that are left. Bit `n` of each mask stands for the offset `base + n`.
#[derive(Clone, Copy)]
pub struct Block {
    base: usize,
    starts: u64,
    ends: u64,
    /// The bytes that are not gaps.
    solid: u64,
    /// A copy of the bytes, with room for a word at any offset, so that no read needs a check.
    /// What it holds past the end of the input is arbitrary.
    window: [u8; MARGIN + BLOCK + 8],
}

/// A span that may be a token.
pub struct Guess {
    pub start: usize,
    pub end: usize,
    pub first: u8,
    /// The byte after it. At the end of the input any will do, as nothing goes on there.
    pub next: u8,
}

impl Block {
    /// A block without guesses, after which lexing goes on at `at`.
    #[inline(always)]
    pub const fn new(at: usize) -> Self {
        Self { base: at, starts: 1, ends: 0, solid: 0, window: [0; MARGIN + BLOCK + 8] }
    }

    /// Drops the guesses, and goes on at `at`.
    #[inline(always)]
    pub fn restart(&mut self, at: usize) {
        (self.base, self.starts, self.ends, self.solid) = (at, 1, 0, 0);
    }

    /// Makes the guesses from [`Self::start`] on, which is within the input. Returns whether there
    /// are any: the block may hold nothing but gaps and the start of a long word.
    #[inline(never)]
    pub fn refill<Mode: FastPath>(&mut self, bytes: &[u8], extent: Extent) -> bool {
        self.base = self.start();
        let Some(bytes) = bytes[self.base..].first_chunk::<BLOCK>() else {
            return self.refill_last::<Mode>(bytes, extent);
        };
        self.window[MARGIN..][..BLOCK].copy_from_slice(bytes);
        let (gaps, words) = bitmaps::<Mode>(bytes);
        self.guess_from(gaps, words);
        self.has_guess()
    }

    /// As [`Self::refill`], for the fewer than 64 bytes that are left.
    #[inline(never)]
    fn refill_last<Mode: FastPath>(&mut self, bytes: &[u8], extent: Extent) -> bool {
        let input = Input::new(bytes, extent);
        let left = (bytes.len() - self.base) % BLOCK;
        let (mut gaps, mut words, mut offset) = (0, 0, 0);
        while offset < left {
            let (bytes, lane) = input.around(self.base + offset);
            self.window[MARGIN + offset - lane % LANES..][..LANES].copy_from_slice(&bytes);
            gaps |= (Mode::gaps(Vector::new(bytes)) as u64) >> lane << offset;
            words |= (Mode::words(Vector::new(bytes)) as u64) >> lane << offset;
            offset += LANES;
        }
        // Offsets past the end count as solid, so that no token starts later than the end.
        let present = !(u64::MAX << left);
        self.guess_from(gaps & present, words & present);
        self.ends &= match extent {
            Extent::Whole => present << 1,
            Extent::Partial | Extent::Arriving => present,
        };
        self.has_guess()
    }

    #[inline(always)]
    fn guess_from(&mut self, gaps: u64, words: u64) {
        let inside_word = words & words << 1;
        self.solid = !gaps;
        self.starts = self.solid & !inside_word;
        self.ends = self.solid << 1 & !inside_word;
    }

    #[inline(always)]
    pub fn has_guess(&self) -> bool {
        self.ends != 0
    }

    /// Where the next token starts. Without a guess, this may still be in a gap.
    #[inline(always)]
    pub fn start(&self) -> usize {
        self.base + self.starts.trailing_zeros() as usize
    }

    /// The next guess. There has to be one.
    #[inline(always)]
    pub fn guess(&self) -> Guess {
        let start = self.starts.trailing_zeros() as usize;
        let end = self.ends.trailing_zeros() as usize;
        Guess {
            start: self.base + start,
            end: self.base + end,
            first: self.window[MARGIN + start],
            next: self.window[MARGIN + end],
        }
    }

    /// The eight bytes from the start of that guess on, and its length, which is below 64.
    #[inline(always)]
    pub fn guessed_text(&self) -> (u64, usize) {
        let start = self.starts.trailing_zeros() as usize;
        let end = self.ends.trailing_zeros() as usize;
        (vector::word(&self.window, MARGIN + start), end.wrapping_sub(start) % BLOCK)
    }

    /// The end of the gap at `at`, unless that is near the end of the input. This is for a mode that
    /// makes no guesses: one bitmap serves all the gaps in it, and a shift is far quicker than a scan.
    #[inline(always)]
    pub fn after_gap<Mode: FastPath>(&mut self, bytes: &[u8], mut at: usize) -> Option<usize> {
        let offset = at - self.base;
        if offset < BLOCK && self.solid >> offset != 0 {
            return Some(at + (self.solid >> offset).trailing_zeros() as usize);
        }
        loop {
            let solid = !bitmaps::<Mode>(bytes[at..].first_chunk()?).0;
            if solid != 0 {
                (self.base, self.solid) = (at, solid);
                return Some(at + solid.trailing_zeros() as usize);
            }
            at += BLOCK;
        }
    }

    /// Consumes the next guess.
    #[inline(always)]
    pub fn take(&mut self) {
        self.starts &= self.starts.wrapping_sub(1);
        self.ends &= self.ends - 1;
    }

    /// Consumes a token that turned out to end at `end`, which may be inside a word.
    #[inline(always)]
    pub fn seek(&mut self, end: usize) {
        let offset = end - self.base;
        if offset < BLOCK && self.has_guess() {
            let here = 1_u64 << offset;
            let onward = here.wrapping_neg();
            self.starts = self.starts & onward | self.solid & here;
            self.ends &= onward ^ here;
        } else {
            self.restart(end);
        }
    }
}

/// A bit for each of `bytes` that is a gap, and one for each that is a word byte.
#[inline(always)]
fn bitmaps<Mode: FastPath>(bytes: &[u8; BLOCK]) -> (u64, u64) {
    steps::count();
    let (chunks, _) = bytes.as_chunks::<LANES>();
    let (mut gaps, mut words, mut number) = (0, 0, 0);
    while number < BLOCK / LANES {
        let vector = Vector::new(chunks[number]);
        gaps |= (Mode::gaps(vector) as u64) << (number * LANES);
        words |= (Mode::words(vector) as u64) << (number * LANES);
        number += 1;
    }
    (gaps, words)
}
