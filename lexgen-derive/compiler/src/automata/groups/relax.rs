//! Replaces long lists of words with runs of their symbols, to keep the search for groups small.
//!
//! Groups are only searched for in a text that is known to match. In
//! `(?<key>if|else|...)=(?<n>\d+)` the search therefore need not know the words:
//! `(?<key>[a-z]+)=(?<n>\d+)` puts the groups in the same places, with three states in place of
//! thousands.
//!
//! Every path through the original pattern has a counterpart through the relaxed one, with the same
//! marks at the same positions. So if the relaxed pattern is one-pass, its only path for a text is
//! that counterpart. If it is not one-pass, it must not be used.

use crate::automata::{Greed, Regex, Symbol, SymbolSet};

/// An alternation with more characters and classes than this is relaxed.
const LONG_LIST: usize = 200;

/// Returns `regex` with each long list of words relaxed, or `None` if it has no such list.
pub(super) fn word_lists(regex: &Regex) -> Option<Regex> {
    let relaxed = relax(regex);
    (relaxed != *regex).then_some(relaxed)
}

fn relax(regex: &Regex) -> Regex {
    match regex {
        Regex::Alt(branches) => {
            run_for(regex).unwrap_or_else(|| Regex::Alt(branches.iter().map(relax).collect()))
        }
        Regex::Concat(parts) => Regex::Concat(parts.iter().map(relax).collect()),
        &Regex::Repeat { ref body, min, max, greed } => {
            Regex::Repeat { body: Box::new(relax(body)), min, max, greed }
        }
        _ => regex.clone(),
    }
}

/// Returns `SS*`, where `S` is every symbol of `list`, if `list` is long and can be relaxed.
///
/// `S+` would hide an ambiguity: in `(S+)+`, going on with a word and starting the next one lead to
/// the same NFA state, so the pattern would look one-pass.
fn run_for(list: &Regex) -> Option<Regex> {
    let mut ranges = Vec::new();
    if add_symbols(list, &mut ranges)? <= LONG_LIST || !list.has_no_empty_match() {
        return None;
    }
    let symbol = Regex::Set(SymbolSet::new(ranges));
    let body = Box::new(symbol.clone());
    Some(Regex::Concat(vec![
        symbol,
        Regex::Repeat { body, min: 0, max: None, greed: Greed::Greedy },
    ]))
}

/// Adds the symbols of `regex` to `ranges`, and counts its characters and classes. Returns `None`
/// if it holds a mark or an assertion, which a run of symbols would lose.
fn add_symbols(regex: &Regex, ranges: &mut Vec<(Symbol, Symbol)>) -> Option<usize> {
    match regex {
        Regex::Set(set) => {
            ranges.extend(set.ranges());
            Some(1)
        }
        Regex::Concat(_) | Regex::Alt(_) | Regex::Repeat { .. } => {
            regex.operands().iter().map(|operand| add_symbols(operand, ranges)).sum()
        }
        _ => None,
    }
}
