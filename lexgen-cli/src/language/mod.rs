//! Patterns from the command line as automata, and questions about their languages.
//!
//! A pattern means what it means in a rule, and its language is the strings that it matches as a
//! whole input.

pub mod eliminate;
pub mod equivalence;
mod expr;
mod print;

use lexgen_compiler::automata::limits::Limit;
use lexgen_compiler::automata::nfa::{Nfa, NodeId};
use lexgen_compiler::automata::syntax::{self, Case, Subpatterns, Text};
use lexgen_compiler::automata::{
    Dfa, Encoding, EntryId, Greed, Neighbor, Regex, StateId, language, subset,
};
use lexgen_compiler::check::explain_syntax;
use lexgen_compiler::grammar::Literal;

use crate::outcome::Failure;
use crate::terminal;

/// The one entry of these automata.
pub const ENTRY: EntryId = EntryId::new(0);

/// Why a pattern has no automaton.
#[derive(Debug)]
pub struct Mistake(pub String);

impl From<Limit> for Mistake {
    fn from(limit: Limit) -> Self {
        Self(format!("the automaton goes past {limit}"))
    }
}

impl From<Mistake> for Failure {
    fn from(mistake: Mistake) -> Self {
        terminal::error(&mistake.0);
        Self::BadGrammar
    }
}

/// The NFA of `patterns`, side by side.
pub fn nfa(patterns: &[String]) -> Result<Nfa, Mistake> {
    let mut builder = language::builder(Encoding::Text);
    let entry = builder.add_entry();
    for pattern in patterns {
        builder.add_pattern(entry, &parse(pattern)?)?;
    }
    Ok(builder.finish())
}

fn parse(pattern: &str) -> Result<Regex, Mistake> {
    let (text, subpatterns) = (Text::Str(pattern.to_owned()), Subpatterns::default());
    match syntax::regex(&text, Case::Sensitive, Encoding::Text, &subpatterns) {
        Ok(parsed) if parsed.greed == Greed::Lazy => Ok(Regex::First(Box::new(parsed.regex))),
        Ok(parsed) => Ok(parsed.regex),
        Err(error) => {
            let literal = Literal { text, token: proc_macro2::Literal::string(pattern) };
            let explained = explain_syntax(&error, &literal, &subpatterns);
            Err(Mistake(explained.map_or("invalid pattern".to_owned(), |it| it.problem)))
        }
    }
}

/// The state in which a whole input starts.
pub fn start<Label>(dfa: &Dfa<Label>) -> StateId {
    dfa.start(ENTRY, Neighbor::Edge)
}

/// The result of the subset construction.
pub struct Subsets {
    pub dfa: Dfa,
    kernels: Vec<Vec<NodeId>>,
    /// The states that a whole input can lead to, nearest first.
    order: Vec<StateId>,
}

impl Subsets {
    pub fn new(nfa: &Nfa) -> Result<Self, Mistake> {
        let (dfa, kernels) = subset::determinize_with_kernels(nfa).map_err(|error| error.limit)?;
        Ok(Self { order: dfa.reachable([start(&dfa)]), dfa, kernels })
    }

    /// The DFA that accepts the strings which some pattern matches whole.
    pub fn language(&self) -> Dfa<bool> {
        let reached = self.dfa.reorder(&self.order);
        reached.relabel(|matches| matches.iter().any(|it| it.before.contains(Neighbor::Edge)))
    }

    /// The NFA states of each live state of [`language`](Self::language).
    pub fn kernels(&self) -> Vec<&[NodeId]> {
        self.order.iter().map(|state| &self.kernels[state.index()][..]).collect()
    }
}
