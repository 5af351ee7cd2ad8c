//! Reports the mistakes that only the DFA shows: a rule that matches the empty string, matches
//! nothing, ties with another rule, or never wins.

use std::collections::BTreeSet;

use super::empty;
use crate::automata::subset::Coverage;
use crate::automata::witness::Witnesses;
use crate::automata::{EntryId, Neighbors, PatternId, StateId, lookahead};
use crate::check::accept::{RankedMatch, Ranker};
use crate::check::fallbacks;
use crate::check::keywords::ModeKeywords;
use crate::check::message::spelling::quoted;
use crate::diagnostic::{Diagnostic, Diagnostics, some_of};
use crate::grammar::{ModeId, RuleId, Ties};

/// Reports at most one such mistake for each rule. `keywords` are the words that were taken out of
/// the DFA.
pub fn report(ranker: &Ranker, keywords: &[ModeKeywords], diagnostics: &mut Diagnostics) {
    let results = ranker.grammar.rules().map(|_| None).collect();
    let mut finder = ConflictFinder { ranker, empty: empty::rules(ranker), results };
    for keyword in keywords.iter().flat_map(|mode| &mode.words) {
        finder.results[keyword.rule.index()].get_or_insert_default().wins = true;
    }
    ranker.grammar.modes().for_each(|mode| finder.mode(mode));
    for &rule in ranker.patterns.keys() {
        if let Some(diagnostic) = finder.diagnose(rule) {
            diagnostics.push(diagnostic);
        }
    }
}

/// What has been found out about each rule in the modes visited so far.
struct ConflictFinder<'a> {
    ranker: &'a Ranker<'a>,
    /// The rules that match the empty string. They are left out of the ranking, so that they cause
    /// no further messages.
    empty: BTreeSet<RuleId>,
    /// The result for each rule, or `None` if it has matched nothing.
    results: Vec<Option<RuleResult>>,
}

/// How one rule fares against the others.
#[derive(Default)]
struct RuleResult {
    /// Whether it wins on some input.
    wins: bool,
    /// The stronger rules that match some of the same strings.
    beaten_by: BTreeSet<RuleId>,
    /// The error for its first tie with an earlier rule.
    tie: Option<Diagnostic>,
}

