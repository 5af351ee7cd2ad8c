//! From which states of an NFA a match can be reached.

use lexgen_compiler::automata::{Encoding, Neighbor, construct, liveness};

use crate::parse;

/// The neighbors after which `pattern` can match.
fn live_after(pattern: &str) -> Vec<Neighbor> {
    let nfa = construct::nfa(&parse(pattern), Encoding::Text).unwrap();
    let live = liveness::live_after(&nfa)[nfa.patterns[0].start.index()];
    Neighbor::ALL.into_iter().filter(|&neighbor| live.contains(neighbor)).collect()
}

#[test]
fn a_start_is_live_after_what_its_assertions_allow() {
    use Neighbor::{AsciiWord, Edge, LineFeed, UnicodeWord};
    assert_eq!(live_after("(ab)*c"), Neighbor::ALL);
    assert_eq!(live_after("(?m)^a"), [Edge, LineFeed]);
    assert_eq!(live_after(r"\b-"), [AsciiWord, UnicodeWord]);
    assert_eq!(live_after(r"\Aa|(?-u:\B)b"), [Edge, AsciiWord]);
}

#[test]
fn nothing_is_live_before_an_assertion_that_cannot_hold() {
    for pattern in [r"a+\bb", r"a$b", "a^", "[a&&b]"] {
        assert_eq!(live_after(pattern), [], "{pattern}");
    }
}
