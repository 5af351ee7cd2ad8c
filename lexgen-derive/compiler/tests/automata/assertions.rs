//! Assertions mean what they do in the regex crate.

use lexgen_compiler::automata::{EntryId, Neighbor, Neighbors, Symbol};
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input};

use crate::automaton;

const LINES: [&str; 6] = [r"\A", r"\z", "(?m:^)", "(?m:$)", "(?mR:^)", "(?mR:$)"];
const WORDS: [&str; 6] = [r"\b", r"\B", r"\<", r"\>", r"\b{start-half}", r"\b{end-half}"];
const SIDES: [&str; 9] = ["", "\n", "\r", "a", "Z", "7", "_", "é", "-"];

#[test]
fn every_assertion_holds_between_the_same_symbols_as_in_regex_automata() {
    let ascii = WORDS.map(|look| format!("(?-u:{look})"));
    for look in LINES.into_iter().chain(WORDS).chain(ascii.iter().map(String::as_str)) {
        let (dfa, machine) = (automaton(&[look]), PikeVM::new(look).unwrap());
        let alphabet = dfa.alphabet();
        let neighbor = |side: &str| {
            let class = side.chars().next().map(|c| alphabet.class_of(Symbol::from(c)));
            class.map_or(Neighbor::Edge, |class| alphabet.neighbor(class))
        };
        for (before, after) in SIDES.into_iter().flat_map(|a| SIDES.map(|b| (a, b))) {
            let text = format!("{before}{after}");
            let input = Input::new(&text).range(before.len()..).anchored(Anchored::Yes);
            let matches = dfa.label(dfa.start(EntryId::new(0), neighbor(before)));
            assert_eq!(
                matches.iter().any(|found| found.before.contains(neighbor(after))),
                machine.is_match(&mut machine.create_cache(), input),
                "{look} between {before:?} and {after:?}"
            );
        }
    }
}

#[test]
fn only_the_symbols_that_an_assertion_asks_about_are_told_apart() {
    for (pattern, classes) in [("-", 2), (r"-(?-u:\b)", 5), (r"-\b", 6)] {
        assert_eq!(automaton(&[pattern]).alphabet().class_count(), classes, "{pattern}");
    }
}

#[test]
fn sets_of_neighbors_have_a_bit_for_each() {
    let [edge, line_feed, other] =
        [Neighbor::Edge, Neighbor::LineFeed, Neighbor::Other].map(|it| Neighbors::NONE.with(it));
    let (a, b) = (edge.union(line_feed), line_feed.union(other));
    let sets = [a.union(b), a.intersection(b), a.without(b), Neighbors::ANY];
    assert_eq!(sets.map(Neighbors::bits), [0b10_0011, 0b10, 0b1, 0b11_1111]);
}
