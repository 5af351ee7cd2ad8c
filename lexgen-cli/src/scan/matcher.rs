//! The longest match, by running the plan's DFA a symbol at a time.
//!
//! Reps's memo of the (position, state) pairs from which nothing matches keeps backing up linear.

use std::collections::BTreeSet;
use std::ops::Range;

use lexgen_automata::lookahead::Condition;
use lexgen_automata::{ClassId, Dfa, Encoding, EntryId, Neighbor, StateId};
use lexgen_codegen::action::ActionId;
use lexgen_codegen::check::{Candidate, Trailing, Verdict};
use lexgen_codegen::grammar::ModeId;
use lexgen_codegen::plan::DfaPlan;

use super::Event;
use super::input::is_continuation;
use crate::encoding::BOM;

/// How a scan ends.
pub enum Scan {
    /// With a match up to here.
    Match(ActionId, usize),
    /// With an error up to here.
    Unexpected(usize),
    /// At the end of the input, with no match.
    Unfinished,
}

/// An offset, and the state that the DFA is in there.
type Point = (usize, StateId);

pub struct Matcher<'a> {
    dfa: &'a Dfa<Verdict>,
    input: &'a [u8],
    failures: BTreeSet<Point>,
}

impl<'a> Matcher<'a> {
    pub fn new(plan: &'a DfaPlan, input: &'a [u8]) -> Self {
        Self { dfa: &plan.dfa, input, failures: BTreeSet::new() }
    }

    /// Reads from `start`, which is before the end, until no rule can go on.
    pub fn scan(&mut self, mode: ModeId, start: usize, watch: &mut impl FnMut(Event)) -> Scan {
        while self.failures.first().is_some_and(|failure| failure.0 <= start) {
            self.failures.pop_first();
        }
        let first = self.start(EntryId::new(mode.index()), start);
        watch(Event::Start(mode, first.1));
        let (mut best, mut reach, mut overrun) = (None, start, Vec::new());
        for point in self.path(first).skip(1) {
            let action = self.accept(point);
            watch(Event::Enter(reach..point.0, point.1, action));
            reach = point.0;
            if let Some(action) = action {
                best = Some((action, reach));
                overrun.clear();
            } else if best.is_some() {
                if self.failures.contains(&point) {
                    watch(Event::KnownFailure);
                    break;
                }
                overrun.push(point);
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
            let within = self.path(self.start(entry, from)).take_while(|it| it.0 <= span.end);
            within.filter(|&point| self.accept(point).is_some()).map(|point| point.0)
        };
        let heads: Vec<_> = ends(trailing.head, span.start).collect();
        let fits = |&middle: &usize| ends(trailing.tail, middle).last() == Some(span.end);
        heads.into_iter().rfind(fits).expect("the rule matched, so its two parts do")
    }

    fn start(&self, entry: EntryId, at: usize) -> Point {
        let before = &self.input[..at];
        let last = match self.dfa.alphabet().encoding() {
            Encoding::Text if before == BOM.as_bytes() => None,
            Encoding::Text => before.iter().rposition(|&byte| !is_continuation(byte)),
            Encoding::Bytes => at.checked_sub(1),
        };
        (at, self.dfa.start(entry, last.map_or(Neighbor::Edge, |last| self.neighbor_at(last))))
    }

    /// `first` and the points after it, for as long as the DFA is alive.
    fn path(&self, first: Point) -> impl Iterator<Item = Point> {
        let step = |&(at, state): &Point| {
            self.class_at(at).map(|(class, after)| (after, self.dfa.next(state, class)))
        };
        std::iter::successors(Some(first), step).take_while(|point| point.1 != StateId::DEAD)
    }

    fn accept(&self, (at, state): Point) -> Option<ActionId> {
        let matches = |entry| self.path(self.start(entry, at)).any(|it| self.accept(it).is_some());
        let holds = |condition: &Condition| match *condition {
            Condition::Matches(entry) => matches(entry),
            Condition::Fails(entry) => !matches(entry),
        };
        let applies = |candidate: &&Candidate| {
            candidate.before.contains(self.neighbor_at(at))
                && candidate.conditions.iter().all(holds)
        };
        let verdict = self.dfa.label(state);
        verdict.sure().or_else(|| verdict.0.iter().find(applies).map(|it| it.action))
    }

    fn neighbor_at(&self, at: usize) -> Neighbor {
        self.class_at(at).map_or(Neighbor::Edge, |(class, _)| self.dfa.alphabet().neighbor(class))
    }

    /// The class of the symbol at `at`, and the offset after it.
    fn class_at(&self, at: usize) -> Option<(ClassId, usize)> {
        let (alphabet, byte) = (self.dfa.alphabet(), *self.input.get(at)?);
        if byte.is_ascii() || alphabet.encoding() == Encoding::Bytes {
            return Some((alphabet.class_of(byte.into()), at + 1));
        }
        let after = at + byte.leading_ones() as usize;
        let c = str::from_utf8(&self.input[at..after]).ok()?.chars().next()?;
        Some((alphabet.class_of(c.into()), after))
    }
}
