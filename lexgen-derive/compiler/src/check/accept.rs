//! Decides which of the rules that match in a DFA state wins there.
//!
//! Usually the strongest rule simply wins. With assertions and lookahead the winner depends on the
//! text that follows, and with conditions on the previous token and the extras. So a state gets a
//! list of candidates for the runtime to try in order.

use std::cmp::Reverse;

use super::automaton::LexerAutomaton;
use super::pattern::RulePatterns;
use crate::automata::lookahead::Condition;
use crate::automata::{Match, Neighbors, PatternId};
use crate::grammar::action::{ActionId, Actions};
use crate::grammar::choice::Choices;
use crate::grammar::condition::{PreviousClass, RuleCondition};
use crate::grammar::{Grammar, RuleId};
use crate::util::Interner;

/// The accept list of a DFA state: the first candidate whose conditions hold gives the action. It
/// is empty if the state does not accept.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct AcceptList(pub Vec<Candidate>);

/// An action, with all that has to hold for it to apply.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Candidate {
    /// The action to take. It is meaningless in the states of a context pattern, where only the
    /// fact of a match counts.
    pub action: ActionId,
    /// The kinds of next symbol before which the rule's assertions hold.
    pub before: Neighbors,
    /// The lookahead conditions, all of which must hold.
    pub conditions: Vec<Condition>,
    /// The rule's `after`, `not_after` and `when`.
    pub enabled_by: Option<RuleCondition>,
}

impl Candidate {
    /// Returns the distinct conditions of the rules of `candidates`, in the order of their first use.
    pub fn distinct_conditions<'a>(
        candidates: impl Iterator<Item = &'a Self>,
    ) -> Vec<RuleCondition> {
        let mut distinct = Interner::default();
        candidates.flat_map(|it| &it.enabled_by).for_each(|it| _ = distinct.intern_clone(it));
        distinct.into_vec()
    }

    /// Returns whether the candidate applies whatever text follows, provided that it is enabled.
    pub fn ignores_context(&self) -> bool {
        self.before == Neighbors::ANY && self.conditions.is_empty()
    }
}

impl AcceptList {
    /// Returns the action, if it is always the same.
    pub fn sure(&self) -> Option<ActionId> {
        match &self.0[..] {
            [only] if self.always_matches() => Some(only.action),
            _ => None,
        }
    }

    /// Returns whether some candidate always applies.
    pub fn always_matches(&self) -> bool {
        self.0.last().is_some_and(|last| last.ignores_context() && last.enabled_by.is_none())
    }

    /// Returns whether some candidate has `after`, `not_after` or `when`.
    pub fn has_rule_conditions(&self) -> bool {
        self.0.iter().any(|candidate| candidate.enabled_by.is_some())
    }

    /// Replaces the candidates by one of the `choices`, if conditions decide which of them applies
    /// but not whether any does.
    pub(super) fn into_choice(self, choices: &mut Choices) -> Self {
        if !self.has_rule_conditions() || !self.0.iter().all(Candidate::ignores_context) {
            return self;
        }
        let alternatives: Vec<_> =
            self.0.iter().map(|it| (it.enabled_by.clone(), it.action)).collect();
        if !choices.are_exhaustive(&alternatives) {
            return self;
        }
        Self::only(choices.add(alternatives), Neighbors::ANY)
    }

