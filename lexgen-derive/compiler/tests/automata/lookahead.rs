//! Whether conditions on what follows can hold together.

use lexgen_compiler::automata::lookahead::{self, Condition};
use lexgen_compiler::automata::{EntryId, Neighbor, Neighbors};

use crate::automaton;

/// Each condition is a pattern that has to match or, after a `!`, must not.
fn satisfiable(conditions: &[&str], next: Neighbors) -> bool {
    let patterns: Vec<_> = conditions.iter().map(|it| it.trim_start_matches('!')).collect();
    let condition = |(number, text): (usize, &&str)| {
        let kind = if text.starts_with('!') { Condition::Fails } else { Condition::Matches };
        kind(EntryId::new(number))
    };
    let conditions: Vec<_> = conditions.iter().enumerate().map(condition).collect();
    lookahead::satisfiable(&automaton(&patterns), &conditions, next)
}

#[test]
fn conditions_are_satisfiable_if_one_continuation_meets_them_all() {
    for (conditions, expected) in [
        (&["a", "ab"][..], true),
        (&["a", "b"], false),
        (&["a", "!ab"], true),
        (&["ab", "!a"], false),
        (&["a+b", "!a{1,3}b"], true),
        (&["a+b", "!a*b"], false),
        (&["!(?s:.)"], true),
        (&["!(?s:.)", "!$"], false),
        (&[r"a\b", "ab"], false),
    ] {
        assert_eq!(satisfiable(conditions, Neighbors::ANY), expected, "{conditions:?}");
    }
}

#[test]
fn only_the_first_symbol_has_to_be_one_of_the_given_neighbors() {
    let only = |neighbor| Neighbors::NONE.with(neighbor);
    assert!(satisfiable(&[r"a\b-"], only(Neighbor::AsciiWord)));
    assert!(!satisfiable(&[r"a\b-"], only(Neighbor::Other)));
    assert!(satisfiable(&["!(?s:.)"], only(Neighbor::Edge)));
    assert!(!satisfiable(&["!(?s:.)"], only(Neighbor::Other)));
}
