//! What `lexgen explain` works out. The manual's test covers its tables.

use fastrand::Rng;
use regex_automata::nfa::thompson::pikevm::PikeVM;
use serde_json::{Value, json};

use crate::process::lexgen;

fn explain(pattern: &str) -> Value {
    serde_json::from_str(&lexgen(&["explain", "--json", "--regex", pattern]).success()).unwrap()
}

#[test]
fn the_textbook_pattern() {
    let expected = json!({"nfa_states": 10, "dfa_states": 5, "min_states": 4, "regex": "(b*a)+bb"});
    assert_eq!(explain("(a|b)*abb"), expected);
}

#[test]
fn the_dead_state_is_not_counted() {
    let patterns = ["abc", "a*", "", r"a[^\s\S]", "(a|b)*a(a|b){3}"];
    assert_eq!(patterns.map(|it| explain(it)["min_states"].clone()), [4, 1, 1, 0, 16]);
}

#[test]
fn the_pattern_read_back_is_simplified() {
    let cases = [
        ("aa*", "a+"),
        ("a|", "a?"),
        ("ab|ac", "a[bc]"),
        ("(a*|b*)*", "[ab]*"),
        ("ab(ab)*", "(ab)+"),
        ("aaaaaaaa", "a{8}"),
        (r"\w\w*", r"\w+"),
        ("", "()"),
        (r"a\bb", r"[^\s\S]"),
        ("\"\u{1B}\\\\", r#""\x1B\\"#),
    ];
    for (pattern, expected) in cases {
        assert_eq!(explain(pattern)["regex"], expected, "{pattern}");
    }
}

#[test]
fn several_patterns_are_their_union() {
    let run = lexgen(&["explain", "--json", "--regex", "ab", "--regex", "ac"]);
    assert_eq!(run.objects()[0]["regex"], "a[bc]");
}

#[test]
fn elimination_says_when_it_hits_its_bound() {
    for pattern in ["(a|b)*a(a|b){7}", "a{2500}"] {
        let run = lexgen(&["explain", "--json", "--regex", pattern]);
        assert!(run.objects()[0]["regex"].is_null() && run.code == 0, "{run:?}");
        assert!(run.err.contains("gave up at the bound of"), "{run:?}");
    }
    let out = lexgen(&["explain", "--regex", "a{2500}"]).success();
    assert!(out.contains("2501 states") && out.contains("gave up at the bound of"));
}

#[test]
fn a_bad_pattern_is_a_finding() {
    lexgen(&["explain", "--regex", "a(b"]).fails(1, &["unclosed group", "a(b\n     ^"]);
    lexgen(&["explain", "--regex", "a{1000}{1000}"]).fails(1, &["NFA states"]);
}

const LETTERS: [&str; 6] = ["a", "b", "-", "]", "\n", "é"];
const ATOMS: &str = r"a a a b b b [ab] [^a] \- \] \n é . () [\]-b] [\x00-\u{D7FF}] [^\u{E000}]";

fn random_pattern(rng: &mut Rng, depth: usize) -> String {
    if depth == 0 {
        return rng.choice(ATOMS.split(' ').collect::<Vec<_>>()).unwrap().to_owned();
    }
    let [a, b] = [depth - 1, rng.usize(..depth)].map(|depth| random_pattern(rng, depth));
    match rng.u8(..8) {
        0..3 => format!("{a}{b}"),
        3..5 => format!("({a}|{b})"),
        _ => format!("({a}){}", rng.choice(["*", "*", "+", "?", "{2}", "{1,3}", "{2,}"]).unwrap()),
    }
}

/// `equiv` decides it in full, and the regex crate's engine confirms it on samples, since `equiv`
/// shares its automata with `explain`.
#[test]
fn the_pattern_read_back_is_equivalent_to_the_one_given() {
    let (mut read_back, mut matches) = (0, 0);
    for seed in 0..150 {
        let mut rng = Rng::with_seed(seed);
        let given = random_pattern(&mut rng, 2 + seed as usize % 4);
        let Value::String(back) = explain(&given)["regex"].take() else { continue };
        assert_eq!(lexgen(&["equiv", &given, &back]).code, 0, "{given} came back as {back}");
        let mut engines = [&given, &back].map(|pattern| {
            let engine = PikeVM::new(&format!("^(?:{pattern})$")).unwrap();
            (engine.create_cache(), engine)
        });
        for _ in 0..40 {
            let letters = &LETTERS[..rng.usize(2..=LETTERS.len())];
            let text: String = (0..rng.usize(..6)).map(|_| *rng.choice(letters).unwrap()).collect();
            let [a, b] = engines.each_mut().map(|(cache, engine)| engine.is_match(cache, &*text));
            assert_eq!(a, b, "{given} and {back} on {text:?}");
            matches += usize::from(a);
        }
        read_back += 1;
    }
    assert!(read_back > 135 && matches > 500, "{read_back} patterns, {matches} matches");
}
