//! The consumer of tokens: a checksum that uses every kind and span, so that the optimiser can drop
//! none of them. It costs two dependent instructions a token. `driver/peers/consumer.h` is the same
//! in C.

use std::hash::{Hash, Hasher};
use std::mem;

/// A token or an error, in a form that every contestant can give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct Token {
    /// The index of the variant, or [`Token::ERROR`].
    pub kind: u64,
    /// A digest of the value that the variant carries, or zero.
    pub payload: u64,
    pub start: usize,
    pub end: usize,
}

impl Token {
    /// The kind of every error.
    pub const ERROR: u64 = 0xFFF;
}

/// A digest of a sequence of tokens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(transparent)]
pub struct Checksum(u64);

impl Checksum {
    /// The digest of a loop that only counts its tokens.
    pub fn of_count(count: usize) -> Self {
        Self(count as u64)
    }

    /// Folds one more token into the checksum.
    #[inline(always)]
    pub fn add(&mut self, token: Token) {
        let span = ((token.start as u64) << 12) ^ ((token.end as u64) << 36);
        let word = token.kind ^ token.payload ^ span;
        self.0 = self.0.rotate_left(5).wrapping_add(word);
    }
}

/// What `value as u64` would be, for an enum whose fields rule out that cast.
#[inline(always)]
pub fn variant_index<T>(value: &T) -> u64 {
    struct Capture(u64);

    impl Hasher for Capture {
        #[inline(always)]
        fn write_isize(&mut self, discriminant: isize) {
            self.0 = discriminant as u64;
        }

        fn write(&mut self, _: &[u8]) {
            unreachable!("a discriminant hashes as one isize");
        }

        fn finish(&self) -> u64 {
            self.0
        }
    }

    let mut capture = Capture(0);
    mem::discriminant(value).hash(&mut capture);
    capture.0
}
