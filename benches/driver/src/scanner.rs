//! One interface to every contestant, whether it is written in Rust or in C.

use std::fmt;

use harness::{Checksum, Loops, Token};

/// A lexer that is timed: one column of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Contestant {
    Lexgen,
    /// lexgen on logos's grammar without modes, in a row where `Lexgen` runs a grammar with modes.
    Flat,
    /// lexgen on logos's grammar that slices by hand, in a row where `Lexgen` uses capture groups.
    Sliced,
    Stream,
    Table,
    Lazy,
    /// lexgen at an earlier commit.
    Old,
    Logos,
    Re2c,
    Flex,
}

impl fmt::Display for Contestant {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

/// A text followed by the two NULs that the C scanners need, so that all contestants read the same
/// memory. The Rust lexers are not shown the NULs.
pub struct Text(String);

impl Text {
    const PADDING: &str = "\0\0";

    pub fn new(text: &str) -> Self {
        Self([text, Self::PADDING].concat())
    }

    pub fn as_str(&self) -> &str {
        &self.0[..self.0.len() - Self::PADDING.len()]
    }

    /// The start of the padded text, and its length without the padding.
    pub fn as_raw_parts(&mut self) -> (*mut u8, usize) {
        let length = self.as_str().len();
        (self.0.as_mut_ptr(), length)
    }
}

/// A lexer for one grammar. The text is mutable because flex writes a NUL after each token, and
/// puts the byte back before the next.
pub trait Scanner {
    /// The loop that is timed.
    fn checksum(&self, text: &mut Text) -> Checksum;

    /// What [`Scanner::checksum`] must return for a text that has these tokens.
    fn expected_checksum(&self, tokens: &[Token]) -> Checksum {
        let mut checksum = Checksum::default();
        tokens.iter().for_each(|token| checksum.add(*token));
        checksum
    }

    /// Every token, if the scanner can list them. Otherwise only its checksum is compared.
    fn tokens(&self, _: &mut Text) -> Option<Vec<Token>> {
        None
    }
}

/// How the consumer gets its tokens from a Rust lexer.
#[derive(Clone, Copy)]
pub enum Call {
    /// The lexer may be inlined into the consumer's loop.
    Inlined,
    /// Each token comes through a call that is never inlined.
    Pulled,
}

/// A lexer that lexgen or logos derived.
pub struct Derived(pub Loops, pub Call);

impl Scanner for Derived {
    fn checksum(&self, text: &mut Text) -> Checksum {
        match self {
            Self(loops, Call::Inlined) => (loops.inlined)(text.as_str()),
            Self(loops, Call::Pulled) => (loops.pulled)(text.as_str()),
        }
    }

    fn tokens(&self, text: &mut Text) -> Option<Vec<Token>> {
        Some((self.0.tokens)(text.as_str()))
    }
}
