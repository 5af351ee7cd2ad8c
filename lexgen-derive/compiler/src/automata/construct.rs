//! Builds automata for any [`Regex`], by combining Thompson's construction with derivatives.
//!
//! Thompson's construction cannot do intersection or complement, and derivatives have no order of
//! preference for lazy quantifiers. Each is given the other as a function for the subexpressions
//! that it cannot build, so neither module has to import the other.

use crate::automata::limits::Limit;
use crate::automata::nfa::Nfa;
use crate::automata::{Dfa, Encoding, Regex, derivative, subset, thompson};

/// Returns an empty NFA builder that accepts every operator.
pub fn builder(encoding: Encoding) -> thompson::NfaBuilder {
    thompson::NfaBuilder::new(encoding, part)
}

/// Builds an NFA with one entry, whose only pattern is `regex`.
pub fn nfa(regex: &Regex, encoding: Encoding) -> Result<Nfa, Limit> {
    let mut builder = builder(encoding);
    let entry = builder.add_entry();
    builder.add_pattern(entry, regex)?;
    Ok(builder.finish())
}

/// Builds the DFA of `regex`, which must have no assertions, by way of its NFA.
pub fn dfa(regex: &Regex, encoding: Encoding) -> Result<Dfa<bool>, Limit> {
    let dfa = subset::determinize(&nfa(regex, encoding)?).map_err(|error| error.limit)?;
    Ok(dfa.relabel(|matches| !matches.is_empty()))
}

/// Builds the DFA of `regex`, which must have no assertions, by Brzozowski's derivatives.
pub fn derived(regex: &Regex, encoding: Encoding) -> Result<Dfa<bool>, Limit> {
    derivative::build(regex, encoding, dfa)
}

/// Builds the DFA of a subexpression that Thompson's construction cannot inline.
fn part(regex: &Regex, encoding: Encoding) -> Result<Dfa<bool>, Limit> {
    match regex {
        Regex::First(_) => dfa(regex, encoding),
        _ => derived(regex, encoding),
    }
}