    /// Returns the list whose one candidate is `action`, before these neighbors.
    pub(crate) fn only(action: ActionId, before: Neighbors) -> Self {
        Self(vec![Candidate { action, before, conditions: Vec::new(), enabled_by: None }])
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
    /// Returns the key by which rules sort, the strongest first: by descending priority, then those
    /// with a condition, and then in the order of the source.
    pub fn strength(&self, rule: RuleId) -> impl Ord + use<> {
        (Reverse(self.patterns[&rule].priority), self.grammar.conditions.of(rule).is_none(), rule)
    }

    /// Returns the token matches among `matches`, the strongest first. A match counts as winning if
    /// it does after some previous token.
    pub fn rank(&self, matches: &[Match]) -> Vec<RankedMatch> {
        let mut ranking = self.sorted(matches);
        if !self.have_conditions(&ranking) {
            return self.with_wins(ranking);
        }
        for after_one in self.rankings(matches).into_iter().flatten() {
            for ranked in ranking.iter_mut().filter(|it| it.pattern == after_one.pattern) {
                ranked.wins_before = ranked.wins_before.union(after_one.wins_before);
            }
        }
        ranking
    }

    /// Returns a ranking for each class of previous tokens, of the `matches` whose rules apply after
    /// it. If no rule has a condition, there is only one.
    pub fn rankings(&self, matches: &[Match]) -> Vec<Vec<RankedMatch>> {
        let (sorted, conditions) = (self.sorted(matches), &self.grammar.conditions);
        if !self.have_conditions(&sorted) {
            return vec![self.with_wins(sorted)];
        }
        let after = |class: PreviousClass| {
            let applying = sorted.iter().filter(|ranked| conditions.allows(ranked.rule, class));
            self.with_wins(applying.copied().collect())
        };
        conditions.all_classes().map(after).collect()
    }

    fn have_conditions(&self, ranking: &[RankedMatch]) -> bool {
        ranking.iter().any(|ranked| self.grammar.conditions.of(ranked.rule).is_some())
    }

    /// Returns the token matches among `matches`, the strongest first, with none marked as winning.
    fn sorted(&self, matches: &[Match]) -> Vec<RankedMatch> {
        let ranked = |found: &Match| {
            let rule = self.automaton.rule(found.pattern)?;
            Some(RankedMatch {
                rule,
                pattern: found.pattern,
                priority: self.patterns[&rule].priority,
                before: found.before,
                wins_before: Neighbors::NONE,
            })
        };
        let mut ranking: Vec<_> = matches.iter().filter_map(ranked).collect();
        ranking.sort_by_key(|ranked| self.strength(ranked.rule));
        ranking
    }

    /// Works out where each match of `ranking` wins, given that the previous token allows them all.
    /// A rule with a guard is certain to beat only the weaker rules that have the same guard.
    fn with_wins(&self, mut ranking: Vec<RankedMatch>) -> Vec<RankedMatch> {
        let mut open = Neighbors::ANY;
        let mut taken_under_guard = Vec::new();
        for ranked in &mut ranking {
            let guard = self.grammar.conditions.of(ranked.rule).and_then(|it| it.guard);
            ranked.wins_before = ranked.before.intersection(open);
            for &(_, taken) in taken_under_guard.iter().filter(|(other, _)| guard == *other) {
                ranked.wins_before = ranked.wins_before.without(taken);
            }
            match guard {
                _ if !self.automaton.conditions(ranked.pattern).is_empty() => {}
                Some(_) => taken_under_guard.push((guard, ranked.before)),
                None => open = open.without(ranked.before),
            }
        }
        ranking
    }

    /// Returns every pattern with the candidate that its match gives, the strongest first. The lazy
    /// back end assembles accept lists from these at run time.
    pub fn patterns(&self) -> Vec<(PatternId, Candidate)> {
        let mut patterns: Vec<_> = (0..self.automaton.owners.len()).map(PatternId::new).collect();
        patterns.sort_by_key(|pattern| self.strength(self.automaton.owners[pattern.index()]));
        patterns.into_iter().map(|it| (it, self.candidate(it, Neighbors::ANY))).collect()
    }

    /// Returns the accept list of a state that has these `matches`.
    pub fn accept_list(&self, matches: &[Match]) -> AcceptList {
        if let [context] = matches
            && self.automaton.rule(context.pattern).is_none()
        {
            return AcceptList(vec![self.candidate(context.pattern, context.before)]);
        }
        let winners = self.rank(matches).into_iter().filter(RankedMatch::can_win);
        AcceptList(winners.map(|it| self.candidate(it.pattern, it.before)).collect())
    }

    /// Returns the candidate for a match of `pattern` before these neighbors.
    fn candidate(&self, pattern: PatternId, before: Neighbors) -> Candidate {
        let Some(rule) = self.automaton.rule(pattern) else {
            return AcceptList::only(ActionId::new(0), before).0.remove(0);
        };
        Candidate {
            action: self.actions.of(rule),
            before,
            conditions: self.automaton.conditions(pattern).to_vec(),
            enabled_by: self.grammar.conditions.of(rule).cloned(),
        }
    }
}

impl RankedMatch {
    /// Returns whether the rule wins in this state before some following text.
    pub fn can_win(&self) -> bool {
        self.wins_before != Neighbors::NONE
    }
}
