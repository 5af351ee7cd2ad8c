//! Automata of bare patterns, outside any grammar, and questions about their languages.
//!
//! A pattern has the same syntax as in a rule. Its language is the set of strings that it matches
//! as a whole input.

pub mod eliminate;
pub mod equivalence;
mod expr;
mod print;

use lexgen_compiler::automata::limits::Limit;
use lexgen_compiler::automata::nfa::{Nfa, NodeId};
use lexgen_compiler::automata::syntax::{self, Case, Subpatterns, Text};
use lexgen_compiler::automata::{
    Dfa, Encoding, EntryId, Greed, Neighbor, Regex, StateId, construct, subset,
};
use lexgen_compiler::check::explain_syntax;
use lexgen_compiler::grammar::Literal;

use crate::outcome::Failure;

/// The only entry point of the automata that this module builds.
pub const ENTRY: EntryId = EntryId::new(0);

/// A message that says why a pattern has no automaton: a syntax error or a size limit.
#[derive(Debug)]
pub struct PatternError(pub String);

impl From<Limit> for PatternError {
    fn from(limit: Limit) -> Self {
        Self(format!("the automaton goes past {limit}"))
    }
}

impl From<PatternError> for Failure {
    fn from(error: PatternError) -> Self {
        Self::BadPattern(error.0)
    }
}

/// Parses `patterns` and builds one NFA in which they all start at [`ENTRY`].
pub fn nfa(patterns: &[String]) -> Result<Nfa, PatternError> {
    nfa_of_regexes(patterns.iter().map(|pattern| parse(pattern)))
}

/// Builds one NFA in which all of `regexes` start at [`ENTRY`]. It stops at the first error.
pub fn nfa_of_regexes(
    regexes: impl Iterator<Item = Result<Regex, PatternError>>,
) -> Result<Nfa, PatternError> {
    let mut builder = construct::builder(Encoding::Text);
    let entry = builder.add_entry();
    for regex in regexes {
        builder.add_pattern(entry, &regex?)?;
    }
    Ok(builder.finish())
}

fn parse(pattern: &str) -> Result<Regex, PatternError> {
    let (text, subpatterns) = (Text::Str(pattern.to_owned()), Subpatterns::default());
    match syntax::regex(&text, Case::Sensitive, Encoding::Text, &subpatterns) {
        Ok(parsed) if parsed.greed == Greed::Lazy => Ok(Regex::First(Box::new(parsed.regex))),
        Ok(parsed) => Ok(parsed.regex),
        Err(error) => {
            let literal = Literal { text, token: proc_macro2::Literal::string(pattern) };
            let explained = explain_syntax(&error, &literal, &subpatterns);
            Err(PatternError(explained.map_or("invalid pattern".to_owned(), |it| it.problem)))
        }
    }
}

/// The start state of `dfa` at the beginning of an input.
pub fn start<Label>(dfa: &Dfa<Label>) -> StateId {
    dfa.start(ENTRY, Neighbor::Edge)
}

/// The result of the subset construction.
pub struct Subsets {
    pub dfa: Dfa,
    /// For each DFA state, its set of NFA states before the ε-closure.
    kernels: Vec<Vec<NodeId>>,
    /// The DFA states that are reachable from the beginning of an input, in breadth-first order.
    order: Vec<StateId>,
}

impl Subsets {
    pub fn new(nfa: &Nfa) -> Result<Self, PatternError> {
        let (dfa, kernels) = subset::determinize_with_kernels(nfa).map_err(|error| error.limit)?;
        Ok(Self { order: dfa.reachable([start(&dfa)]), dfa, kernels })
    }

    /// The DFA that accepts exactly the strings that some pattern matches in full.
    pub fn language(&self) -> Dfa<bool> {
        let reached = self.dfa.reorder(&self.order);
        reached.relabel(|matches| matches.iter().any(|it| it.before.contains(Neighbor::Edge)))
    }

    /// The NFA states of each live state of [`language`](Self::language).
    pub fn kernels(&self) -> Vec<&[NodeId]> {
        self.order.iter().map(|state| &self.kernels[state.index()][..]).collect()
    }
}
