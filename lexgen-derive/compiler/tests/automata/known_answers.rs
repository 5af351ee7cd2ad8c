//! Sizes from the textbooks. The dead state is never counted.

use lexgen_compiler::automata::{Encoding, Regex, construct, minimize};

use crate::{accepts, determinize, parse};

#[test]
fn subset_construction_and_minimization_give_the_known_sizes() {
    for (pattern, subsets, minimal) in [("(a|b)*abb", 5, 4), ("(0|1)*1", 3, 2)] {
        let dfa = determinize(&parse(pattern));
        assert_eq!(dfa.state_count() - 1, subsets, "{pattern}");
        assert_eq!(minimize(&dfa).state_count() - 1, minimal, "{pattern}");
    }
}

#[test]
fn minimal_automata_have_the_known_sizes() {
    let cases =
        [("[ab]*a[ab]{5}", 64), ("(a{2})*|(a{3})*", 6), ("(a*b*)*", 1), (r"\w+", 2), ("[a&&b]", 0)];
    for (pattern, states) in cases {
        assert_eq!(minimize(&determinize(&parse(pattern))).state_count() - 1, states, "{pattern}");
    }
}

#[test]
fn binary_strings_without_0101_take_four_states() {
    let regex = Regex::And(vec![parse("[01]*"), Regex::Not(Box::new(parse(".*0101.*")))]);
    let dfa = minimize(&construct::derived(&regex, Encoding::Text).unwrap());
    assert_eq!(dfa.state_count() - 1, 4);
    for (text, expected) in [("", true), ("0100110", true), ("001011", false), ("2", false)] {
        assert_eq!(accepts(&dfa, text), expected, "{text}");
    }
}

#[test]
fn a_large_class_is_one_class_of_the_alphabet() {
    assert_eq!(determinize(&parse(r"\p{XID_Continue}+")).alphabet().class_count(), 2);
}

#[test]
fn derivatives_see_through_empty_strings_and_double_complements() {
    let not = |regex| Regex::Not(Box::new(regex));
    for (regex, states) in
        [(parse("(ab)*"), 2), (Regex::Alt(vec![not(not(parse("ab"))), parse("cb")]), 3)]
    {
        let dfa = construct::derived(&regex, Encoding::Text).unwrap();
        assert_eq!(dfa.state_count() - 1, states, "{regex:?}");
    }
}
