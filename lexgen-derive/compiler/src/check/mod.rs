//! From a [`Grammar`] to one automaton that knows what to do on a match, or to the reasons why not.

mod automaton;
mod closer;
mod conflicts;
mod dead_branches;
mod empty;
mod fallbacks;
mod groups;
mod keywords;
mod limit;
mod openers;
mod pattern;
mod rewrite;
mod spelling;
#[cfg(feature = "inspect")]
mod stages;
mod syntax_error;
mod verdict;

use crate::automata::nfa::Nfa;
use crate::automata::{Dfa, EntryId, PatternId};
use crate::diagnostic::Diagnostics;
use crate::grammar::{Backend, Grammar, RuleId};
pub use closer::Piece;
pub use groups::Groups;
use keywords::Split;
pub use keywords::{Keyword, ModeKeywords};
#[cfg(feature = "inspect")]
pub use stages::{Scope, Stages};
use std::collections::BTreeMap;
pub use syntax_error::explain as explain_syntax;
pub use verdict::{Candidate, Verdict};

use crate::action::Actions;

/// A grammar as an automaton. Entry `n` is mode `n`; the entries for context follow.
pub struct Checked {
    /// The automaton, in the form that the back end starts from.
    pub machine: Machine,
    /// The rules that have trailing context.
    pub trailing: Vec<(RuleId, Trailing)>,
    /// Those that use groups.
    pub groups: BTreeMap<RuleId, Groups>,
}

/// What a back end starts from.
pub enum Machine {
    /// The DFA, not yet minimal, and by mode the keywords that are not in it.
    Dfa(Dfa<Verdict>, Vec<ModeKeywords>),
    /// The NFA, and its patterns with what they do, the strongest first.
    Nfa(Nfa, Vec<(PatternId, Candidate)>),
}

/// The entries that tell a token from its trailing context.
#[derive(Clone, Copy, Debug)]
pub struct Trailing {
    /// Matches the token.
    pub head: EntryId,
    /// Matches the context.
    pub tail: EntryId,
}

/// Returns `None` if an automaton is too large to build. Rules with mistakes are left out.
pub(crate) fn check(
    grammar: &Grammar,
    actions: &Actions,
    diagnostics: &mut Diagnostics,
) -> Option<Checked> {
    fallbacks::check(grammar, diagnostics);
    let patterns = pattern::compile(grammar, diagnostics);
    let Split { keywords, automaton } =
        diagnostics.note(keywords::split(grammar, actions, &patterns))?;
    let judge = verdict::Judge { grammar, actions, patterns: &patterns, automaton: &automaton };
    conflicts::report(&judge, &keywords, diagnostics);
    openers::report(&judge, &keywords, diagnostics);
    let machine = match grammar.options.backend {
        Backend::Code | Backend::Table => {
            let dfa = automaton.dfa.clone().relabel(|matches| judge.verdict(matches));
            Machine::Dfa(dfa, keywords)
        }
        Backend::Lazy => Machine::Nfa(automaton.nfa.clone(), judge.patterns()),
    };
    let groups = patterns.into_iter().filter_map(|(rule, pattern)| Some((rule, pattern.groups?)));
    Some(Checked { machine, trailing: automaton.trailing, groups: groups.collect() })
}
