//! Builds one NFA, and from it one DFA, for the rules of all modes and for their context.
//!
//! Entry `n` is mode `n`. Each lookahead, and each half of a rule with trailing context, gets an
//! entry of its own after those. The token patterns likewise come before the context patterns.

use std::collections::btree_map::{BTreeMap, Entry};

use super::message::limit::too_large;
use super::pattern::{ModeRules, RulePattern, RulePatterns};
use crate::automata::limits::Limit;
use crate::automata::lookahead::Condition;
use crate::automata::nfa::Nfa;
use crate::automata::subset::{Coverage, LimitExceeded};
use crate::automata::until::{Until, UntilLookahead};
use crate::automata::{Dfa, EntryId, PatternId, Regex, construct, subset, thompson};
use crate::diagnostic::{Diagnostic, Fallible};
use crate::grammar::{Backend, Clause, Grammar, RuleId};

/// The automata of a whole lexer, before it is decided which rule wins in each state.
pub(super) struct LexerAutomaton {
    pub nfa: Nfa,
    pub dfa: Dfa,
    /// Whether `dfa` is complete. For the lazy back end only enough is built to find mistakes.
    pub coverage: Coverage,
    /// The rule that each pattern comes from, by [`PatternId`].
    pub owners: Vec<RuleId>,
    /// The lookahead conditions of each token pattern. Patterns past the end of this list are
    /// context.
    conditions: Vec<Vec<Condition>>,
    /// The entries for each rule that has trailing context.
    pub trailing: Vec<(RuleId, Trailing)>,
}

/// The entries with which the runtime splits a match into the token and its trailing context.
#[derive(Clone, Copy, Debug)]
pub struct Trailing {
    /// The entry that matches the token alone.
    pub head: EntryId,
    /// The entry that matches the context alone.
    pub tail: EntryId,
}

impl LexerAutomaton {
    /// Builds the automata in which each mode has the rules listed in `modes`.
    pub fn build(
        grammar: &Grammar,
        patterns: &RulePatterns,
        modes: &[ModeRules],
    ) -> Fallible<Self> {
        let mut builder = AutomatonBuilder {
            grammar,
            nfa: construct::builder(grammar.options.encoding),
            owners: Vec::new(),
        };
        let tokens = builder.add_modes(patterns, modes)?;
        let mut lookaheads = BTreeMap::new();
        let mut trailing = Vec::new();
        for (&rule, pattern) in patterns {
            lookaheads.insert(rule, builder.add_context(rule, pattern, &mut trailing)?);
        }
        let conditions: Vec<_> =
            tokens.iter().map(|(rule, outcome)| lookaheads[rule][*outcome].clone()).collect();
        let AutomatonBuilder { nfa, owners, .. } = builder;
        let nfa = nfa.finish();
        let (dfa, coverage) = determinize(grammar, &nfa, &owners)?;
        Ok(Self { nfa, dfa, coverage, owners, conditions, trailing })
    }

    /// Returns the rule whose token `pattern` matches, or `None` if `pattern` is context.
    pub fn rule(&self, pattern: PatternId) -> Option<RuleId> {
        (pattern.index() < self.conditions.len()).then(|| self.owners[pattern.index()])
    }

    /// Returns the lookahead conditions of the token pattern `pattern`.
    pub fn conditions(&self, pattern: PatternId) -> &[Condition] {
        &self.conditions[pattern.index()]
    }
}

/// Builds as much of the DFA as the back end needs, and blames a rule if that is too large.
fn determinize(grammar: &Grammar, nfa: &Nfa, owners: &[RuleId]) -> Fallible<(Dfa, Coverage)> {
    let blame =
        |error: LimitExceeded| too_large(grammar, owners[error.culprit.index()], error.limit);
    if grammar.options.backend == Backend::Lazy {
        return subset::sample(nfa).map_err(blame);
    }
    let help = r#"set `backend = "lazy"` in the enum's `#[lexer(...)]`, which builds only the states that the input reaches, or match something simpler and test the text in a callback"#;
    let dfa = subset::determinize(nfa)
        .map_err(|error| Diagnostic { help: help.to_owned(), ..blame(error) })?;
    Ok((dfa, Coverage::Whole))
}

/// An NFA under construction, with the rule that each of its patterns comes from.
struct AutomatonBuilder<'a> {
    grammar: &'a Grammar,
    nfa: thompson::NfaBuilder,
    owners: Vec<RuleId>,
}

