//! Automata for any expression.
//!
//! Each construction leaves some operators to the other: Thompson's has no intersection or
//! complement, and derivatives have no order of preference. This module ties the two together.

use crate::automata::limits::Limit;
use crate::automata::nfa::Nfa;
use crate::automata::{Dfa, Encoding, Regex, derivative, subset, thompson};

/// An NFA without patterns, which takes any expression.
pub fn builder(encoding: Encoding) -> thompson::Builder {
    thompson::Builder::new(encoding, part)
}

/// The NFA of one pattern, with one entry.
pub fn nfa(regex: &Regex, encoding: Encoding) -> Result<Nfa, Limit> {
    let mut builder = builder(encoding);
    let entry = builder.add_entry();
    builder.add_pattern(entry, regex)?;
    Ok(builder.finish())
}

/// The DFA of one expression that has no assertions, by way of its NFA.
pub fn dfa(regex: &Regex, encoding: Encoding) -> Result<Dfa<bool>, Limit> {
    let dfa = subset::determinize(&nfa(regex, encoding)?).map_err(|error| error.limit)?;
    Ok(dfa.relabel(|matches| !matches.is_empty()))
}

/// The DFA of one expression that has no assertions, by derivatives.
pub fn derived(regex: &Regex, encoding: Encoding) -> Result<Dfa<bool>, Limit> {
    derivative::build(regex, encoding, dfa)
}

fn part(regex: &Regex, encoding: Encoding) -> Result<Dfa<bool>, Limit> {
    match regex {
        Regex::First(_) => dfa(regex, encoding),
        _ => derived(regex, encoding),
    }
}
