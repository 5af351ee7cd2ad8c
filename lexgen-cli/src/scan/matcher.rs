//! The longest match, by running an automaton a symbol at a time.
//!
//! Reps's memo of the places and states from which nothing matches keeps backing up linear. It is
//! kept only for one place in every [`STRIDE`] bytes, since a scan that has joined a failed one
//! stays with it.

use std::collections::BTreeSet;
use std::ops::Range;

use lexgen_automata::lookahead::Condition;
use lexgen_automata::{ClassId, Encoding, EntryId, Neighbor};
use lexgen_codegen::action::ActionId;
use lexgen_codegen::check::{Candidate, Trailing};
use lexgen_codegen::grammar::ModeId;

use super::input::is_continuation;
use super::{Automaton, Event};
use crate::encoding::BOM;

const STRIDE: usize = 32;

/// How a scan ends.
pub enum Scan {
    /// With a match up to here.
    Match(ActionId, usize),
    /// With an error up to here.
    Unexpected(usize),
    /// At the end of the input, with no match.
    Unfinished,
}

pub struct Matcher<'a, A> {
    automaton: &'a A,
    input: &'a [u8],
    /// Offsets, each with a thread that matches nothing from there on.
    failures: BTreeSet<(usize, usize)>,
}

impl<'a, A: Automaton> Matcher<'a, A> {
    pub fn new(automaton: &'a A, input: &'a [u8]) -> Self {
        Self { automaton, input, failures: BTreeSet::new() }
    }

    /// Reads from `start`, which is before the end, until no rule can go on.
    pub fn scan(&mut self, mode: ModeId, start: usize, watch: &mut impl FnMut(Event)) -> Scan {
        while self.failures.first().is_some_and(|failure| failure.0 <= start) {
            self.failures.pop_first();
        }
        let (mut best, mut reach, mut overrun) = (None, start, Vec::new());
        for (at, state) in self.path(EntryId::new(mode.index()), start) {
            if at == start {
                watch(Event::Start(mode, &A::name(&state)));
                continue;
            }
            let action = self.accept(&state, at);
            watch(Event::Enter(reach..at, &A::name(&state), action));
            let is_memoed = at / STRIDE != reach / STRIDE;
            reach = at;
            if let Some(action) = action {
                best = Some((action, at));
                overrun.clear();
            } else if is_memoed && best.is_some() {
                if A::threads(&state).all(|thread| self.failures.contains(&(at, thread))) {
                    watch(Event::KnownFailure);
                    break;
                }
                overrun.extend(A::threads(&state).map(|thread| (at, thread)));
            }
        }
        self.failures.extend(overrun);
        match best {
            Some((action, end)) => {
                if end < reach {
                    watch(Event::Backtrack(end..reach));
                }
                Scan::Match(action, end)
            }
            None if reach == self.input.len() => Scan::Unfinished,
            None => Scan::Unexpected(reach.max(self.class_at(start).map_or(reach, |it| it.1))),
        }
    }

    /// Where the token ends in a match with trailing context: after the longest head that fits.
    pub fn split(&self, trailing: Trailing, span: Range<usize>) -> usize {
        let ends = |entry, from| {
            let within = self.path(entry, from).take_while(|(at, _)| *at <= span.end);
            within.filter_map(|(at, state)| self.accept(&state, at).map(|_| at))
        };
        let heads: Vec<_> = ends(trailing.head, span.start).collect();
        let fits = |&middle: &usize| ends(trailing.tail, middle).last() == Some(span.end);
        heads.into_iter().rfind(fits).expect("the rule matched, so its two parts do")
    }

    /// Each offset from `start` on with the state of `entry` there, for as long as it has one.
    fn path(&self, entry: EntryId, start: usize) -> impl Iterator<Item = (usize, A::State)> {
        let first = self.automaton.start(entry, self.neighbor_before(start));
        std::iter::successors(first.map(|state| (start, state)), |(at, state)| {
            let (class, after) = self.class_at(*at)?;
            Some((after, self.automaton.next(state, class)?))
        })
    }

    fn accept(&self, state: &A::State, at: usize) -> Option<ActionId> {
        let matches = |entry| self.path(entry, at).any(|(at, it)| self.accept(&it, at).is_some());
        let holds = |condition: &Condition| match *condition {
            Condition::Matches(entry) => matches(entry),
            Condition::Fails(entry) => !matches(entry),
        };
        let applies = |candidate: &&Candidate| candidate.conditions.iter().all(holds);
        self.automaton.candidates(state, self.neighbor_at(at)).find(applies).map(|it| it.action)
    }

    fn neighbor_before(&self, at: usize) -> Neighbor {
        let before = &self.input[..at];
        let last = match self.automaton.alphabet().encoding() {
            Encoding::Text if before == BOM.as_bytes() => None,
            Encoding::Text => before.iter().rposition(|&byte| !is_continuation(byte)),
            Encoding::Bytes => at.checked_sub(1),
        };
        last.map_or(Neighbor::Edge, |last| self.neighbor_at(last))
    }

    fn neighbor_at(&self, at: usize) -> Neighbor {
        let neighbor = |(class, _)| self.automaton.alphabet().neighbor(class);
        self.class_at(at).map_or(Neighbor::Edge, neighbor)
    }

    /// The class of the symbol at `at`, and the offset after it.
    fn class_at(&self, at: usize) -> Option<(ClassId, usize)> {
        let (alphabet, byte) = (self.automaton.alphabet(), *self.input.get(at)?);
        if byte.is_ascii() || alphabet.encoding() == Encoding::Bytes {
            return Some((alphabet.class_of(byte.into()), at + 1));
        }
        let after = at + byte.leading_ones() as usize;
        let c = str::from_utf8(&self.input[at..after]).ok()?.chars().next()?;
        Some((alphabet.class_of(c.into()), after))
    }
}
