//! The steps that settle a match before its callback runs: they give back trailing context, find the
//! capture groups, and extend the match through a closer or over more unmatched text.
//!
//! Each returns `None` to go on with the action, or the step to take in its place.

use super::error::Error;
use super::source::{Missing, StepOf, TokenSource};
use super::step::Step;
use crate::scan::closer::{Closed, Closer, CloserProgress, Thread};
use crate::scan::groups::{self, GroupSpan, GroupTables};
use crate::scan::interpreter::backend::Program;
use crate::scan::outcome::END;
use crate::text::Offset;
use crate::text::bytes::BOM;
use crate::text::bytes::input::Extent;

/// Shortens the current match by its trailing context. `entries` are the entry points in `program` of
/// the token's own pattern and of the context's.
#[inline]
pub fn split_trailing<S: TokenSource>(
    source: &mut S,
    program: &Program<'_, S::Backend>,
    entries: [u16; 2],
) -> Option<StepOf<S>> {
    let (cursor, input) = source.cursor_and_input();
    let Some(end) = cursor.scanner.split_trailing(program, entries, input, cursor.range()) else {
        return suspend(source, Missing::NextSymbol);
    };
    cursor.end = end;
    None
}

/// Sets `spans` to the capture groups of the current match. `registers` is working space, of the length
/// that `tables` asks for.
#[inline(always)]
pub fn find_groups<S: TokenSource>(
    source: &mut S,
    tables: &GroupTables,
    registers: &mut [usize],
    spans: &mut [GroupSpan],
) -> Option<StepOf<S>> {
    let (cursor, input) = source.cursor_and_input();
    if groups::are_undecided(tables, input, cursor.range(), registers) {
        return suspend(source, Missing::NextSymbol);
    }
    groups::find(tables, input.bytes, cursor.range(), registers, spans);
    None
}

/// Extends the current match, an opener of `action`, through its `closer`. Without a closer, the rest
/// of the input is one error. `threads` is working space, of the length that `closer` asks for.
///
/// For a `delimited` rule, `groups` holds the groups of the opener and then one more element. That is
/// set to the body: the text between the opener and the closer.
#[inline(always)]
pub fn extend_to_closer<S: TokenSource>(
    source: &mut S,
    action: u16,
    closer: &Closer,
    threads: &mut [Thread],
    groups: &mut [GroupSpan],
) -> Option<StepOf<S>> {
    let (cursor, input) = source.cursor_and_input();
    let found = CloserProgress::new(closer, cursor.end).advance(closer, input, groups, threads);
    let Some(Closed { closer: span, read_end }) = found else {
        if input.extent != Extent::Whole {
            return suspend(source, Missing::Closer { action });
        }
        cursor.end = input.bytes.len();
        let read_end = cursor.end + 1;
        source.note_read(read_end);
        return Some(Step::Fail(Error::UnexpectedEnd));
    };
    if let (Closer::Delimited(_) | Closer::Pattern(_), [.., body]) = (closer, groups) {
        *body = Some(cursor.end..span.start);
    }
    cursor.end = span.end;
    source.note_read(read_end);
    None
}

/// Extends the current match, one symbol with the `action` of an `unmatched` rule, up to the next place
/// where another rule matches.
///
/// The automaton has a rule of lowest priority for that action, which matches any one symbol. So every
/// search finds a match, and the memo keeps the searches from successive symbols linear.
#[inline]
pub fn extend_unmatched<S: TokenSource>(source: &mut S, action: u16) -> Option<StepOf<S>> {
    if source.cursor().range() == (0..BOM.len()) && starts_with_byte_order_mark(source) {
        let loses_no_text = source.indentation_actions().is_some_and(|it| it.blank.is_some());
        return (!loses_no_text).then_some(Step::Skip);
    }
    loop {
        let next = source.find();
        let (cursor, input) = source.cursor_and_input();
        if next.start == cursor.end && next.action == action {
            cursor.end = next.end;
        } else if next.start == cursor.end && next.action == END && input.extent != Extent::Whole {
            return suspend(source, Missing::EndOfUnmatched { action });
        } else {
            return None;
        }
    }
}

/// Whether the bytes of `source` start the input, and do so with the byte order mark of a text.
#[inline]
pub(super) fn starts_with_byte_order_mark(source: &mut impl TokenSource) -> bool {
    source.is_text()
        && source.base() == Offset::ZERO
        && source.cursor_and_input().1.bytes.starts_with(BOM)
}

/// Stops lexing at the current match, which lacks what is `missing`.
#[inline]
fn suspend<S: TokenSource>(source: &mut S, missing: Missing) -> Option<StepOf<S>> {
    source.suspend(missing);
    Some(Step::End)
}
