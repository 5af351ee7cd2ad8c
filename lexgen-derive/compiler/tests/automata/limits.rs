//! A runaway pattern meets a limit instead of exhausting time, memory or the stack.

use lexgen_compiler::automata::limits::Limit;
use lexgen_compiler::automata::syntax::{Case, ErrorKind, Subpatterns, Text};
use lexgen_compiler::automata::{Encoding, PatternId, construct, subset};

use crate::{parse, parse_with};

/// `count` subpatterns, each of which is `uses` references to the next, expanded.
fn chain(count: usize, uses: usize) -> Option<ErrorKind> {
    let mut subpatterns = Subpatterns::default();
    subpatterns.define(format!("p{count}"), Text::Str("a".to_owned()));
    for number in 0..count {
        let text = format!("(?&p{})", number + 1).repeat(uses);
        subpatterns.define(format!("p{number}"), Text::Str(text));
    }
    parse_with("(?&p0)", Case::Sensitive, &subpatterns).err()
}

#[test]
fn groups_may_nest_only_so_deep() {
    for (depth, error) in [(200, None), (10_000, Some(ErrorKind::TooDeep))] {
        let pattern = format!("{}a{}", "(".repeat(depth), ")".repeat(depth));
        assert_eq!(parse_with(&pattern, Case::Sensitive, &Subpatterns::default()).err(), error);
    }
}

#[test]
fn subpatterns_count_toward_depth_and_size() {
    assert_eq!(chain(8, 2), None);
    assert_eq!(chain(1000, 1), Some(ErrorKind::TooDeep));
    assert_eq!(chain(40, 2), Some(ErrorKind::TooLarge));
}

#[test]
fn a_pattern_that_is_too_long_leaves_the_nfa_as_it_was() {
    let mut builder = construct::builder(Encoding::Text);
    let entry = builder.add_entry();
    assert_eq!(builder.add_pattern(entry, &parse("((a{999}){999}){999}")), Err(Limit::NfaStates));
    assert_eq!(builder.add_pattern(entry, &parse("b")), Ok(PatternId::new(0)));
    assert!(builder.finish().nodes.len() < 10);
}

#[test]
fn an_exponential_dfa_is_blamed_on_its_pattern() {
    let mut builder = construct::builder(Encoding::Text);
    let entry = builder.add_entry();
    for pattern in ["[a-z]+", "[ab]*a[ab]{30}", "b"] {
        builder.add_pattern(entry, &parse(pattern)).unwrap();
    }
    let explosion = subset::determinize(&builder.finish()).unwrap_err();
    assert_eq!((explosion.limit, explosion.culprit), (Limit::DfaStates, PatternId::new(1)));
}

#[test]
fn few_states_that_are_each_large_meet_the_limit_on_work() {
    let nfa = construct::nfa(&parse("(a?){6000}"), Encoding::Text).unwrap();
    assert_eq!(subset::determinize(&nfa).unwrap_err().limit, Limit::DfaWork);
}
