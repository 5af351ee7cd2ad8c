//! What follows a token: assertions, lookahead and trailing context.

use super::automaton::{Automaton, DEAD, Undecided};
use super::classes::{EDGE, NEIGHBORS};
use crate::text::bytes::Span;
use crate::text::bytes::input::Input;

/// An action that applies if what follows allows it.
#[derive(Clone, Copy)]
pub struct Candidate {
    /// The action.
    pub action: u16,
    /// A bit for each neighbor that may come next.
    pub before: u8,
    /// What else must hold.
    pub conditions: &'static [Condition],
}

/// Lookahead.
pub enum Condition {
    /// This entry matches what follows.
    Matches(u16),
    /// This entry does not.
    Fails(u16),
}

impl Candidate {
    /// Whether an assertion at its end looks at the next symbol.
    #[inline]
    pub(crate) fn has_assertion(&self) -> bool {
        self.before != (1 << NEIGHBORS) - 1
    }

    /// Whether it applies at `at`. Its lookahead is run in `automaton`.
    fn applies(
        &self,
        automaton: &mut impl Automaton,
        input: &Input,
        at: usize,
    ) -> Result<bool, Undecided> {
        let mut verdict = Ok(true);
        if self.has_assertion() {
            match automaton.classes().neighbor_at(input.bytes, at) {
                EDGE if input.is_unknown(at) => verdict = Err(Undecided),
                next if self.before & 1 << next == 0 => return Ok(false),
                _ => {}
            }
        }
        for condition in self.conditions {
            let (entry, wanted) = match *condition {
                Condition::Matches(entry) => (entry, true),
                Condition::Fails(entry) => (entry, false),
            };
            match matches_prefix(automaton, entry, input, at) {
                Ok(matches) if matches != wanted => return Ok(false),
                Ok(_) => {}
                Err(Undecided) => verdict = Err(Undecided),
            }
        }
        verdict
    }
}

/// The action of the first of `candidates` that applies at `at`.
pub fn choose(
    automaton: &mut impl Automaton,
    candidates: impl Iterator<Item = Candidate>,
    input: &Input,
    at: usize,
) -> Result<Option<u16>, Undecided> {
    for candidate in candidates {
        if candidate.applies(automaton, input, at)? {
            return Ok(Some(candidate.action));
        }
    }
    Ok(None)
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

/// The end of the longest match of `entry` from `at` that goes no further than `limit`, and
/// whether that is sure to be a match.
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
        if let Some(verdict) = automaton.accept(state, input, at).transpose() {
            end = Some((at, verdict.map(drop)));
        }
        (state, at) = automaton.step(state, input.bytes, at);
    }
    end
}

/// Where the token ends in `matched`, a match of `head` and then `tail`: after the longest head
/// whose tail matches. Each shorter head that has to be tried costs another pass.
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
