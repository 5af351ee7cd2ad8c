//! The part of a DFA that is built to check a grammar whose whole DFA is too large.

use lexgen_compiler::automata::limits::SAMPLE_STATES;
use lexgen_compiler::automata::subset::{self, Coverage};
use lexgen_compiler::automata::witness::Witnesses;
use lexgen_compiler::automata::{Dfa, Encoding, construct};

use crate::{parse, start};

fn sample(patterns: &[&str]) -> (Dfa, Coverage) {
    let mut builder = construct::builder(Encoding::Text);
    let entry = builder.add_entry();
    for pattern in patterns {
        builder.add_pattern(entry, &parse(pattern)).unwrap();
    }
    subset::sample(&builder.finish()).unwrap()
}

/// The length of a shortest string in the sample that all of `patterns` match.
fn shortest(dfa: &Dfa, patterns: &[usize]) -> Option<usize> {
    let witnesses = Witnesses::new(dfa, &[start(dfa)]);
    let matches = |state, pattern| dfa.label(state).iter().any(|it| it.pattern.index() == pattern);
    let mut states = witnesses.states().iter();
    let state = states.find(|&&state| patterns.iter().all(|&pattern| matches(state, pattern)))?;
    Some(witnesses.string(*state).len())
}

#[test]
fn a_dfa_that_does_not_explode_is_whole() {
    let (small, coverage) = sample(&["(a|b)*a(a|b){4}"]);
    assert_eq!((small.state_count(), coverage), (34, Coverage::Whole));
    let (long, coverage) = sample(&["a{3000}"]);
    assert_eq!((shortest(&long, &[0]), coverage), (Some(3000), Coverage::Whole));
}

#[test]
fn a_part_shows_each_pattern_and_each_pair_on_a_shortest_string() {
    let (dfa, coverage) = sample(&["[ab]*a[ab]{30}", "[ab]*b[ab]{30}", "[ab]{9}b[ab]*b[ab]{25}"]);
    assert_eq!(coverage, Coverage::Part);
    assert!(dfa.state_count() < 10 * SAMPLE_STATES, "{} states", dfa.state_count());
    let alone = [0, 1, 2].map(|pattern| shortest(&dfa, &[pattern]));
    assert_eq!(alone, [Some(31), Some(31), Some(36)]);
    let together = [[0, 1], [0, 2], [1, 2]].map(|pair| shortest(&dfa, &pair));
    assert_eq!(together, [None, Some(36), Some(36)]);
}
