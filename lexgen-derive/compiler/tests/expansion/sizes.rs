//! Grammars with long lists of words or many modes get automata of about the size of their text.

use std::collections::BTreeSet;

use lexgen_compiler::automata::groups::SearchAutomaton;
use lexgen_compiler::{Compiled, compile};

/// `count` distinct words of four to ten letters.
fn words(count: usize) -> Vec<String> {
    let mut random = fastrand::Rng::with_seed(0);
    let mut words = BTreeSet::new();
    while words.len() < count {
        words.insert((0..random.u8(4..=10)).map(|_| random.lowercase()).collect());
    }
    words.into_iter().collect()
}

#[track_caller]
fn compiled(options: &str, variants: &str) -> Compiled {
    let source = format!("#[lexer({options})] enum Token {{ {variants} }}");
    let compiled = compile(&syn::parse_str(&source).unwrap());
    let problems: Vec<_> = compiled.diagnostics.iter().map(|it| &it.problem).collect();
    assert!(problems.is_empty(), "{problems:?}");
    compiled
}

fn dfa_states(compiled: &Compiled) -> usize {
    compiled.plan.as_ref().unwrap().dfa().unwrap().dfa.state_count()
}

#[test]
fn until_takes_500_words() {
    let list = words(500).join("|");
    let compiled = compiled("", &format!(r#"#[regex("(?s).+", until = "{list}")] Text"#));
    assert!(dfa_states(&compiled) < 2 * list.len());
}

#[test]
fn modes_share_the_states_of_the_rules_that_they_share() {
    let modes: Vec<_> = (0..100).map(|mode| format!("M{mode}")).collect();
    let words = words(300);
    let shared = words.iter().map(|word| format!(r#"#[token("@{word}")] {word}_,"#));
    let own = modes.iter().map(|mode| format!(r#"#[token("{mode};", mode = {mode})] {mode},"#));
    let variants = shared.chain(own).collect::<String>() + "#[unmatched] Text";
    let compiled = compiled(&format!("modes({}), default_modes(*)", modes.join(",")), &variants);
    assert!(dfa_states(&compiled) < words.concat().len() + 8 * modes.len());
}

/// The number of states in the tagged DFA that finds the groups `a` and `b` of `pattern`.
fn search_states(pattern: &str) -> usize {
    let compiled = compiled("", &format!(r#"#[regex("{pattern}")] Pair {{ a: u8, b: u8 }}"#));
    let groups = compiled.plan.unwrap().groups.into_values().next().unwrap();
    let SearchAutomaton::Tagged(automaton) = groups.search.unwrap().automaton else {
        panic!("simulated")
    };
    automaton.rows.len()
}

#[test]
fn the_search_for_a_group_knows_its_words_only_if_they_decide_where_it_ends() {
    assert!(search_states(&format!("(?i)(?<a>{})=(?<b>[0-9]+)", words(2_000).join("|"))) < 5);
    assert!(search_states(&format!("(?<a>{})(?<b>[a-z]*)", words(700).join("|"))) > 1_000);
}
