//! Finds the next match, in the cheapest way that is sure to be right.
//!
//! What is not inlined here takes and returns values. No pointer to the lexer gets out, so the
//! compiler is free to keep it in registers, and making, cloning or morphing one copies little.

use super::fast::block::{Block, Guessing};
use super::fast::cursor::Cursor;
use super::fast::first_byte;
use super::fast::path::{self, FastPath};
use super::interpreter::backend::Backend;
use super::interpreter::memo::Failures;
use super::interpreter::tables::Tables;
use super::interpreter::word_list::WordList;
use super::outcome::{Found, GAVE_UP, Match};
use crate::text::bytes::input::{Extent, Input};

/// What has been learnt of the input, and is carried from one token to the next.
#[derive(Clone)]
pub struct Finder<B> {
    /// The bitmaps of the current block.
    pub block: Block,
    /// The memo, and any lazily built states.
    pub backend: B,
}

impl<B: Backend> Finder<B> {
    /// Knows nothing yet.
    pub const NEW: Self = Self { block: Block::EMPTY, backend: B::NEW };

    /// For a lexer that takes over from another `at` some offset.
    #[inline(always)]
    pub fn taking_over(at: usize) -> Self {
        Self { block: Block::postponed(at), ..Self::NEW }
    }

    /// Forgets what it has learnt of the input, which has changed.
    pub fn forget(&mut self) {
        self.block = Block::EMPTY;
        self.backend.forget();
    }

    /// What comes next after `at`, by the interpreter alone. `keywords` has a list for each mode,
    /// or none at all.
    #[inline]
    pub fn interpret(
        &mut self,
        program: &'static B::Program,
        keywords: &[WordList],
        input: Input,
        at: usize,
        mode: u8,
    ) -> Match {
        let found = self.backend.scan(program, mode.into(), &input, at);
        keywords
            .get(usize::from(mode))
            .map_or(found, |keywords| keywords.refine(input.bytes, found))
    }
}

impl<const WORDS: usize> Finder<Failures<[u64; WORDS]>> {
    /// What comes next after `at`. `table` has for each byte the action of the token which it is.
    #[inline(always)]
    pub fn by_first_byte<P: FastPath>(
        &mut self,
        bytes: &[u8],
        extent: &Extent,
        at: usize,
        mode: u8,
        table: &[[u8; 2]],
    ) -> Match {
        match first_byte::find::<P>(&mut self.block, bytes, at, table) {
            Ok(found) => found,
            Err(start) => self.by_states::<P>(bytes, *extent, start, mode),
        }
    }

    /// What comes next after `at`. The check of a guess needs few registers, so a caller's loop
    /// keeps its own.
    #[inline(always)]
    pub fn by_blocks<P: Guessing>(
        &mut self,
        bytes: &[u8],
        extent: &Extent,
        at: usize,
        mode: u8,
    ) -> Match {
        match self.block.guess::<P>(bytes, extent, at, mode) {
            Ok(found) => found,
            Err(start) => self.by_states::<P>(bytes, *extent, start, mode),
        }
    }

    /// What the states find at `start` or, if they give up, what the interpreter does.
    #[inline(always)]
    fn by_states<P: FastPath>(
        &mut self,
        bytes: &[u8],
        extent: Extent,
        start: usize,
        mode: u8,
    ) -> Match {
        let (mut failing, mut word) = (0, 0);
        while word < WORDS {
            (failing, word) = (failing | self.backend.threads[word], word + 1);
        }
        let Found { action, end } = if P::IS_INLINED {
            path::by_states::<P>(Input { bytes, extent }, start, mode, failing)
        } else {
            call_states::<P>(bytes, extent, start, mode, failing)
        };
        if action != GAVE_UP {
            return Match { action, start, end };
        }
        let mut failures = self.backend;
        let found = hand_over::<P>(bytes, extent, start, mode, &mut failures);
        self.backend = failures;
        found
    }
}

#[inline(never)]
fn call_states<P: FastPath>(
    bytes: &[u8],
    extent: Extent,
    start: usize,
    mode: u8,
    failing: u64,
) -> Found {
    path::by_states::<P>(Input { bytes, extent }, start, mode, failing)
}

/// What is at `start` by the tables. That moves past a byte order mark.
#[cold]
#[inline(never)]
fn hand_over<P: FastPath>(
    bytes: &[u8],
    extent: Extent,
    start: usize,
    mode: u8,
    backend: &mut impl Backend<Program = Tables>,
) -> Match {
    let (input, mut cursor) = (Input { bytes, extent }, Cursor::new(bytes, extent, start));
    // A block passes only 64 bytes of a gap, and a stream should not wait for the end of the rest.
    cursor.skip_until(|bytes| !P::gaps(bytes));
    let mut found = backend.scan(P::TABLES, mode.into(), &input, cursor.offset());
    // There may be gaps after a byte order mark.
    while Some(found.action) == P::ABSORBED_SKIP {
        found = backend.scan(P::TABLES, mode.into(), &input, found.end);
    }
    let Match { action, start, end } = found;
    Match { action: path::refine::<P>(input, start, mode, Found { action, end }), start, end }
}
