//! Puts the rules of every mode, and their context, into one NFA and one DFA.

use crate::automata::limits::Limit;
use crate::automata::lookahead::Condition;
use crate::automata::nfa::Nfa;
use crate::automata::subset::{Coverage, Explosion};
use crate::automata::until::{Cut, Machine};
use crate::automata::{Dfa, EntryId, PatternId, Regex, language, subset, thompson};
use crate::diagnostic::{Diagnostic, Fallible};
use crate::grammar::{Backend, Clause, Grammar, RuleId};
use std::collections::BTreeMap;

use super::Trailing;
use super::limit::too_large;
use super::pattern::{Members, Pattern, Patterns};

pub(super) struct Automaton {
    pub nfa: Nfa,
    pub dfa: Dfa,
    /// The lazy back end needs only as much of the DFA as shows its mistakes.
    pub coverage: Coverage,
    /// The rule that each pattern of the DFA comes from.
    pub owners: Vec<RuleId>,
    /// The lookahead of each token. The patterns after those are context.
    conditions: Vec<Vec<Condition>>,
    pub trailing: Vec<(RuleId, Trailing)>,
}

impl Automaton {
    pub fn build(grammar: &Grammar, patterns: &Patterns, modes: &[Members]) -> Fallible<Self> {
        let mut builder = Builder {
            grammar,
            nfa: language::builder(grammar.options.encoding),
            owners: Vec::new(),
        };
        // For each token, its rule and which part of that it is. Only `until` makes several.
        let mut tokens = Vec::new();
        for members in modes {
            let entry = builder.nfa.add_entry();
            for (rule, regex) in members {
                let parts = patterns[rule].cut.as_ref().map(|cut| &cut.parts);
                match parts {
                    Some(parts) => {
                        parts.iter().try_for_each(|it| builder.machine(entry, *rule, &it.text))?
                    }
                    None => builder.regex(entry, *rule, regex)?,
                }
                tokens.extend((0..parts.map_or(1, Vec::len)).map(|part| (*rule, part)));
            }
        }
        let (mut lookahead, mut trailing) = (BTreeMap::default(), Vec::new());
        for (&rule, pattern) in patterns {
            lookahead.insert(rule, builder.context(rule, pattern, &mut trailing)?);
        }
        let conditions =
            tokens.iter().map(|(rule, part)| lookahead[rule][*part].clone()).collect::<Vec<_>>();
        let Builder { nfa, owners, .. } = builder;
        let nfa = nfa.finish();
        let (dfa, coverage) = determinize(grammar, &nfa, &owners)?;
        Ok(Self { nfa, dfa, coverage, owners, conditions, trailing })
    }

    /// The rule whose token `pattern` is. Context has none.
    pub fn rule(&self, pattern: PatternId) -> Option<RuleId> {
        (pattern.index() < self.conditions.len()).then(|| self.owners[pattern.index()])
    }

    /// The lookahead of the token `pattern`.
    pub fn conditions(&self, pattern: PatternId) -> &[Condition] {
        &self.conditions[pattern.index()]
    }
}

fn determinize(grammar: &Grammar, nfa: &Nfa, owners: &[RuleId]) -> Fallible<(Dfa, Coverage)> {
    let blame = |error: Explosion| too_large(grammar, owners[error.culprit.index()], error.limit);
    if grammar.options.backend == Backend::Lazy {
        return subset::sample(nfa).map_err(blame);
    }
    let help = r#"set `backend = "lazy"` in the enum's `#[lexer(...)]`, which builds only the states that the input reaches, or match something simpler and test the text in a callback"#;
    let dfa = subset::determinize(nfa)
        .map_err(|error| Diagnostic { help: help.to_owned(), ..blame(error) })?;
    Ok((dfa, Coverage::Whole))
}

struct Builder<'a> {
    grammar: &'a Grammar,
    nfa: thompson::Builder,
    owners: Vec<RuleId>,
}

impl Builder<'_> {
    /// Adds the context of `rule`, and returns the lookahead of each of its parts.
    fn context(
        &mut self,
        rule: RuleId,
        pattern: &Pattern,
        trailing: &mut Vec<(RuleId, Trailing)>,
    ) -> Fallible<Vec<Vec<Condition>>> {
        let mut conditions = Vec::new();
        for (clause, regex) in &pattern.context {
            let entry = self.entry(rule, regex)?;
            match clause {
                Clause::Trailing => trailing.push((
                    rule,
                    Trailing { head: self.entry(rule, &pattern.token)?, tail: entry },
                )),
                Clause::NotFollowedBy => conditions.push(Condition::Fails(entry)),
                _ => conditions.push(Condition::Matches(entry)),
            }
        }
        match &pattern.cut {
            Some(cut) => self.rests(rule, cut, &conditions),
            None => Ok(vec![conditions]),
        }
    }

    /// For each part of `cut`: that no delimiter which starts in it ends later, and the `others`.
    fn rests(
        &mut self,
        rule: RuleId,
        cut: &Cut,
        others: &[Condition],
    ) -> Fallible<Vec<Vec<Condition>>> {
        let (mut rests, mut sets, mut lists) = (Vec::new(), BTreeMap::default(), Vec::new());
        for rest in &cut.rests {
            rests.push(self.nfa.add_entry());
            self.machine(rests[rests.len() - 1], rule, rest)?;
        }
        for part in &cut.parts {
            // Other lookahead could rule out the longer text.
            let set = Some(&part.outdone_before)
                .filter(|it| others.is_empty() && !it.ranges().is_empty());
            if let Some(set) = set.filter(|set| !sets.contains_key(&set.ranges())) {
                sets.insert(set.ranges(), self.entry(rule, &Regex::Set(set.clone()))?);
            }
            let entries = set
                .map(|set| sets[&set.ranges()])
                .into_iter()
                .chain(part.rests.iter().map(|&it| rests[it]));
            lists.push(
                entries.map(Condition::Fails).chain(others.iter().copied()).collect::<Vec<_>>(),
            );
        }
        Ok(lists)
    }

    fn entry(&mut self, rule: RuleId, regex: &Regex) -> Fallible<EntryId> {
        let entry = self.nfa.add_entry();
        self.regex(entry, rule, regex).map(|()| entry)
    }

    fn regex(&mut self, entry: EntryId, rule: RuleId, regex: &Regex) -> Fallible<()> {
        let added = self.nfa.add_pattern(entry, regex);
        self.own(rule, added)
    }

    fn machine(&mut self, entry: EntryId, rule: RuleId, machine: &Machine) -> Fallible<()> {
        let added = self.nfa.add_machine(entry, machine);
        self.own(rule, added)
    }

    fn own(&mut self, rule: RuleId, added: Result<PatternId, Limit>) -> Fallible<()> {
        self.owners.push(rule);
        added.map(drop).map_err(|limit| too_large(self.grammar, rule, limit))
    }
}
