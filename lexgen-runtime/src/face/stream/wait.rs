//! What a stream needs before a token that it could not decide on is worth trying again.
//!
//! Trying again reads the token from its start. To do so after every small read would be quadratic,
//! and to wait for more than is needed could leave a peer without its answer. So the stream follows
//! the rules over new input where it can. Where it cannot, it tries as soon as that could succeed,
//! for as long as the [`Tries`] have cost little.

use crate::scan::closer::CloserSearch;
use crate::scan::interpreter::backend::{Backend, Program};
use crate::scan::scanner::Scanner;
use crate::scan::token_end::TokenEndSearch;

use crate::text::Offset;

/// A token shorter than this is simply tried again.
const SHORT: usize = 64;

/// Lengths count from the start of the token, or of what follows its unmatched text.
pub enum Wait {
    /// Input on which the DFA stops, and `least` bytes.
    Stop { search: TokenEndSearch, least: usize, tried: usize },
    /// The closer of a `nested` or `delimited` token.
    Closer(CloserSearch),
    /// This many bytes, for a callback or an assertion to look at.
    Length(usize),
    /// Nothing: the token is past the limit.
    TooLong,
    /// Nothing: the input is in UTF-16.
    Utf16,
    /// The stream has ended with an error.
    Endless,
}

impl Wait {
    /// The wait for the token at `start`, which the rules of `mode` could not decide on.
    pub fn for_rules<B: Backend>(
        scanner: &mut Scanner<B>,
        program: &Program<'_, B>,
        mode: u8,
        bytes: &[u8],
        start: usize,
        least: usize,
    ) -> Self {
        let tried = bytes.len() - start;
        let search = if tried < SHORT {
            TokenEndSearch::STOPPED
        } else {
            TokenEndSearch::new(scanner, program, mode, bytes, start)
        };
        Self::Stop { search, least, tried }
    }

    pub fn is_endless(&self) -> bool {
        matches!(self, Self::Endless)
    }

    /// Whether `pending`, the input from the start of the token on, is enough.
    pub fn is_over<B: Backend>(
        &mut self,
        scanner: &mut Scanner<B>,
        program: &Program<'_, B>,
        pending: &[u8],
    ) -> bool {
        match self {
            // Trying again is quicker than the DFA, and stays linear if one read doubles the input.
            Self::Stop { tried, search, .. }
                if search.bytes_read() == 0 && pending.len() / 2 >= (*tried).max(1) =>
            {
                true
            }
            Self::Stop { search, least, .. } => {
                search.advance(scanner, program, pending) && pending.len() >= *least
            }
            Self::Closer(search) => search.advance(pending),
            Self::Length(length) => pending.len() >= *length,
            Self::TooLong | Self::Utf16 | Self::Endless => false,
        }
    }
}

/// How a try at a token came out.
#[derive(Clone, Copy)]
pub enum Prospect {
    /// It lacked some known bytes.
    Near,
    /// It took all that there was, as it would if it had searched in vain.
    Open,
    /// It searched in vain, and refused the match.
    Unknown,
}

/// What the tries at one token have cost.
#[derive(Default)]
pub struct Tries {
    token: Offset,
    /// The bytes that they were shown, by prospect. So a search that has at last succeeded is
    /// followed up promptly, however long it took.
    spent: [usize; 3],
}

impl Tries {
    /// Notes a try at `token` that saw `seen` bytes and `needed` more. Returns how many to wait for:
    /// just those or, once such tries have used up their allowance, twice as many as it saw.
    pub fn next(&mut self, token: Offset, seen: usize, needed: usize, prospect: Prospect) -> usize {
        if self.token != token {
            *self = Self { token, ..Self::default() };
        }
        let spent = &mut self.spent[prospect as usize];
        *spent = spent.saturating_add(seen);
        let allowance = match prospect {
            Prospect::Near | Prospect::Open => seen.saturating_mul(2).saturating_add(64 << 10),
            Prospect::Unknown => 8 << 10,
        };
        if *spent <= allowance { needed } else { needed.max(seen.saturating_mul(2)) }
    }
}
