//! Finds the next match, in the cheapest way that is sure to be right.
//!
//! The functions here that are not inlined take and return values, never a pointer into the scanner.
//! The compiler is then free to keep a whole lexer in registers.

use lexgen_tables::shortcut::FirstByteTable;
use lexgen_tables::word_list::WordList;

use super::fast::block::{Block, Speculating};
use super::fast::cursor::Cursor;
use super::fast::first_byte;
use super::fast::path::{self, FastPath};
use super::interpreter::backend::{Backend, Program};
use super::interpreter::context;
use super::interpreter::memo::Failures;
use super::outcome::{Accepted, GAVE_UP, Match};
use crate::text::Span;
use crate::text::bytes::input::{Extent, Input};

/// The caches that the search for matches carries from one token to the next. They affect only its
/// speed, as long as the input stays the same; when that changes, call [`Self::forget`].
#[derive(Clone)]
pub struct Scanner<B> {
    /// The bitmaps of up to 64 bytes of the input.
    pub block: Block,
    /// The memo of failures and, in the lazy back end, the states that have been built.
    pub backend: B,
}

impl<B: Backend> Scanner<B> {
    /// A scanner with empty caches.
    pub const NEW: Self = Self { block: Block::EMPTY, backend: B::NEW };

    /// A scanner for a lexer that takes over from a lexer of another enum at the offset `at`.
    #[inline(always)]
    pub fn taking_over(at: usize) -> Self {
        Self { block: Block::postponed(at), ..Self::NEW }
    }

    /// Forgets all that it knows about the input. The lazy back end keeps its states.
    pub fn forget(&mut self) {
        self.block = Block::EMPTY;
        self.backend.forget();
    }

    /// Whether the memo holds failures. While it does, a search may stop early because of bytes that
    /// an earlier search has read.
    #[inline]
    pub fn has_failures(&self) -> bool {
        self.backend.has_failures()
    }

    /// Moves the lazy back end's states from `other` to this scanner. They depend only on the grammar.
    #[inline]
    pub fn take_cache_from(&mut self, other: &mut Self) {
        self.backend.take_cache_from(&mut other.backend);
    }

    /// Calls `run` with a scanner that knows nothing about the input, but shares the lazy back end's
    /// states with this one. What this scanner knows about the input stays as it is.
    #[inline]
    pub fn with_empty_memo<R>(&mut self, run: impl FnOnce(&mut Self) -> R) -> R {
        let mut fresh = Self::NEW;
        fresh.take_cache_from(self);
        let result = run(&mut fresh);
        self.take_cache_from(&mut fresh);
        result
    }

    /// The next match from `at` on, by the interpreter alone. `keywords` are those of `mode`.
    #[inline]
    pub fn interpret(
        &mut self,
        program: &Program<'_, B>,
        keywords: Option<&WordList>,
        input: Input,
        at: usize,
        mode: u8,
    ) -> Match {
        let found = self.backend.scan(program, mode.into(), &input, at);
        keywords.map_or(found, |keywords| look_up_keyword(keywords, input.bytes, found))
    }

    /// Where the token ends in the text `matched` by a rule with trailing context, or `None` if only
    /// more input can tell. `entries` are those of the token and of its context in `program`.
    #[inline]
    pub fn split_trailing(
        &mut self,
        program: &Program<'_, B>,
        entries: [u16; 2],
        input: Input,
        matched: Span,
    ) -> Option<usize> {
        context::split(&mut self.backend.automaton(program), entries, &input, matched).ok()
    }
}

/// The match that the automaton `found` in `bytes`, with the action of a keyword if its text is one.
#[inline]
pub fn look_up_keyword(keywords: &WordList, bytes: &[u8], found: Match) -> Match {
    let text = keywords.may_be_keyword(found.action).then(|| &bytes[found.start..found.end]);
    Match { action: text.and_then(|text| keywords.find(text)).unwrap_or(found.action), ..found }
}

impl<const WORDS: usize> Scanner<Failures<[u64; WORDS]>> {
    /// What comes next after `at`. `table` has for each byte the action of the token which it is.
    #[inline(always)]
    pub fn by_first_byte<P: FastPath>(
        &mut self,
        bytes: &[u8],
        extent: &Extent,
        at: usize,
        mode: u8,
        table: FirstByteTable,
    ) -> Match {
        match first_byte::find::<P>(&mut self.block, bytes, at, table) {
            Ok(found) => found,
            Err(start) => self.by_states::<P>(bytes, *extent, start, mode),
        }
    }

    /// What comes next after `at`. The check of a guess needs few registers, so a caller's loop
    /// keeps its own.
    #[inline(always)]
    pub fn by_blocks<P: Speculating>(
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
        let Accepted { action, end } = if P::IS_INLINED {
            path::by_states::<P>(Input { bytes, extent }, start, mode, failing)
        } else {
            call_states::<P>(bytes, extent, start, mode, failing)
        };
        if action != GAVE_UP {
            return Match { action, start, end };
        }
        let mut failures = self.backend;
        let found = hand_over::<P, WORDS>(bytes, extent, start, mode, &mut failures);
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
) -> Accepted {
    path::by_states::<P>(Input { bytes, extent }, start, mode, failing)
}

/// What is at `start` by the tables. That moves past a byte order mark.
#[cold]
#[inline(never)]
fn hand_over<P: FastPath, const WORDS: usize>(
    bytes: &[u8],
    extent: Extent,
    start: usize,
    mode: u8,
    backend: &mut Failures<[u64; WORDS]>,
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
    Match { action: path::refine::<P>(input, start, mode, Accepted { action, end }), start, end }
}
