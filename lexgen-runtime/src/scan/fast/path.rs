//! The interface between the runtime and the code that is generated for a group of modes.

use lexgen_tables::dfa::DfaTables;
use lexgen_tables::keywords::{self, ABSENT, KeywordTable, LONG};
use lexgen_tables::shortcut::MAX_RUNS;

use crate::scan::outcome::{Accepted, GAVE_UP};
use crate::text::bytes::input::{Extent, Input};
use crate::text::bytes::vector::{Mask, Vector};

/// The generated code of one mode, or of several that classify bytes alike. Such modes share their
/// bitmaps and their table of keywords, so that a change among them costs nothing.
pub trait FastPath {
    /// The DFA of the whole enum.
    const TABLES: &'static DfaTables<'static>;
    /// Tells the bitmaps of this fast path from those of the enum's others.
    const NUMBER: u8;
    /// The action of the rules that only skip, if a search must never return it. Generated code then
    /// has no arm for that action.
    const ABSORBED_SKIP: Option<u16> = None;
    /// Whether the states are few enough to be copied into each caller.
    const IS_INLINED: bool;
    /// Whether [`Self::skipped`] holds for any byte.
    const HAS_SKIPPED: bool = false;
    /// The keywords that are not in the DFA.
    const KEYWORDS: Option<&'static KeywordTable<'static>> = None;

    /// The row of `mode` in the tables of this fast path.
    #[inline(always)]
    fn row(_mode: u8) -> usize {
        0
    }

    /// The lanes that hold a *skipped byte*: one that is skipped wherever a token could start.
    #[inline(always)]
    fn skipped(_: Vector) -> Mask {
        Mask::NONE
    }

    /// For each set of bytes whose runs are speculated to be tokens, the lanes that are in the set.
    #[inline(always)]
    fn runs(_: Vector) -> [Mask; MAX_RUNS] {
        [Mask::NONE; MAX_RUNS]
    }

    /// Whether a match to which the DFA gives `action` may be one of [`Self::KEYWORDS`].
    #[inline(always)]
    fn may_be_keyword(_action: u16) -> bool {
        false
    }

    /// Runs the generated states of `mode` from `at` on.
    ///
    /// `failing` has a bit, modulo 64, for each state in the memo of failures. The states give up
    /// where they could run into one of those, since only the interpreter can consult the memo.
    fn scan(bytes: &[u8], extent: Extent, at: usize, mode: u8, failing: u64) -> Accepted;
}

/// The match at `start` by the generated states, or [`GAVE_UP`] if they cannot be sure of it.
#[inline(always)]
pub fn run_states<P: FastPath>(input: Input, start: usize, mode: u8, failing: u64) -> Accepted {
    let found = P::scan(input.bytes, input.extent, start, mode, failing);
    if found.end >= input.bytes.len() && (found.action == GAVE_UP || input.is_unknown(found.end)) {
        return Accepted { action: GAVE_UP, end: start };
    }
    Accepted { action: final_action::<P>(input, start, mode, found), end: found.end }
}

/// The action for the text that the DFA `found` at `start`: that of a keyword, if the text is one.
#[inline(always)]
pub fn final_action<P: FastPath>(input: Input, start: usize, mode: u8, found: Accepted) -> u16 {
    match P::KEYWORDS {
        Some(table) if P::may_be_keyword(found.action) => {
            keyword_action(table, P::row(mode), input, start, found)
        }
        _ => found.action,
    }
}

/// The action in `row` of `table` for the text that the DFA `found` at `start`, or else the DFA's own.
#[inline(always)]
pub fn keyword_action(
    table: &KeywordTable,
    row: usize,
    input: Input,
    start: usize,
    found: Accepted,
) -> u16 {
    let key = keywords::key(input.word(start), (found.end - start - 1).min(63));
    match table.probe(row, key, found.action) {
        action if action < ABSENT => action,
        LONG if table.long.is_some() => {
            table.find_long(row, &input.bytes[start..found.end], found.action)
        }
        _ => found.action,
    }
}
