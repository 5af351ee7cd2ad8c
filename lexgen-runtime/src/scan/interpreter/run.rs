//! The search for the longest match in an [`Automaton`]. This is the definition of what a lexer does.

use lexgen_tables::dfa::DEAD;

use super::automaton::{Automaton, Undecided};
use super::memo::{FREE_BACKTRACK, Memo};
use crate::scan::outcome::{Accepted, Match, UNEXPECTED_CHARACTER, UNEXPECTED_END};
use crate::text::Span;
use crate::text::bytes::BOM;
use crate::text::bytes::input::Input;

/// The match or the error of `entry` at `start`. A byte order mark that starts the input is passed
/// over if no rule matches it.
///
/// `on_read` is called with the text that each attempt has read, which the command shows in a trace.
#[inline(always)]
pub fn scan(
    mut automaton: impl Automaton,
    entry: u16,
    input: &Input,
    mut start: usize,
    mut memo: Memo,
    mut on_read: impl FnMut(Span),
) -> Match {
    let bytes = input.bytes;
    while start < bytes.len()
        && let Ok((longest, stop)) = longest_match(&mut automaton, entry, input, start, &mut memo)
    {
        on_read(start..stop);
        if let Some(Accepted { action, end }) = longest {
            if stop - end > FREE_BACKTRACK {
                memo.record_failure(&mut automaton, entry, bytes, start..end);
            }
            return Match { action, start, end };
        } else if start == 0 && automaton.classes().is_text() && bytes.starts_with(BOM) {
            start = BOM.len();
        } else if input.is_unknown(stop) {
            // Which error this is depends on whether the input ends here.
            break;
        } else if stop == bytes.len() {
            return Match { action: UNEXPECTED_END, start, end: stop };
        } else {
            let end = stop.max(start + automaton.classes().at(bytes, start).1);
            return Match { action: UNEXPECTED_CHARACTER, start, end };
        }
    }
    Match::end(start)
}

/// Reads from `start` on until no rule can. Returns the longest match, and the offset at which it stopped.
#[inline(always)]
fn longest_match(
    automaton: &mut impl Automaton,
    entry: u16,
    input: &Input,
    start: usize,
    memo: &mut Memo,
) -> Result<(Option<Accepted>, usize), Undecided> {
    let bytes = input.bytes;
    let mut has_failures = memo.has_failures();
    let mut is_memo_ready = false;
    let mut state = automaton.start(entry, bytes, start);
    let mut at = start;
    // An undecided match does no harm if a longer one follows it.
    let mut longest = Ok(None);
    loop {
        let (next, after) = automaton.step(state, bytes, at);
        if next == DEAD {
            if input.is_unknown(at) && automaton.can_go_on(state) {
                return Err(Undecided);
            }
            return Ok((longest?, at));
        }
        // Only a state that has threads can meet a failure, so most scans never prepare the memo.
        let mut may_meet_failure = has_failures && automaton.threads(next).next().is_some();
        if may_meet_failure && !is_memo_ready {
            has_failures = memo.begin_scan(automaton, bytes, start);
            may_meet_failure = has_failures;
            is_memo_ready = true;
        }
        state = next;
        at = if may_meet_failure { after } else { automaton.skip_self_loop(state, bytes, after) };
        match automaton.accept(state, input, at) {
            Ok(Some(action)) => longest = Ok(Some(Accepted { action, end: at })),
            Ok(None) => {}
            Err(Undecided) => longest = Err(Undecided),
        }
        // Without a match, the scan has to go on in order to find how far the error reaches.
        if may_meet_failure
            && matches!(longest, Ok(Some(_)))
            && memo.is_known_failure(automaton, state, bytes, at)
        {
            return Ok((longest?, at));
        }
    }
}
