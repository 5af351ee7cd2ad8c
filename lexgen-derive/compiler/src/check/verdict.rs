//! Which of the rules that match in a state wins there.

use std::cmp::Reverse;

use crate::automata::lookahead::Condition;
use crate::automata::{Match, Neighbors, PatternId};
use crate::grammar::{Grammar, RuleId};

use super::automaton::Automaton;
use super::pattern::Patterns;
use crate::action::{ActionId, Actions};

/// What a state does with the text that led to it: the first candidate that applies.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Verdict(pub Vec<Candidate>);

/// An action that applies if what follows allows it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Candidate {
    /// The action. For context it means nothing.
    pub action: ActionId,
    /// What may come next.
    pub before: Neighbors,
    /// The lookahead that must hold.
    pub conditions: Vec<Condition>,
}

impl Verdict {
    /// The action, if it is the same whatever follows.
    pub fn sure(&self) -> Option<ActionId> {
        match &self.0[..] {
            [only] if self.always_matches() => Some(only.action),
            _ => None,
        }
    }

    /// Whether some candidate applies whatever follows.
    pub fn always_matches(&self) -> bool {
        self.0
            .last()
            .is_some_and(|last| last.before == Neighbors::ANY && last.conditions.is_empty())
    }
}

/// A rule that matches in a state.
#[derive(Clone, Copy)]
pub(super) struct Contender {
    pub rule: RuleId,
    pub pattern: PatternId,
    pub priority: Option<u64>,
    /// What may come next for it to match.
    pub before: Neighbors,
    /// Those of them before which no stronger rule is sure to match.
    pub unbeaten: Neighbors,
}

pub(super) struct Judge<'a> {
    pub grammar: &'a Grammar,
    pub actions: &'a Actions,
    pub patterns: &'a Patterns,
    pub automaton: &'a Automaton,
}

impl Judge<'_> {
    /// The rules among `matches`, by priority and then in the order of the source.
    pub fn rank(&self, matches: &[Match]) -> Vec<Contender> {
        let contender = |found: &Match| {
            let rule = self.automaton.rule(found.pattern)?;
            Some(Contender {
                rule,
                pattern: found.pattern,
                priority: self.patterns[&rule].priority,
                before: found.before,
                unbeaten: found.before,
            })
        };
        let mut ranking = matches.iter().filter_map(contender).collect::<Vec<_>>();
        ranking.sort_by_key(|contender| (Reverse(contender.priority), contender.rule));
        let mut open = Neighbors::ANY;
        for contender in &mut ranking {
            contender.unbeaten = contender.before.intersection(open);
            if self.automaton.conditions(contender.pattern).is_empty() {
                open = open.without(contender.before);
            }
        }
        ranking
    }

    /// Every pattern with what it does when it matches, the strongest first.
    pub fn patterns(&self) -> Vec<(PatternId, Candidate)> {
        let mut patterns = (0..self.automaton.owners.len()).map(PatternId::new).collect::<Vec<_>>();
        patterns.sort_by_key(|pattern| {
            let rule = self.automaton.owners[pattern.index()];
            (Reverse(self.patterns[&rule].priority), rule)
        });
        let alone =
            |pattern| self.verdict(&[Match { pattern, before: Neighbors::ANY }]).0.remove(0);
        patterns.into_iter().map(|pattern| (pattern, alone(pattern))).collect::<Vec<_>>()
    }

    pub fn verdict(&self, matches: &[Match]) -> Verdict {
        if let [context] = matches
            && self.automaton.rule(context.pattern).is_none()
        {
            return Verdict(vec![Candidate {
                action: ActionId::new(0),
                before: context.before,
                conditions: Vec::new(),
            }]);
        }
        let candidate = |contender: Contender| Candidate {
            action: self.actions.of(contender.rule),
            before: contender.before,
            conditions: self.automaton.conditions(contender.pattern).to_vec(),
        };
        Verdict(
            self.rank(matches)
                .into_iter()
                .filter(Contender::can_win)
                .map(candidate)
                .collect::<Vec<_>>(),
        )
    }
}

impl Contender {
    pub fn can_win(&self) -> bool {
        self.unbeaten != Neighbors::NONE
    }
}
