//! Decides which of the rules that match in a DFA state wins there.
//!
//! Without assertions and lookahead the strongest rule simply wins. With them the choice depends on
//! the text that follows, so a state gets a list of candidates for the runtime to try in order.

use std::cmp::Reverse;

use super::automaton::LexerAutomaton;
use super::pattern::RulePatterns;
use crate::automata::lookahead::Condition;
use crate::automata::{Match, Neighbors, PatternId};
use crate::grammar::action::{ActionId, Actions};
use crate::grammar::{Grammar, RuleId};

/// The accept list of a DFA state: the first candidate whose conditions hold gives the action. It
/// is empty if the state does not accept.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct AcceptList(pub Vec<Candidate>);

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

impl AcceptList {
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
pub(super) struct RankedMatch {
    pub rule: RuleId,
    pub pattern: PatternId,
    pub priority: Option<u64>,
    /// The kinds of next symbol before which the rule's assertions hold.
    pub before: Neighbors,
    /// The subset of `before` for which no stronger rule is certain to match.
    pub wins_before: Neighbors,
}

/// Ranks the matches of DFA states. It bundles what that takes, and the checks that follow the
/// construction of the DFA read the grammar through it.
pub(super) struct Ranker<'a> {
    pub grammar: &'a Grammar,
    pub actions: &'a Actions,
    pub patterns: &'a RulePatterns,
    pub automaton: &'a LexerAutomaton,
}

impl Ranker<'_> {
    /// Returns the token matches among `matches`, the strongest first: by descending priority, and
    /// then in the order of the source.
    pub fn rank(&self, matches: &[Match]) -> Vec<RankedMatch> {
        let ranked = |found: &Match| {
            let rule = self.automaton.rule(found.pattern)?;
            Some(RankedMatch {
                rule,
                pattern: found.pattern,
                priority: self.patterns[&rule].priority,
                before: found.before,
                wins_before: found.before,
            })
        };
        let mut ranking: Vec<_> = matches.iter().filter_map(ranked).collect();
        ranking.sort_by_key(|ranked| (Reverse(ranked.priority), ranked.rule));
        let mut open = Neighbors::ANY;
        for ranked in &mut ranking {
            ranked.wins_before = ranked.before.intersection(open);
            if self.automaton.conditions(ranked.pattern).is_empty() {
                open = open.without(ranked.before);
            }
        }
        ranking
    }

    /// Returns every pattern with the candidate that its match gives, the strongest first. The lazy
    /// back end assembles accept lists from these at run time.
    pub fn patterns(&self) -> Vec<(PatternId, Candidate)> {
        let mut patterns: Vec<_> = (0..self.automaton.owners.len()).map(PatternId::new).collect();
        patterns.sort_by_key(|pattern| {
            let rule = self.automaton.owners[pattern.index()];
            (Reverse(self.patterns[&rule].priority), rule)
        });
        let alone =
            |pattern| self.accept_list(&[Match { pattern, before: Neighbors::ANY }]).0.remove(0);
        patterns.into_iter().map(|pattern| (pattern, alone(pattern))).collect()
    }

    /// Returns the accept list of a state that has these `matches`.
    pub fn accept_list(&self, matches: &[Match]) -> AcceptList {
        if let [context] = matches
            && self.automaton.rule(context.pattern).is_none()
        {
            return AcceptList(vec![Candidate {
                action: ActionId::new(0),
                before: context.before,
                conditions: Vec::new(),
            }]);
        }
        let candidate = |ranked: RankedMatch| Candidate {
            action: self.actions.of(ranked.rule),
            before: ranked.before,
            conditions: self.automaton.conditions(ranked.pattern).to_vec(),
        };
        AcceptList(
            self.rank(matches).into_iter().filter(RankedMatch::can_win).map(candidate).collect(),
        )
    }
}

impl RankedMatch {
    /// Returns whether the rule wins in this state before some following text.
    pub fn can_win(&self) -> bool {
        self.wins_before != Neighbors::NONE
    }
}
