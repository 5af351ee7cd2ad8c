//! Puts the rules of every mode, and their context, into one NFA and one DFA.

use std::collections::BTreeMap;

use lexgen_automata::lookahead::Condition;
use lexgen_automata::nfa::Nfa;
use lexgen_automata::subset::{Coverage, Explosion};
use lexgen_automata::{Dfa, EntryId, PatternId, Regex, language, subset, thompson};

use super::Trailing;
use super::limit::too_large;
use super::pattern::{Members, Patterns};
use crate::diagnostic::{Diagnostic, Fallible};
use crate::grammar::{Backend, Clause, Grammar, RuleId};

pub(super) struct Automaton {
    pub nfa: Nfa,
    pub dfa: Dfa,
    /// The lazy back end needs only as much of the DFA as shows its mistakes.
    pub coverage: Coverage,
    /// The rule that each pattern of the DFA comes from.
    pub owners: Vec<RuleId>,
    /// The patterns from this one on are context, not tokens.
    first_context: PatternId,
    conditions: BTreeMap<RuleId, Vec<Condition>>,
    pub trailing: Vec<(RuleId, Trailing)>,
}

impl Automaton {
    pub fn build(grammar: &Grammar, patterns: &Patterns, modes: &[Members]) -> Fallible<Self> {
        let mut builder = Builder {
            grammar,
            nfa: language::builder(grammar.options.encoding),
            owners: Vec::new(),
        };
        for members in modes {
            builder.entry(members.iter().map(|(rule, regex)| (*rule, regex)))?;
        }
        let first_context = PatternId::new(builder.owners.len());
        let mut conditions = BTreeMap::<_, Vec<_>>::new();
        let mut trailing = Vec::new();
        for (&rule, pattern) in patterns {
            for (clause, regex) in &pattern.context {
                let entry = builder.entry([(rule, regex)])?;
                match clause {
                    Clause::Trailing => trailing.push((
                        rule,
                        Trailing { head: builder.entry([(rule, &pattern.token)])?, tail: entry },
                    )),
                    Clause::NotFollowedBy => {
                        conditions.entry(rule).or_default().push(Condition::Fails(entry))
                    }
                    _ => conditions.entry(rule).or_default().push(Condition::Matches(entry)),
                }
            }
        }
        let Builder { nfa, owners, .. } = builder;
        let nfa = nfa.finish();
        let (dfa, coverage) = determinize(grammar, &nfa, &owners)?;
        Ok(Self { nfa, dfa, coverage, owners, first_context, conditions, trailing })
    }

    /// The rule whose token `pattern` is. Context has none.
    pub fn rule(&self, pattern: PatternId) -> Option<RuleId> {
        (pattern < self.first_context).then(|| self.owners[pattern.index()])
    }

    /// The lookahead of `rule`.
    pub fn conditions(&self, rule: RuleId) -> &[Condition] {
        self.conditions.get(&rule).map_or(&[], Vec::as_slice)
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
    fn entry<'r>(
        &mut self,
        members: impl IntoIterator<Item = (RuleId, &'r Regex)>,
    ) -> Fallible<EntryId> {
        let entry = self.nfa.add_entry();
        for (rule, regex) in members {
            self.nfa
                .add_pattern(entry, regex)
                .map_err(|limit| too_large(self.grammar, rule, limit))?;
            self.owners.push(rule);
        }
        Ok(entry)
    }
}
