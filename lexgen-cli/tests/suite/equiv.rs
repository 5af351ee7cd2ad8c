//! What `lexgen equiv` decides.

use crate::process::lexgen;

#[test]
fn the_same_language_exits_with_0() {
    let pairs = [
        ["(a|b)*", "(a*|b*)*"],
        ["(a|b)*abb", "b*aa*b(b*aa*b)*b"],
        ["(?i)k", "[kK\u{212A}]"],
        ["^a$", "a"],
        ["-?1", "-1|1"],
        ["<.*?>", "<[^>\n]*>"],
        [r"[^\s\S]", r"a\bb"],
    ];
    for [first, second] in pairs {
        assert!(lexgen(&["equiv", first, second]).success().starts_with("equivalent"));
    }
}

#[test]
fn different_languages_give_a_shortest_string_and_its_side() {
    let cases = [
        ("a*", "a+", r#""" is matched only by the first"#),
        ("a{1,5}", "a+", r#""aaaaaa" is matched only by the second"#),
        ("(a|b)*abb", "(a|b)*bb", r#""bb" is matched only by the second"#),
        (r"\d", "[0-9]", r#""٠" is matched only by the first"#),
        ("(?s).", ".", r#""\n" is matched only by the first"#),
        ("a", "a|\u{1B}", r#""\u{1b}" is matched only by the second, a|\u{1b}"#),
    ];
    for (first, second, expected) in cases {
        let run = lexgen(&["equiv", first, second]);
        assert!(run.code == 1 && run.out.contains(expected), "{run:?}");
    }
}

#[test]
fn a_pattern_that_cannot_be_compared_does_not_pass_for_different() {
    lexgen(&["equiv", "a", "(?=a)"]).fails(2, &["not supported"]);
    lexgen(&["equiv", "(a|b)*a(a|b){30}", "a"]).fails(2, &["limit of"]);
}
