//! Guesses where the tokens in 64 bytes start and end, without a branch.
//!
//! Each byte is a *gap* (skipped wherever a token could start), a *word* byte, or neither. The
//! guess is that a run of word bytes is one token and that any other byte outside a gap is one
//! too. It is right for most tokens of most languages, and the [`Index`] says for sure whether it
//! is right for this one. Such a token costs no mispredicted branch, which is where lexers
//! otherwise spend their time.

use super::chunk::{self, CHUNK};
use super::find::FastPath;
use super::vector::Vector;

const BLOCK: usize = u64::BITS as usize;

/// Checks a guess from its first byte and the byte after it. Each table has 256 little-endian rows.
pub struct Index<'a> {
    /// By first byte: a bit that stands for the bytes that may continue the token.
    pub open_to: &'a [[u8; 4]],
    /// By next byte: the bits of all those sets that it is in.
    pub continues: &'a [[u8; 4]],
    /// By first byte: the action, if the guess is right.
    pub actions: &'a [[u8; 2]],
}

impl Index<'_> {
    /// Whether a guess that starts with `first` and is followed by `next` is a whole token.
    #[inline(always)]
    pub(crate) fn confirms(&self, first: u8, next: u8) -> bool {
        let open_to = u32::from_le_bytes(self.open_to[first as usize]);
        open_to & u32::from_le_bytes(self.continues[next as usize]) == 0
    }

    #[inline(always)]
    pub(crate) fn action(&self, first: u8) -> u16 {
        u16::from_le_bytes(self.actions[first as usize])
    }
}

/// The guesses that are left. Bit `n` stands for the offset `base + n`.
#[derive(Clone, Copy)]
pub struct Block {
    base: usize,
    /// The bytes that are neither gaps nor consumed.
    solid: u64,
    /// The offsets at which a guess ends.
    ends: u64,
}

impl Block {
    /// A block without guesses, after which lexing goes on at `at`.
    #[inline(always)]
    pub const fn unread(at: usize) -> Self {
        Self { base: at, solid: 1, ends: 0 }
    }

    /// The guesses from `base` on. Offsets past the end of the input count as bytes, so no guess
    /// starts later than the end.
    #[inline(always)]
    pub fn read<Mode: FastPath>(input: &[u8], base: usize) -> Self {
        let (mut gaps, mut words) = (0, 0);
        if let Some(bytes) = chunk::whole::<BLOCK>(input, base) {
            let (chunks, _) = bytes.as_chunks::<CHUNK>();
            let mut number = 0;
            while number < BLOCK / CHUNK {
                let vector = Vector::new(chunks[number]);
                gaps |= (Mode::gaps(vector) as u64) << (number * CHUNK);
                words |= (Mode::words(vector) as u64) << (number * CHUNK);
                number += 1;
            }
        } else {
            (gaps, words) = classify_last::<Mode>(input, base);
        }
        let inside_word = words & words << 1;
        Self { base, solid: !gaps, ends: !gaps << 1 & !inside_word }
    }

    #[inline(always)]
    pub fn has_guess(&self) -> bool {
        self.ends != 0
    }

    /// Where the next token starts. Without a guess, this may still be in a gap.
    #[inline(always)]
    pub fn start(&self) -> usize {
        self.base + self.solid.trailing_zeros() as usize
    }

    /// Where the next guess ends.
    #[inline(always)]
    pub fn end(&self) -> usize {
        self.base + self.ends.trailing_zeros() as usize
    }

    /// Consumes the next guess.
    #[inline(always)]
    pub fn take(&mut self) {
        self.solid &= self.ends | self.ends.wrapping_neg();
        self.ends &= self.ends - 1;
    }

    /// Consumes a token that turned out to end at `end`.
    #[inline(always)]
    pub fn seek(&mut self, end: usize) {
        let offset = end - self.base;
        if offset < BLOCK {
            self.solid &= u64::MAX << offset;
            self.ends &= u64::MAX << 1 << offset;
        } else {
            *self = Self::unread(end);
        }
    }
}

/// The gaps and the word bytes among the fewer than 64 bytes from `base` on.
#[inline(never)]
fn classify_last<Mode: FastPath>(input: &[u8], base: usize) -> (u64, u64) {
    let left = input.len() - base;
    let (mut gaps, mut words) = (0, 0);
    let mut offset = 0;
    while offset < left {
        let vector = Vector::new(chunk::padded(input, base + offset));
        gaps |= u64::from(Mode::gaps(vector)) << offset;
        words |= u64::from(Mode::words(vector)) << offset;
        offset += CHUNK;
    }
    let present = !(u64::MAX << left);
    (gaps & present, words & present)
}
