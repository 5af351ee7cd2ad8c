//! Rebuilds the automata that lead to the minimal DFA, for the `lexgen` command to show. The derive
//! does not use this module.

use super::accept::{AcceptList, Ranker};
use super::automaton::LexerAutomaton;
use super::{keywords, pattern};
use crate::automata::Dfa;
use crate::automata::nfa::Nfa;
use crate::automata::subset::Coverage;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::action::Actions;
use crate::grammar::{Grammar, RuleId};

/// Selects the rules that go into [`Stages`].
#[derive(Clone, Copy)]
pub enum Scope<'a> {
    /// The same as in the derive: everything but the extracted keywords.
    Derived,
    /// Exactly these rules, with no keyword extracted.
    Rules(&'a [RuleId]),
}

/// The automata of a grammar before minimization. Entry `n` is mode `n`, and the entries for
/// context follow.
pub struct Stages {
    /// The result of Thompson's construction.
    pub nfa: Nfa,
    /// The rule that each pattern of the NFA comes from.
    pub owners: Vec<RuleId>,
    /// The result of the subset construction. Its accept lists name every rule's condition, where the
    /// derive would make choices of some.
    pub dfa: Dfa<AcceptList>,
    /// Whether `dfa` is complete, which it need not be for the lazy back end.
    pub coverage: Coverage,
}

impl Stages {
    /// Builds the automata of the rules in `scope`, leaving out those with mistakes. Fails if an
    /// automaton is too large.
    pub fn new(grammar: &Grammar, actions: &Actions, scope: Scope) -> Result<Self, Diagnostic> {
        let mut patterns = pattern::compile(grammar, &mut Diagnostics::default());
        let automaton = match scope {
            Scope::Derived => {
                keywords::split(grammar, actions, &patterns, &mut actions.choices.clone())?
                    .automaton
            }
            Scope::Rules(rules) => {
                patterns.retain(|rule, _| rules.contains(rule));
                LexerAutomaton::build(
                    grammar,
                    &patterns,
                    &pattern::by_mode(grammar, &patterns, |_| true),
                )?
            }
        };
        let ranker = Ranker { grammar, actions, patterns: &patterns, automaton: &automaton };
        let dfa = automaton.dfa.clone().relabel(|matches| ranker.accept_list(matches));
        Ok(Self { nfa: automaton.nfa, owners: automaton.owners, dfa, coverage: automaton.coverage })
    }
}
