//! What the derive generates for the fast path of some modes.

use lexgen_tables::dfa::DfaTables;
use lexgen_tables::keywords::{self, ABSENT, KeywordTable, LONG};
use lexgen_tables::shortcut::MAX_RUNS;

use crate::scan::outcome::{Accepted, GAVE_UP};
use crate::text::bytes::input::{Extent, Input};
use crate::text::bytes::vector::Vector;

/// The fast path of modes that sort bytes alike, so that a change among them costs no new bitmaps.
pub trait FastPath {
    /// The automaton of the enum.
    const TABLES: &'static DfaTables<'static>;
    /// Tells its bitmaps from those of the enum's other fast paths.
    const NUMBER: u8;
    /// The action of the plain skips, if a search passes them all by itself.
    const ABSORBED_SKIP: Option<u16> = None;
    /// Whether each caller gets a copy of the states.
    const IS_INLINED: bool;
    /// Whether any byte is one of [`Self::gaps`].
    const HAS_GAPS: bool = false;
    /// The keywords that are not in the DFA.
    const KEYWORDS: Option<&'static KeywordTable<'static>> = None;

    /// Where `mode` is among its modes.
    #[inline(always)]
    fn row(_mode: u8) -> usize {
        0
    }

    /// A bit for each lane that is a gap: a byte that is skipped wherever a token could start.
    #[inline(always)]
    fn gaps(_: Vector) -> u16 {
        0
    }

    /// For each kind of run, a bit for each lane that belongs to it.
    #[inline(always)]
    fn runs(_: Vector) -> [u16; MAX_RUNS] {
        [0; MAX_RUNS]
    }

    /// Whether a match with this action may be one of [`Self::KEYWORDS`].
    #[inline(always)]
    fn may_be_keyword(_action: u16) -> bool {
        false
    }

    /// The hard-coded states of `mode`, from `at` on. They give up where they could join one of the
    /// `failing` threads of the memo, which have a bit each, modulo 64.
    fn scan(bytes: &[u8], extent: Extent, at: usize, mode: u8, failing: u64) -> Accepted;
}

/// The match at `start` by the hard-coded states, or [`GAVE_UP`] if they cannot be sure of it.
#[inline(always)]
pub fn by_states<P: FastPath>(input: Input, start: usize, mode: u8, failing: u64) -> Accepted {
    let found = P::scan(input.bytes, input.extent, start, mode, failing);
    if found.end >= input.bytes.len() && (found.action == GAVE_UP || input.is_unknown(found.end)) {
        return Accepted { action: GAVE_UP, end: start };
    }
    Accepted { action: refine::<P>(input, start, mode, found), end: found.end }
}

/// The action for what the DFA `found` at `start`: a keyword's, if it is one.
#[inline(always)]
pub fn refine<P: FastPath>(input: Input, start: usize, mode: u8, found: Accepted) -> u16 {
    match P::KEYWORDS {
        Some(table) if P::may_be_keyword(found.action) => {
            let key = keywords::key(input.word(start), (found.end - start - 1).min(63));
            match table.probe(P::row(mode), key, found.action) {
                action if action < ABSENT => action,
                LONG if table.long.is_some() => {
                    table.find_long(P::row(mode), &input.bytes[start..found.end], found.action)
                }
                _ => found.action,
            }
        }
        _ => found.action,
    }
}
