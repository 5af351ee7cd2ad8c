//! Finds the next match, in the cheapest way that is sure to be right.
//!
//! The functions here that are not inlined take and return values, never a pointer into the scanner.
//! The compiler is then free to keep a whole lexer in registers.

use lexgen_tables::conditions::Enabled;
use lexgen_tables::dfa::DfaTables;
use lexgen_tables::keywords::KeywordTable;
use lexgen_tables::shortcut::FirstByteTable;
use lexgen_tables::word_list::WordList;

use super::fast::block::{Block, Speculating};
use super::fast::cursor::Cursor;
use super::fast::first_byte;
use super::fast::path::{self, FastPath};
use super::interpreter::backend::{Backend, Program};
use super::interpreter::context;
use super::interpreter::memo::Failures;
use super::outcome::{Accepted, END, GAVE_UP, Match, ReturnedMatch};
use super::start::{Guards, StartCondition};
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

    /// The next match from `at` on, by the interpreter alone. `keywords` are those of the mode.
    #[inline]
    pub fn interpret(
        &mut self,
        program: &Program<'_, B>,
        keywords: Option<&WordList>,
        input: Input,
        at: usize,
        condition: StartCondition<impl Guards>,
    ) -> Match {
        let enabled = condition.enabled(B::conditions(program));
        let found = self.backend.scan(program, condition.mode.into(), enabled, &input, at);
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
        let mut automaton = self.backend.automaton(program, Enabled::UNCONDITIONAL);
        context::split(&mut automaton, entries, &input, matched).ok()
    }
}

/// The match that the automaton `found` in `bytes`, with the action of a keyword if its text is one.
#[inline]
pub fn look_up_keyword(keywords: &WordList, bytes: &[u8], found: Match) -> Match {
    let text = keywords.may_be_keyword(found.action).then(|| &bytes[found.start..found.end]);
    Match { action: text.and_then(|text| keywords.find(text)).unwrap_or(found.action), ..found }
}

/// The searches of the code back end. Generated code calls the one that the plan chose for the mode.
///
/// `extent` is a reference so that it is loaded only on the rare paths that need it. `condition` is one
/// because each copy of it would cost a debug build a stalled load.
impl<const WORDS: usize> Scanner<Failures<[u64; WORDS]>> {
    /// The next match from `at` on, in a mode whose shortcut is this `table` by first byte.
    #[inline(always)]
    pub fn by_first_byte<P: FastPath>(
        &mut self,
        bytes: &[u8],
        extent: &Extent,
        at: usize,
        condition: &StartCondition<impl Guards>,
        table: FirstByteTable,
    ) -> Match {
        match first_byte::find::<P>(&mut self.block, bytes, at, table) {
            Ok(found) => found,
            Err(start) => self.by_states::<P>(bytes, *extent, start, condition),
        }
    }

    /// The next match from `at` on, in a mode whose shortcut is speculation.
    #[inline(always)]
    pub fn by_speculation<P: Speculating>(
        &mut self,
        bytes: &[u8],
        extent: &Extent,
        at: usize,
        condition: &StartCondition<impl Guards>,
    ) -> Match {
        match self.block.speculate::<P>(bytes, extent, at, condition.mode) {
            Ok(found) => found,
            Err(start) => self.by_states::<P>(bytes, *extent, start, condition),
        }
    }

    /// The next match from `at` on, in a mode that got no code because the enum is too large.
    /// `keywords` are those of the mode alone.
    #[inline]
    pub fn by_tables(
        &mut self,
        tables: &DfaTables,
        keywords: Option<&KeywordTable>,
        input: Input,
        at: usize,
        condition: &StartCondition<impl Guards>,
    ) -> Match {
        let found @ Match { action, start, end } =
            self.interpret(tables, None, input, at, *condition);
        let Some(keywords) = keywords.filter(|_| action < END) else { return found };
        let action = path::keyword_action(keywords, 0, input, start, Accepted { action, end });
        Match { action, ..found }
    }

    /// The match at `start` by the generated states or, if they give up, by the interpreter.
    #[inline(always)]
    fn by_states<P: FastPath>(
        &mut self,
        bytes: &[u8],
        extent: Extent,
        start: usize,
        condition: &StartCondition<impl Guards>,
    ) -> Match {
        // An iterator would be several calls for each token in a debug build.
        let (mut failing, mut word) = (0, 0);
        while word < WORDS {
            failing |= self.backend.threads[word];
            word += 1;
        }
        let Accepted { action, end } = if P::IS_INLINED {
            path::run_states::<P>(Input { bytes, extent }, start, condition.mode, failing)
        } else {
            call_states::<P>(bytes, extent, start, condition.mode, failing)
        };
        if action != GAVE_UP {
            return Match { action, start, end };
        }
        // The call works on a copy of the memo, so that no pointer into the lexer escapes.
        let mut failures = self.backend;
        let (mode, enabled) = (condition.mode, condition.enabled(&P::TABLES.candidates.conditions));
        let found = hand_over::<P, WORDS>(bytes, extent, start, mode, enabled, &mut failures);
        self.backend = failures;
        found.into()
    }
}

/// Runs generated states that are too many to inline. The parts of the input go in registers.
#[inline(never)]
fn call_states<P: FastPath>(
    bytes: &[u8],
    extent: Extent,
    start: usize,
    mode: u8,
    failing: u64,
) -> Accepted {
    path::run_states::<P>(Input { bytes, extent }, start, mode, failing)
}

/// The next match from `start` on by the interpreter, after the generated states have given up.
#[cold]
#[inline(never)]
fn hand_over<P: FastPath, const WORDS: usize>(
    bytes: &[u8],
    extent: Extent,
    start: usize,
    mode: u8,
    enabled: Enabled,
    backend: &mut Failures<[u64; WORDS]>,
) -> ReturnedMatch {
    let input = Input { bytes, extent };
    // A block passes at most 64 skipped bytes. To the interpreter the rest would be one match, and a
    // stream would have to keep all of it.
    let mut cursor = Cursor::new(bytes, extent, start);
    cursor.skip_until(|bytes| P::skipped(bytes).inverted());
    let mut found = backend.scan(P::TABLES, mode.into(), enabled, &input, cursor.offset());
    // The interpreter passes over a byte order mark, and skipped bytes may follow that.
    while Some(found.action) == P::ABSORBED_SKIP {
        found = backend.scan(P::TABLES, mode.into(), enabled, &input, found.end);
    }
    let Match { action, start, end } = found;
    let action = path::final_action::<P>(input, start, mode, Accepted { action, end });
    Match { action, ..found }.into()
}
