//! Conditions on the text after a token: an assertion at the end of a rule, lookahead, and trailing
//! context. The patterns of the last two are further entries of the same automaton.

use lexgen_tables::accept::{Candidate, Candidates, Lookahead};
use lexgen_tables::classes::EDGE;
use lexgen_tables::dfa::DEAD;

use super::automaton::{Automaton, Undecided};
use crate::text::Span;
use crate::text::bytes::input::Input;

/// The action of the first candidate of `accept_list` that applies to a match that ends at `at`.
/// `table` holds the candidates' lookahead, which is run in `automaton`.
pub fn choose(
    automaton: &mut impl Automaton,
    table: &Candidates,
    accept_list: impl Iterator<Item = Candidate>,
    input: &Input,
    at: usize,
) -> Result<Option<u16>, Undecided> {
    for candidate in accept_list {
        if applies(automaton, table, candidate, input, at)? {
            return Ok(Some(candidate.action));
        }
    }
    Ok(None)
}

/// Whether the text from `at` on allows `candidate`. One condition that fails decides that, even if
/// another is undecided.
fn applies(
    automaton: &mut impl Automaton,
    table: &Candidates,
    candidate: Candidate,
    input: &Input,
    at: usize,
) -> Result<bool, Undecided> {
    let mut result = Ok(true);
    if candidate.has_assertion() {
        match automaton.classes().neighbor_at(input.bytes, at) {
            EDGE if input.is_unknown(at) => result = Err(Undecided),
            next if candidate.next_neighbors & 1 << next == 0 => return Ok(false),
            _ => {}
        }
    }
    for Lookahead { entry, must_match } in table.lookaheads_of(candidate) {
        match matches_prefix(automaton, entry, input, at) {
            Ok(matches) if matches != must_match => return Ok(false),
            Ok(_) => {}
            Err(Undecided) => result = Err(Undecided),
        }
    }
    result
}

/// Whether `entry` matches some text that starts at `at`.
fn matches_prefix(
    automaton: &mut impl Automaton,
    entry: u16,
    input: &Input,
    mut at: usize,
) -> Result<bool, Undecided> {
    let mut state = automaton.start(entry, input.bytes, at);
    while state != DEAD {
        if automaton.accept(state, input, at)?.is_some() {
            return Ok(true);
        } else if input.is_unknown(at) {
            return Err(Undecided);
        }
        (state, at) = automaton.step(state, input.bytes, at);
    }
    Ok(false)
}

/// The end of the longest match of `entry` from `at` that goes no further than `limit`. With it comes
/// `Err(Undecided)` if more input could show that it is no match after all.
fn longest(
    automaton: &mut impl Automaton,
    entry: u16,
    input: &Input,
    mut at: usize,
    limit: usize,
) -> Option<(usize, Result<(), Undecided>)> {
    let mut state = automaton.start(entry, input.bytes, at);
    let mut end = None;
    while state != DEAD && at <= limit {
        if let Some(accepted) = automaton.accept(state, input, at).transpose() {
            end = Some((at, accepted.map(drop)));
        }
        (state, at) = automaton.step(state, input.bytes, at);
    }
    end
}

/// Where the token ends in the text `matched` by a rule with trailing context. `head` is the entry of
/// the token and `tail` that of its context. The token is the longest head after which the tail
/// matches the rest. Each shorter head that has to be tried costs another pass.
pub fn split(
    automaton: &mut impl Automaton,
    [head, tail]: [u16; 2],
    input: &Input,
    matched: Span,
) -> Result<usize, Undecided> {
    let mut limit = matched.end;
    while let Some((middle, of_head)) = longest(automaton, head, input, matched.start, limit) {
        if let Some((end, of_tail)) = longest(automaton, tail, input, middle, matched.end)
            && end == matched.end
        {
            return of_head.and(of_tail).map(|()| middle);
        }
        limit = middle - 1;
    }
    unreachable!("the rule matched, so its two parts do")
}
