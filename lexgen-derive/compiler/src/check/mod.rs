//! The second stage: from a [`Grammar`] to one automaton whose states know their actions, or to the
//! reasons why there is none.
//!
//! | Step | Modules | Job |
//! | --- | --- | --- |
//! | 1 | `pattern`, with `groups`, `closer` and `fallbacks` | Compiles each rule to regular expressions. |
//! | 2 | `keywords` | Takes out the words that can be looked up in a table. |
//! | 3 | `automaton` | Builds the NFA and the DFA of all the other rules. |
//! | 4 | `accept` | Ranks the rules that match in each state. |
//! | 5 | `condition_limits` | Checks that the runtime's tables have room for the rules' conditions. |
//!
//! `lint/` finds the rules that are well-formed but cannot work as meant, and `message/` puts the
//! errors of the automata into words.

mod accept;
mod automaton;
mod closer;
mod condition_limits;
mod fallbacks;
mod groups;
mod keywords;
mod lint;
mod message;
mod pattern;
#[cfg(feature = "inspect")]
mod stages;

use std::collections::BTreeMap;

use crate::automata::nfa::Nfa;
use crate::automata::{Dfa, PatternId};
use crate::diagnostic::Diagnostics;
use crate::grammar::action::Actions;
use crate::grammar::{Backend, Grammar, RuleId};
use accept::Ranker;
use keywords::KeywordSplit;

pub use accept::{AcceptList, Candidate};
pub use automaton::Trailing;
pub use closer::checked::{CheckedCloser, Piece};
pub use groups::Groups;
pub use keywords::{Keyword, ModeKeywords};
pub use message::syntax::explain as explain_syntax;
#[cfg(feature = "inspect")]
pub use stages::{Scope, Stages};

/// A grammar as one automaton. Its entry `n` is mode `n`, and the entries for context follow.
pub struct Checked {
    /// The automaton, in the form that the back end starts from.
    pub automaton: CheckedAutomaton,
    /// The rules that have trailing context, each with its two entries.
    pub trailing: Vec<(RuleId, Trailing)>,
    /// The rules that use groups, each with how to find them.
    pub groups: BTreeMap<RuleId, Groups>,
    /// Whether some rule matches NUL on purpose, so that a stream cannot take NUL for a sign of UTF-16.
    pub matches_nul: bool,
}

/// The automaton of a lexer, in the form that its back end needs.
pub enum CheckedAutomaton {
    /// The DFA before minimization, and for each mode the keywords that were extracted from it.
    Dfa(Dfa<AcceptList>, Vec<ModeKeywords>),
    /// The NFA for the lazy back end, and the candidate of each pattern, the strongest first.
    Nfa(Nfa, Vec<(PatternId, Candidate)>),
}

impl CheckedAutomaton {
    /// Returns every candidate that the automaton can report.
    fn candidates(&self) -> Vec<&Candidate> {
        match self {
            Self::Dfa(dfa, _) => dfa.states().flat_map(|state| &dfa.label(state).0).collect(),
            Self::Nfa(_, patterns) => patterns.iter().map(|(_, candidate)| candidate).collect(),
        }
    }
}

/// Builds the automaton of `grammar`, and reports its mistakes in `diagnostics`.
///
/// A rule with a mistake is left out, so that the others are still checked. Returns `None` only if
/// the automaton is too large to build. `actions` gets the choices that the automaton reports.
pub(crate) fn check(
    grammar: &Grammar,
    actions: &mut Actions,
    diagnostics: &mut Diagnostics,
) -> Option<Checked> {
    fallbacks::check(grammar, diagnostics);
    let patterns = pattern::compile(grammar, diagnostics);
    let mut choices = actions.choices.clone();
    let KeywordSplit { keywords, automaton } =
        diagnostics.note(keywords::split(grammar, actions, &patterns, &mut choices))?;
    let ranker = Ranker { grammar, actions, patterns: &patterns, automaton: &automaton };
    lint::conflicts::report(&ranker, &keywords, diagnostics);
    lint::openers::report(&ranker, &keywords, diagnostics);
    let resolved = match grammar.options.backend {
        Backend::Code | Backend::Table => {
            let label = |matches: &Vec<_>| ranker.accept_list(matches).into_choice(&mut choices);
            CheckedAutomaton::Dfa(automaton.dfa.clone().relabel(label), keywords)
        }
        Backend::Lazy => CheckedAutomaton::Nfa(automaton.nfa.clone(), ranker.patterns()),
    };
    diagnostics.note(condition_limits::check(grammar, &resolved.candidates(), &choices))?;
    actions.choices = choices;
    let matches_nul = pattern::matches_nul(grammar, &patterns);
    let groups = patterns.into_iter().filter_map(|(rule, pattern)| Some((rule, pattern.groups?)));
    Some(Checked {
        automaton: resolved,
        trailing: automaton.trailing,
        groups: groups.collect(),
        matches_nul,
    })
}