impl ConflictFinder<'_> {
    /// Ranks the matches in every state of `mode`, and records the results.
    fn mode(&mut self, mode: ModeId) {
        let ranker = self.ranker;
        let dfa = &ranker.automaton.dfa;
        let mut seen = BTreeSet::new();
        for state in dfa.reachable(dfa.starts(EntryId::new(mode.index()))) {
            if !seen.insert(dfa.label(state)) {
                continue;
            }
            let mut matches = dfa.label(state).clone();
            matches.retain(|found| {
                let rule = ranker.automaton.rule(found.pattern);
                rule.is_some_and(|rule| {
                    !self.empty.contains(&rule)
                        && self.can_all_match(&[found.pattern], found.before)
                })
            });
            for ranking in ranker.rankings(&matches) {
                self.record(&ranking, mode, state);
            }
        }
    }

    /// Records the results of the rules in `ranking`, which all apply in `state` at once.
    fn record(&mut self, ranking: &[RankedMatch], mode: ModeId, state: StateId) {
        for (place, ranked) in ranking.iter().enumerate() {
            let stronger = ranking[..place].iter().filter(|conflicting| conflicting.can_win());
            let is_new = self.results[ranked.rule.index()]
                .as_ref()
                .is_none_or(|result| result.tie.is_none());
            let conflicting =
                stronger.clone().find(|conflicting| is_new && self.ties(conflicting, ranked));
            let tie = conflicting.map(|conflicting| self.tie(conflicting, ranked, mode, state));
            let result = self.results[ranked.rule.index()].get_or_insert_default();
            result.wins |= ranked.can_win();
            result.beaten_by.extend(stronger.map(|conflicting| conflicting.rule));
            result.tie = result.tie.take().or(tie);
        }
    }

    /// Returns whether the lookahead conditions of all `tokens` can hold at once, before a symbol
    /// of a kind in `next`.
    fn can_all_match(&self, tokens: &[PatternId], next: Neighbors) -> bool {
        let automaton = self.ranker.automaton;
        let conditions: Vec<_> =
            tokens.iter().flat_map(|&token| automaton.conditions(token)).copied().collect();
        let can_meet = || match automaton.coverage {
            Coverage::Whole => lookahead::satisfiable(&automaton.dfa, &conditions, next),
            // A partial DFA cannot decide this. Assume what blames no rule: one token can match,
            // and two cannot match together.
            Coverage::Part => tokens.len() == 1,
        };
        next != Neighbors::NONE && (conditions.is_empty() || can_meet())
    }

    /// Returns whether two matches of one state are a tie that has to be reported. Ties between
    /// `unmatched` rules, which have no priority, are left to [`fallbacks`].
    fn ties(&self, first: &RankedMatch, second: &RankedMatch) -> bool {
        self.ranker.grammar.options.ties == Ties::Refused
            && first.priority.is_some()
            && first.priority == second.priority
            && self.ranker.grammar.conditions_tie([first.rule, second.rule])
            && self.ranker.actions.of(first.rule) != self.ranker.actions.of(second.rule)
            && self.can_all_match(
                &[first.pattern, second.pattern],
                first.wins_before.intersection(second.before),
            )
    }

    /// Returns the error for a tie in `state`, with a shortest string on which it happens.
    fn tie(
        &self,
        first: &RankedMatch,
        second: &RankedMatch,
        mode: ModeId,
        state: StateId,
    ) -> Diagnostic {
        let grammar = self.ranker.grammar;
        let dfa = &self.ranker.automaton.dfa;
        let witness = Witnesses::new(dfa, &dfa.starts(EntryId::new(mode.index()))).string(state);
        let place = grammar.in_mode(mode) + &grammar.after_token([first.rule, second.rule]);
        let priority = first.priority.unwrap_or(0);
        let problem = format!(
            "{} and {} both match {}{place}, and both have priority {priority}",
            grammar.describe(first.rule),
            grammar.describe(second.rule),
            quoted(&witness, grammar.options.encoding),
        );
        let help = format!(
            "give the one that should win {}, or put `#[lexer(first_wins)]` on the enum to let the first win",
            self.priority_above(priority, &[first.rule, second.rule])
        );
        Diagnostic::error(grammar.rule(second.rule).span(), problem, help)
    }

    /// Returns the words for an argument that beats `priority`. If one of `rules` is a skip, they
    /// also show where it goes.
    fn priority_above(&self, priority: u64, rules: &[RuleId]) -> String {
        let argument = format!("priority = {}", priority.saturating_add(1));
        match rules.iter().any(|&rule| self.ranker.grammar.rule(rule).variant.is_none()) {
            true => format!("`{argument}`, which for a skip is `skip(\"...\", {argument})`"),
            false => format!("`{argument}`"),
        }
    }

    /// Returns the most serious finding about `rule`, once every mode has been visited.
    fn diagnose(&mut self, rule: RuleId) -> Option<Diagnostic> {
        let Ranker { grammar, actions, .. } = self.ranker;
        let error = |problem: &str, help: &str| {
            Diagnostic::error(
                grammar.rule(rule).span(),
                format!("{} {problem}", grammar.describe(rule)),
                help,
            )
        };
        if self.empty.contains(&rule) {
            return Some(error("matches the empty string", empty::help(self.ranker, rule)));
        }
        if let Some(error) = fallbacks::never_applies(grammar, rule) {
            return Some(error);
        }
        let Some(result) = self.results[rule.index()].take() else {
            return Some(error(
                "matches nothing",
                "look for an empty class, or for assertions and arguments that rule each other out",
            ));
        };
        if result.tie.is_some()
            || result.wins
            || self.ranker.automaton.coverage == Coverage::Part
            || result
                .beaten_by
                .iter()
                .all(|&conflicting| actions.of(conflicting) == actions.of(rule))
        {
            return result.tie;
        }
        let winners =
            some_of(result.beaten_by.iter().map(|&conflicting| grammar.describe(conflicting)));
        let problem = format!(
            "{} can never win: all that it matches goes to {winners}",
            grammar.describe(rule)
        );
        let priority = |rule| self.ranker.patterns[rule].priority;
        let highest = result.beaten_by.iter().filter_map(priority).max()?;
        let raise =
            priority(&rule).map(|_| format!("give it {}, ", self.priority_above(highest, &[rule])));
        let help = raise.unwrap_or_default()
            + "remove it, or keep it with `#[allow(deprecated)]` on the variant or the enum";
        Some(grammar.warning(rule, problem, help))
    }
}