impl AutomatonBuilder<'_> {
    /// Adds an entry for each mode. A rule that matches the same in several modes is added once.
    ///
    /// Returns, for each pattern, its rule and its outcome. Only a rule with `until` has more than
    /// one outcome.
    fn add_modes(
        &mut self,
        patterns: &RulePatterns,
        modes: &[ModeRules],
    ) -> Fallible<Vec<(RuleId, usize)>> {
        let mut tokens = Vec::new();
        let mut added = BTreeMap::<RuleId, Vec<(&Regex, PatternId)>>::new();
        for members in modes {
            let entry = self.nfa.add_entry();
            for (rule, regex) in members {
                let forms = added.entry(*rule).or_default();
                if let Some(&(_, pattern)) = forms.iter().find(|(form, _)| *form == regex) {
                    self.nfa.share_pattern(entry, pattern);
                    continue;
                }
                let until = patterns[rule].until.as_ref();
                let outcomes = until.map_or(1, |until| until.lookaheads.len());
                let pattern = match until {
                    Some(_) if outcomes == 0 => continue,
                    Some(until) => self.nfa.add_outcomes(entry, &until.token, outcomes),
                    None => self.nfa.add_pattern(entry, regex),
                };
                forms.push((regex, self.claim(*rule, outcomes, pattern)?));
                tokens.extend((0..outcomes).map(|outcome| (*rule, outcome)));
            }
        }
        Ok(tokens)
    }

    /// Adds entries for the lookahead and the trailing context of `rule`, and returns the
    /// conditions of each of its outcomes.
    fn add_context(
        &mut self,
        rule: RuleId,
        pattern: &RulePattern,
        trailing: &mut Vec<(RuleId, Trailing)>,
    ) -> Fallible<Vec<Vec<Condition>>> {
        let mut conditions = Vec::new();
        for (clause, regex) in &pattern.context {
            let entry = self.add_entry(rule, regex)?;
            match clause {
                Clause::Trailing => {
                    let head = self.add_entry(rule, &pattern.token)?;
                    trailing.push((rule, Trailing { head, tail: entry }));
                }
                Clause::NotFollowedBy => conditions.push(Condition::Fails(entry)),
                _ => conditions.push(Condition::Matches(entry)),
            }
        }
        match &pattern.until {
            Some(until) => self.add_until_context(rule, until, &conditions),
            None => Ok(vec![conditions]),
        }
    }

    /// Returns the conditions of each outcome of `until`: no delimiter that starts inside the token
    /// ends after it, and the rule's `own` lookahead holds.
    fn add_until_context(
        &mut self,
        rule: RuleId,
        until: &Until,
        own: &[Condition],
    ) -> Fallible<Vec<Vec<Condition>>> {
        let suffixes = self.nfa.add_entries(&until.suffixes);
        let suffixes = self.claim(rule, until.suffixes.entries().count(), suffixes)?;
        let mut set_entries = BTreeMap::new();
        let mut lists = Vec::new();
        for UntilLookahead { extends_over, suffixes: barred } in &until.lookaheads {
            let mut conditions = Vec::new();
            // The longer match cannot be counted on if the rule's own lookahead may fail there.
            if own.is_empty() && !extends_over.ranges().is_empty() {
                let entry = match set_entries.entry(extends_over.ranges()) {
                    Entry::Occupied(known) => *known.get(),
                    Entry::Vacant(new) => {
                        *new.insert(self.add_entry(rule, &Regex::Set(extends_over.clone()))?)
                    }
                };
                conditions.push(Condition::Fails(entry));
            }
            conditions.extend(barred.iter().map(|it| Condition::Fails(suffixes[it.index()])));
            conditions.extend(own);
            lists.push(conditions);
        }
        Ok(lists)
    }

    /// Adds an entry whose only pattern is `regex`, on behalf of `rule`.
    fn add_entry(&mut self, rule: RuleId, regex: &Regex) -> Fallible<EntryId> {
        let entry = self.nfa.add_entry();
        let added = self.nfa.add_pattern(entry, regex);
        self.claim(rule, 1, added).map(|_| entry)
    }

    /// Records that the last `count` patterns come from `rule`, or blames it for the limit that
    /// adding them ran into.
    fn claim<T>(&mut self, rule: RuleId, count: usize, added: Result<T, Limit>) -> Fallible<T> {
        self.owners.extend(std::iter::repeat_n(rule, count));
        added.map_err(|limit| too_large(self.grammar, rule, limit))
    }
}
