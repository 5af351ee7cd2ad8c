//! Questions asked of patterns, alphabets and automata.

use lexgen_compiler::automata::witness::Witnesses;
use lexgen_compiler::automata::{
    Encoding, EntryId, Neighbor, Regex, StateId, Symbol, SymbolSet, minimize,
};

use crate::{accepts, automaton, determinize, parse, start};

#[test]
fn laziness_and_assertions_are_found_at_any_depth() {
    for (pattern, expected) in
        [("(a|b+)c", (false, false)), ("(a|(b+?)*)c", (true, false)), ("(a|(b$)*)c", (false, true))]
    {
        let regex = Regex::Not(Box::new(parse(pattern)));
        assert_eq!((regex.has_lazy(), regex.has_look()), expected, "{pattern}");
    }
}

#[test]
fn a_set_joins_ranges_that_touch_and_takes_in_the_surrogates() {
    let set = SymbolSet::new([(7, 9), (1, 2), (3, 4), (8, 8), (0xD7FF, 0xD7FF)]);
    assert_eq!(set.ranges(), [(1, 4), (7, 9), (0xD7FF, 0xDFFF)]);
    assert!((0..20).filter(|&symbol| set.contains(symbol)).eq(set.symbols().take(7)));
}

#[test]
fn a_symbol_is_a_character_in_text_and_a_byte_otherwise() {
    for (encoding, expected) in [(Encoding::Text, &b"a\xC3\xA9"[..]), (Encoding::Bytes, b"a\xE9")] {
        let mut bytes = Vec::new();
        [0x61, 0xE9].into_iter().for_each(|symbol| encoding.encode(symbol, &mut bytes));
        assert_eq!(bytes, expected);
    }
}

#[test]
fn the_symbols_of_a_class_are_those_that_no_pattern_tells_apart() {
    let dfa = determinize(&parse("[a-fx-z]c"));
    let of = |c: char| dfa.alphabet().symbols(|it| it == dfa.alphabet().class_of(c.into()));
    assert_eq!(of('a').ranges(), [(0x61, 0x62), (0x64, 0x66), (0x78, 0x7A)]);
    assert_eq!(of('-').ranges(), [(0, 0x60), (0x67, 0x77), (0x7B, 0x10_FFFF)]);
}

#[test]
fn a_language_is_prefix_free_if_no_match_starts_another() {
    for (pattern, expected) in [("ab|ac", true), ("a*b", true), ("a|abc", false), ("a+", false)] {
        assert_eq!(determinize(&parse(pattern)).is_prefix_free(), expected, "{pattern}");
    }
}

#[test]
fn successors_are_live_and_distinct() {
    let dfa = minimize(&determinize(&parse("[ace]x|by")));
    let mut expected = ['a', 'b'].map(|c| dfa.run(start(&dfa), [Symbol::from(c)]));
    expected.sort_unstable();
    assert_eq!(dfa.successors(start(&dfa)), expected);
}

#[test]
fn an_entry_has_a_start_for_each_outcome_of_its_first_assertion() {
    let dfa = minimize(&automaton(&["a", "(?m)^a|b"]));
    assert_eq!(dfa.entries().map(|entry| dfa.starts(entry).len()).collect::<Vec<_>>(), [1, 2]);
    assert!(dfa.starts(EntryId::new(1)).contains(&dfa.start(EntryId::new(1), Neighbor::LineFeed)));
}

#[test]
fn reordering_keeps_the_listed_states_and_kills_the_rest() {
    let dfa = minimize(&determinize(&parse("a|bc")));
    let reordered = dfa.reorder(&[dfa.run(start(&dfa), [Symbol::from('a')]), start(&dfa)]);
    assert_eq!((reordered.state_count(), start(&reordered)), (3, StateId::new(2)));
    assert!(accepts(&reordered, "a") && !accepts(&reordered, "bc"));
}

#[test]
fn a_witness_is_shortest_and_as_readable_as_can_be() {
    for (pattern, expected) in
        [("a{3}|bc", "bc"), (r"[\x00-z][\x00-9][\x00-!]", "a0!"), ("(ab)*é", "é"), ("a*", "")]
    {
        let dfa = minimize(&determinize(&parse(pattern)));
        let witnesses = Witnesses::new(&dfa, &[start(&dfa)]);
        let &state = witnesses.states().iter().find(|&&state| dfa.accepts(state)).unwrap();
        let found: String = witnesses.string(state).into_iter().flat_map(char::from_u32).collect();
        assert_eq!(found, expected, "{pattern}");
    }
}
