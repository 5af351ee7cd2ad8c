//! Where groups are, against regex-automata, and what it takes to find them.

use std::ops::Range;

use lexgen_compiler::automata::groups::tagged::Value;
use lexgen_compiler::automata::groups::{self, GroupBounds, Search, SearchAutomaton};
use lexgen_compiler::automata::syntax::{self, Case, Subpatterns, Text};
use lexgen_compiler::automata::{Encoding, GroupId};
use lexgen_tables::groups::Boundary;
use regex_automata::nfa::thompson::pikevm::PikeVM;

use crate::random;

fn locate(pattern: &str) -> (Vec<String>, Vec<GroupBounds>, Option<Search>) {
    let (text, none) = (Text::Str(pattern.to_owned()), Subpatterns::default());
    let (regex, names) = syntax::grouped(&text, Case::Sensitive, Encoding::Text, &none).unwrap();
    let all: Vec<_> = (0..names.len()).map(GroupId::new).collect();
    let (groups, search) = groups::locate(&regex, Encoding::Text, &all).unwrap();
    (names, groups, search)
}

/// The tags that a search without assertions sets, unless it is a simulation.
fn tags(search: &Search, text: &str) -> Option<Vec<Option<usize>>> {
    let SearchAutomaton::Tagged(automaton) = &search.automaton else { return None };
    let classes =
        text.char_indices().map(|(at, c)| (at, search.alphabet.class_of(c.into()).index()));
    let (mut state, mut registers) = (automaton.starts[0], vec![None; search.room]);
    for (at, column) in classes.chain([(text.len(), search.alphabet.class_count())]) {
        let edge = &automaton.rows[state][column];
        for &(to, value) in &edge.writes {
            registers[to] =
                if let Value::Register(from) = value { registers[from] } else { Some(at) };
        }
        state = edge.target;
    }
    Some(registers)
}

fn span(group: &GroupBounds, tags: &[Option<usize>], text: &str) -> Option<Range<usize>> {
    let [start, end] = group.ends.map(|place| match place {
        Boundary::AfterStart(distance) => Some(distance),
        Boundary::BeforeEnd(distance) => text.len().checked_sub(distance),
        Boundary::Tag(tag) => tags[tag],
    });
    Some(start?..end?)
}

#[test]
fn groups_are_those_that_the_regex_crate_prefers() {
    let mut compared = 0;
    for mut rng in random::seeds() {
        let unnamed = random::lazy_pattern(&mut rng);
        let mut pieces = unnamed.split('(');
        let first = pieces.next().unwrap().to_owned();
        let pattern = pieces.enumerate().fold(first, |all, (at, it)| format!("{all}(?<g{at}>{it}"));
        let oracle = PikeVM::new(&format!("^(?:{pattern})$")).unwrap();
        let (mut cache, mut expected) = (oracle.create_cache(), oracle.create_captures());
        let (names, groups, search) = locate(&pattern);
        for text in (0..60).map(|_| random::text(&mut rng)) {
            oracle.captures(&mut cache, &text, &mut expected);
            let tags = search.as_ref().map_or(Some(Vec::new()), |search| tags(search, &text));
            let Some(tags) = tags.filter(|_| expected.is_match()) else { continue };
            for (name, group) in names.iter().zip(&groups) {
                let expected = expected.get_group_by_name(name).map(|span| span.range());
                assert!(expected.is_some() || group.is_optional, "{name} of {pattern} on {text:?}");
                assert_eq!(span(group, &tags, &text), expected, "{name} of {pattern} on {text:?}");
                compared += 1;
            }
        }
    }
    assert!(compared > 5000, "only {compared} groups were compared");
}

#[test]
fn a_group_at_fixed_distances_needs_no_search() {
    let (_, groups, search) = locate("(?:é|ab)(?<body>.*)(?<last>[a-z])€");
    let ends: Vec<_> = groups.iter().map(|group| group.ends).collect();
    let [after, before] = [Boundary::AfterStart, Boundary::BeforeEnd];
    assert_eq!(ends, [[after(2), before(4)], [before(4), before(3)]]);
    assert!(search.is_none());
    assert!(locate("(?<first>.).*").2.is_some(), "a character has no fixed length");
}

#[test]
fn a_group_is_optional_if_some_match_leaves_it_out() {
    let (_, groups, _) = locate("(?<a>x?)(?<b>y)?(?<c>z)+((?<d>1)|2)(?<e>3)*");
    let optional: Vec<_> = groups.iter().map(|group| group.is_optional).collect();
    assert_eq!(optional, [false, true, false, true, true]);
}

#[test]
fn a_one_pass_pattern_copies_nothing_and_is_read_only_as_far_as_its_last_tag() {
    let search = locate(r#"(?<name>[a-z]+)="[^"]*""#).2.unwrap();
    let SearchAutomaton::Tagged(automaton) = search.automaton else { panic!("it is simulated") };
    assert_eq!((search.room, automaton.rows.len()), (1, 3));
}

#[test]
fn a_pattern_without_a_small_automaton_is_simulated() {
    let search = locate("(?<head>[ab]*)a[ab]{11}[ab]*").2.unwrap();
    assert!(matches!(search.automaton, SearchAutomaton::Simulated(_)));
}

#[test]
fn groups_round_long_lists_of_words_are_those_that_the_regex_crate_prefers() {
    let mut rng = fastrand::Rng::with_seed(0);
    let mut word = || (0..rng.u8(2..7)).map(|_| rng.char('a'..='d')).collect::<String>();
    let words: Vec<_> = (0..80).map(|_| word()).collect();
    for shape in [
        "(?<a>W)=(?<b>W)",
        "(?<a>W)(?<b>W)?=?",
        "(?<a>W)+=?",
        "(?:(?<a>W)=?)+",
        "(?:(?<a>W)|(?<b>[a-d]+))=?",
        "(?<a>W)(?<b>[a-d=]*)",
    ] {
        let pattern = shape.replace('W', &words.join("|"));
        let oracle = PikeVM::new(&format!("^(?:{pattern})$")).unwrap();
        let (mut cache, mut expected) = (oracle.create_cache(), oracle.create_captures());
        let (names, groups, search) = locate(&pattern);
        let mut compared = 0;
        for _ in 0..100 {
            let [first, second] = [(); 2].map(|()| rng.choice(&words).unwrap().as_str());
            let text = [first, ["", "="][rng.usize(..2)], ["", second][rng.usize(..2)]].concat();
            oracle.captures(&mut cache, &text, &mut expected);
            if !expected.is_match() {
                continue;
            }
            let tags = tags(search.as_ref().unwrap(), &text).expect(shape);
            for (name, group) in names.iter().zip(&groups) {
                let expected = expected.get_group_by_name(name).map(|span| span.range());
                assert_eq!(span(group, &tags, &text), expected, "{name} of {shape} on {text:?}");
                compared += 1;
            }
        }
        assert!(compared > 10, "only {compared} groups of {shape} were compared");
    }
}
