//! What holds for every pattern, tried on seeded ones.

use std::collections::HashMap;

use lexgen_compiler::automata::{Dfa, Encoding, Regex, construct, minimize};
use regex_automata::nfa::thompson::pikevm::PikeVM;

use crate::{accepts, determinize, is_equivalent, parse, random};

/// The end of the match of `pattern` at the start of a text, by regex-automata.
fn oracle(pattern: &str) -> impl FnMut(&str) -> Option<usize> + use<> {
    let machine = PikeVM::new(&format!("^(?:{pattern})")).unwrap();
    let mut cache = machine.create_cache();
    move |text| machine.find(&mut cache, text).map(|found| found.end())
}

fn whole_match(pattern: &str) -> impl FnMut(&str) -> bool + use<> {
    let mut oracle = oracle(&format!("(?:{pattern})$"));
    move |text| oracle(text).is_some()
}

/// The number of states that some string tells apart, by Moore's refinement.
fn distinguishable(dfa: &Dfa<bool>) -> usize {
    let mut groups: Vec<_> = dfa.states().map(|state| usize::from(dfa.accepts(state))).collect();
    let mut count = 0;
    loop {
        let mut numbers = HashMap::new();
        let refine = |state| {
            let row = dfa.row(state).iter().chain([&state]).map(|target| groups[target.index()]);
            let next = numbers.len();
            *numbers.entry(row.collect::<Vec<_>>()).or_insert(next)
        };
        groups = dfa.states().map(refine).collect();
        if std::mem::replace(&mut count, numbers.len()) == numbers.len() {
            return count;
        }
    }
}

#[test]
fn derivatives_and_subsets_give_the_same_minimal_automaton() {
    for mut rng in random::seeds() {
        let pattern = random::pattern(&mut rng);
        let by_subsets = minimize(&determinize(&parse(&pattern)));
        let derived = minimize(&construct::derived(&parse(&pattern), Encoding::Text).unwrap());
        assert_eq!(by_subsets.state_count(), derived.state_count(), "{pattern}");
        assert!(is_equivalent(&by_subsets, &derived), "{pattern}");
    }
}

#[test]
fn minimization_keeps_the_language_and_leaves_no_two_states_alike() {
    for mut rng in random::seeds() {
        let pattern = random::pattern(&mut rng);
        let dfa = determinize(&parse(&pattern));
        let minimal = minimize(&dfa);
        assert!(is_equivalent(&dfa, &minimal), "{pattern}");
        assert_eq!(minimal.state_count(), distinguishable(&dfa), "{pattern}");
    }
}

#[test]
fn a_minimal_automaton_accepts_what_regex_automata_matches() {
    for mut rng in random::seeds() {
        let pattern = random::pattern(&mut rng);
        let (dfa, mut matches) = (minimize(&determinize(&parse(&pattern))), whole_match(&pattern));
        for text in (0..40).map(|_| random::text(&mut rng)) {
            assert_eq!(accepts(&dfa, &text), matches(&text), "{pattern} on {text:?}");
        }
    }
}

#[test]
fn a_difference_accepts_what_only_the_first_pattern_matches() {
    for mut rng in random::seeds() {
        let (kept, taken) = (random::pattern(&mut rng), random::pattern(&mut rng));
        let dfa = determinize(&Regex::And(vec![parse(&kept), Regex::Not(Box::new(parse(&taken)))]));
        let (mut is_kept, mut is_taken) = (whole_match(&kept), whole_match(&taken));
        for text in (0..30).map(|_| random::text(&mut rng)) {
            let expected = is_kept(&text) && !is_taken(&text);
            assert_eq!(accepts(&dfa, &text), expected, "{kept} except {taken} on {text:?}");
        }
    }
}

#[test]
fn the_last_match_of_a_lazy_pattern_is_the_one_that_regex_automata_reports() {
    for mut rng in random::seeds() {
        let pattern = random::lazy_pattern(&mut rng);
        let dfa = minimize(&determinize(&Regex::First(Box::new(parse(&pattern)))));
        let mut oracle = oracle(&pattern);
        for text in (0..40).map(|_| random::text(&mut rng)) {
            let is_match = |&end: &usize| text.get(..end).is_some_and(|head| accepts(&dfa, head));
            assert_eq!((0..=text.len()).rfind(is_match), oracle(&text), "{pattern} on {text:?}");
        }
    }
}

#[test]
fn a_lazy_pattern_keeps_its_language_as_an_operand() {
    for mut rng in random::seeds().take(50) {
        let pattern = random::lazy_pattern(&mut rng);
        let first = Regex::First(Box::new(parse(&pattern)));
        let derived = construct::derived(&first, Encoding::Text).unwrap();
        assert!(is_equivalent(&derived, &determinize(&first)), "{pattern}");
    }
}
