//! Reports the mistakes that only the DFA shows: a rule that matches the empty string, matches
//! nothing, ties with another rule, or never wins.

use crate::automata::subset::Coverage;
use crate::automata::witness::Witnesses;
use crate::automata::{EntryId, Neighbors, PatternId, StateId, lookahead};
use crate::diagnostic::{Diagnostic, Diagnostics, Level, some_of};
use crate::grammar::{ModeId, RuleId, Ties};
use std::collections::BTreeMap;
use std::collections::BTreeSet;

use super::empty;
use super::keywords::ModeKeywords;
use super::spelling::quoted;
use super::verdict::{Contender, Judge};

/// Reports at most one such mistake for each rule. `keywords` are the words that were taken out of
/// the DFA.
pub(super) fn report(judge: &Judge, keywords: &[ModeKeywords], diagnostics: &mut Diagnostics) {
    let mut survey = Survey { judge, empty: empty::rules(judge), fates: BTreeMap::default() };
    for keyword in keywords.iter().flat_map(|mode| &mode.words) {
        survey.fates.entry(keyword.rule).or_default().wins = true;
    }
    judge.grammar.modes().for_each(|mode| survey.mode(mode));
    for &rule in judge.patterns.keys() {
        if let Some(diagnostic) = survey.diagnose(rule) {
            diagnostics.push(diagnostic);
        }
    }
}

/// What has been found out about each rule in the modes visited so far.
struct Survey<'a> {
    judge: &'a Judge<'a>,
    /// The rules that match the empty string. They are left out of the ranking, so that they cause
    /// no further messages.
    empty: BTreeSet<RuleId>,
    /// The results for the rules that match something.
    fates: BTreeMap<RuleId, Fate>,
}

/// How one rule fares against the others.
#[derive(Default)]
struct Fate {
    /// Whether it wins on some input.
    wins: bool,
    /// The stronger rules that match some of the same strings.
    beaten_by: BTreeSet<RuleId>,
    /// The error for its first tie with an earlier rule.
    tie: Option<Diagnostic>,
}

impl Survey<'_> {
    /// Ranks the matches in every state of `mode`, and records the results.
    fn mode(&mut self, mode: ModeId) {
        let judge = self.judge;
        let dfa = &judge.automaton.dfa;
        let mut seen = BTreeSet::default();
        for state in dfa.reachable(dfa.starts(EntryId::new(mode.index()))) {
            if !seen.insert(dfa.label(state)) {
                continue;
            }
            let mut matches = dfa.label(state).clone();
            matches.retain(|found| {
                let rule = judge.automaton.rule(found.pattern);
                rule.is_some_and(|rule| {
                    !self.empty.contains(&rule)
                        && self.can_all_match(&[found.pattern], found.before)
                })
            });
            let ranking = judge.rank(&matches);
            for (place, contender) in ranking.iter().enumerate() {
                let stronger = ranking[..place].iter().filter(|rival| rival.can_win());
                let is_new = self.fates.get(&contender.rule).is_none_or(|fate| fate.tie.is_none());
                let rival = stronger.clone().find(|rival| is_new && self.ties(rival, contender));
                let tie = rival.map(|rival| self.tie(rival, contender, mode, state));
                let fate = self.fates.entry(contender.rule).or_default();
                fate.wins |= contender.can_win();
                fate.beaten_by.extend(stronger.map(|rival| rival.rule));
                fate.tie = fate.tie.take().or(tie);
            }
        }
    }

    /// Returns whether the lookahead conditions of all `tokens` can hold at once, before a symbol
    /// of a kind in `next`.
    fn can_all_match(&self, tokens: &[PatternId], next: Neighbors) -> bool {
        let automaton = self.judge.automaton;
        let conditions = tokens
            .iter()
            .flat_map(|&token| automaton.conditions(token))
            .copied()
            .collect::<Vec<_>>();
        let can_meet = || match automaton.coverage {
            Coverage::Whole => lookahead::satisfiable(&automaton.dfa, &conditions, next),
            // A partial DFA cannot decide this. Assume what blames no rule: one token can match,
            // and two cannot match together.
            Coverage::Part => tokens.len() == 1,
        };
        next != Neighbors::NONE && (conditions.is_empty() || can_meet())
    }

    /// Returns whether two matches of one state are a tie that has to be reported.
    fn ties(&self, first: &Contender, second: &Contender) -> bool {
        self.judge.grammar.options.ties == Ties::Refused
            && first.priority == second.priority
            && self.judge.actions.of(first.rule) != self.judge.actions.of(second.rule)
            && self.can_all_match(
                &[first.pattern, second.pattern],
                first.unbeaten.intersection(second.before),
            )
    }

    /// Returns the error for a tie in `state`, with a shortest string on which it happens.
    fn tie(
        &self,
        first: &Contender,
        second: &Contender,
        mode: ModeId,
        state: StateId,
    ) -> Diagnostic {
        let (grammar, dfa) = (self.judge.grammar, &self.judge.automaton.dfa);
        let witness = Witnesses::new(dfa, &dfa.starts(EntryId::new(mode.index()))).string(state);
        let (place, priority) = (grammar.in_mode(mode), first.priority.unwrap_or(0));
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
        match rules.iter().any(|&rule| self.judge.grammar.rule(rule).variant.is_none()) {
            true => format!("`{argument}`, which for a skip is `skip(\"...\", {argument})`"),
            false => format!("`{argument}`"),
        }
    }

    /// Returns the most serious finding about `rule`, once every mode has been visited.
    fn diagnose(&mut self, rule: RuleId) -> Option<Diagnostic> {
        let Judge { grammar, actions, .. } = self.judge;
        let error = |problem: &str, help: &str| {
            Diagnostic::error(
                grammar.rule(rule).span(),
                format!("{} {problem}", grammar.describe(rule)),
                help,
            )
        };
        if self.empty.contains(&rule) {
            return Some(error("matches the empty string", empty::help(self.judge, rule)));
        }
        let Some(fate) = self.fates.insert(rule, Fate::default()) else {
            return Some(error(
                "matches nothing",
                "look for an empty class, or for assertions and arguments that rule each other out",
            ));
        };
        if fate.tie.is_some()
            || fate.wins
            || self.judge.automaton.coverage == Coverage::Part
            || fate.beaten_by.iter().all(|&rival| actions.of(rival) == actions.of(rule))
        {
            return fate.tie;
        }
        let rivals = some_of(fate.beaten_by.iter().map(|&rival| grammar.describe(rival)));
        let problem = format!("can never win: all that it matches goes to {rivals}");
        let priority = |rule| self.judge.patterns[rule].priority;
        let highest = fate.beaten_by.iter().filter_map(priority).max()?;
        let raise =
            priority(&rule).map(|_| format!("give it {}, ", self.priority_above(highest, &[rule])));
        let help = raise.unwrap_or_default()
            + "remove it, or keep it with `#[allow(deprecated)]` on the variant or the enum";
        Some(Diagnostic { level: Level::Warning(rule), ..error(&problem, &help) })
    }
}
