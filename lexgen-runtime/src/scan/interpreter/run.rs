//! Finds the next match by running an [`Automaton`]. This is the definition of what a lexer does;
//! the hard-coded states hand over to it whenever they meet anything unusual.

use lexgen_tables::dfa::DEAD;

use super::automaton::{Automaton, Undecided};
use super::memo::{FREE_OVERRUN, Memo};
use crate::scan::outcome::{Accepted, Match, UNEXPECTED_CHARACTER, UNEXPECTED_END};
use crate::text::Span;
use crate::text::bytes::BOM;
use crate::text::bytes::input::Input;

/// The item at `start`, or after a byte order mark there that no rule matches. `has_read` hears
/// how far each attempt got.
#[inline(always)]
pub fn scan(
    mut automaton: impl Automaton,
    entry: u16,
    input: &Input,
    mut start: usize,
    mut memo: Memo,
    mut has_read: impl FnMut(Span),
) -> Match {
    let bytes = input.bytes;
    while start < bytes.len()
        && let Ok((best, stop)) = run(&mut automaton, entry, input, start, &mut memo)
    {
        has_read(start..stop);
        if let Some(Accepted { action, end }) = best {
            if stop - end > FREE_OVERRUN {
                memo.learn(&mut automaton, entry, bytes, start..end);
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

/// Reads on until no rule can. Returns the longest match, and how far it read.
#[inline(always)]
fn run(
    automaton: &mut impl Automaton,
    entry: u16,
    input: &Input,
    start: usize,
    memo: &mut Memo,
) -> Result<(Option<Accepted>, usize), Undecided> {
    let bytes = input.bytes;
    let (mut has_failures, mut has_begun) = (memo.has_failures(), false);
    let (mut state, mut at) = (automaton.start(entry, bytes, start), start);
    let mut best = Ok(None);
    loop {
        let (next, after) = automaton.step(state, bytes, at);
        if next == DEAD {
            if input.is_unknown(at) && automaton.can_go_on(state) {
                return Err(Undecided);
            }
            return Ok((best?, at));
        }
        // Only a state that has threads can meet a failure.
        let mut is_wary = has_failures && automaton.threads(next).next().is_some();
        if is_wary && !has_begun {
            is_wary = memo.begin(automaton, bytes, start);
            (has_failures, has_begun) = (is_wary, true);
        }
        (state, at) =
            (next, if is_wary { after } else { automaton.skip_self_loop(next, bytes, after) });
        match automaton.accept(state, input, at) {
            Ok(Some(action)) => best = Ok(Some(Accepted { action, end: at })),
            Ok(None) => {}
            Err(Undecided) => best = Err(Undecided),
        }
        // Without a match, the run has to go on to find how far the error reaches.
        if is_wary && matches!(best, Ok(Some(_))) && memo.meets(automaton, state, bytes, at) {
            return Ok((best?, at));
        }
    }
}
