//! The automata on the way to the minimal DFA, built again for the `lexgen` command to show. The
//! derive never comes here.

use crate::automata::Dfa;
use crate::automata::nfa::Nfa;
use crate::automata::subset::Coverage;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::RuleId;

use super::automaton::Automaton;
use super::verdict::Judge;
use super::{Verdict, keywords, pattern};
use crate::Compiled;

/// Which rules go into the automata.
#[derive(Clone, Copy)]
pub enum Scope<'a> {
    /// What the derive puts in: everything but the keywords that it looks up.
    Derived,
    /// These rules, keywords or not.
    Rules(&'a [RuleId]),
}

/// A grammar before minimization. Entry `n` is mode `n`; the entries for context follow.
pub struct Stages {
    /// By Thompson's construction.
    pub nfa: Nfa,
    /// The rule that each of its patterns comes from.
    pub owners: Vec<RuleId>,
    /// By the subset construction.
    pub dfa: Dfa<Verdict>,
    /// For the lazy back end, that may be only a part.
    pub coverage: Coverage,
}

impl Stages {
    /// Fails if an automaton is too large to build. Rules with mistakes are left out.
    pub fn new(compiled: &Compiled, scope: Scope) -> Result<Self, Diagnostic> {
        let Compiled { grammar, actions, .. } = compiled;
        let mut patterns = pattern::compile(grammar, &mut Diagnostics::default());
        let automaton = match scope {
            Scope::Derived => keywords::split(grammar, actions, &patterns)?.automaton,
            Scope::Rules(rules) => {
                patterns.retain(|rule, _| rules.contains(rule));
                Automaton::build(
                    grammar,
                    &patterns,
                    &pattern::by_mode(grammar, &patterns, |_| true),
                )?
            }
        };
        let judge = Judge { grammar, actions, patterns: &patterns, automaton: &automaton };
        let dfa = automaton.dfa.clone().relabel(|matches| judge.verdict(matches));
        Ok(Self { nfa: automaton.nfa, owners: automaton.owners, dfa, coverage: automaton.coverage })
    }
}
