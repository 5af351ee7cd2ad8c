//! Decides which of the rules that match in a DFA state wins there.
//!
//! Without assertions and lookahead the strongest rule simply wins. With them the choice depends on
//! the text that follows, so a state gets a list of candidates for the runtime to try in order.

use std::cmp::Reverse;

use crate::automata::lookahead::Condition;
use crate::automata::{Match, Neighbors, PatternId};
use crate::grammar::{Grammar, RuleId};

use super::automaton::Automaton;
use super::pattern::Patterns;
use crate::action::{ActionId, Actions};

/// The accept list of a DFA state: the first candidate whose conditions hold gives the action. It
/// is empty if the state does not accept.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Verdict(pub Vec<Candidate>);

/// An action, with the conditions on the following text under which it applies.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Candidate {
    /// The action to take. It is meaningless in the states of a context pattern, where only the
    /// fact of a match counts.
    pub action: ActionId,
    /// The kinds of next symbol before which the rule's assertions hold.
    pub before: Neighbors,
    /// The lookahead conditions, all of which must hold.
    pub conditions: Vec<Condition>,
}

impl Verdict {
    /// Returns the action, if it is the same whatever text follows.
    pub fn sure(&self) -> Option<ActionId> {
        match &self.0[..] {
            [only] if self.always_matches() => Some(only.action),
            _ => None,
        }
    }

    /// Returns whether some candidate applies whatever text follows.
    pub fn always_matches(&self) -> bool {
        self.0
            .last()
            .is_some_and(|last| last.before == Neighbors::ANY && last.conditions.is_empty())
    }
}

/// A rule that matches in a DFA state, seen among the others that do.
#[derive(Clone, Copy)]
pub(super) struct Contender {
    pub rule: RuleId,
    pub pattern: PatternId,
    pub priority: Option<u64>,
    /// The kinds of next symbol before which the rule's assertions hold.
    pub before: Neighbors,
    /// The subset of `before` for which no stronger rule is certain to match.
    pub unbeaten: Neighbors,
}

/// Ranks the matches of DFA states. It bundles what that takes, and the checks that follow the
/// construction of the DFA read the grammar through it.
pub(super) struct Judge<'a> {
    pub grammar: &'a Grammar,
    pub actions: &'a Actions,
    pub patterns: &'a Patterns,
    pub automaton: &'a Automaton,
}

impl Judge<'_> {
    /// Returns the token matches among `matches`, the strongest first: by descending priority, and
    /// then in the order of the source.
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

    /// Returns every pattern with the candidate that its match gives, the strongest first. The lazy
    /// back end assembles accept lists from these at run time.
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

    /// Returns the accept list of a state that has these `matches`.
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
    /// Returns whether the rule wins in this state before some following text.
    pub fn can_win(&self) -> bool {
        self.unbeaten != Neighbors::NONE
    }
}
