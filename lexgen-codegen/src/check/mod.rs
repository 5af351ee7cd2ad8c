//! From a [`Grammar`] to one DFA that knows what to do in each state, or to the reasons why not.

mod automaton;
mod conflicts;
mod keywords;
mod pattern;
mod stages;
mod syntax_error;
mod verdict;

use lexgen_automata::{Dfa, EntryId};

use crate::action::Actions;
use crate::diagnostic::Diagnostics;
use crate::grammar::{Grammar, RuleId};
use automaton::Automaton;

pub use keywords::{Keyword, ModeKeywords};
pub use stages::{Scope, Stages};
pub use syntax_error::explain as explain_syntax;
pub use verdict::{Candidate, Verdict};

/// A grammar as automata.
pub struct Checked {
    /// The DFA, not yet minimal. Entry `n` is mode `n`; the entries for context follow.
    pub dfa: Dfa<Verdict>,
    /// The keywords that are not in the DFA, by mode.
    pub keywords: Vec<ModeKeywords>,
    /// The rules that have trailing context.
    pub trailing: Vec<(RuleId, Trailing)>,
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
    let patterns = pattern::compile(grammar, diagnostics);
    let split = diagnostics.note(keywords::split(grammar, actions, &patterns))?;
    let automaton = diagnostics.note(Automaton::build(grammar, &patterns, &split.remaining))?;
    let judge = verdict::Judge { grammar, actions, patterns: &patterns, automaton: &automaton };
    conflicts::report(&judge, &split.keywords, diagnostics);
    let dfa = automaton.dfa.clone().relabel(|matches| judge.verdict(matches));
    Some(Checked { dfa, keywords: split.keywords, trailing: automaton.trailing })
}
