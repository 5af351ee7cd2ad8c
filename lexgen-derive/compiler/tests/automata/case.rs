//! The two ways of ignoring case.

use lexgen_compiler::automata::Encoding;
use lexgen_compiler::automata::syntax::{self, Case, Subpatterns, Text};

use crate::{assert_means, parse_with};

#[track_caller]
fn assert_folds(case: Case, cases: &[(&str, &str)]) {
    for (pattern, plain) in cases {
        assert_means(&parse_with(pattern, case, &Subpatterns::default()).unwrap(), plain);
    }
}

#[test]
fn ascii_folding_leaves_other_letters_alone() {
    assert_folds(
        Case::IgnoreAscii,
        &[
            ("ks1é", "[kK][sS]1é"),
            ("[X-b]", "[X-bx-zAB]"),
            (r"\x41", "[aA]"),
            ("\u{212A}", "\u{212A}"),
            ("[[:upper:]]", "[a-zA-Z]"),
            (r"\p{Lu}", r"[\p{Lu}a-z]"),
        ],
    );
}

#[test]
fn ascii_folding_comes_before_negation() {
    assert_folds(
        Case::IgnoreAscii,
        &[
            ("[^k]", "[^kK]"),
            ("[^[^k]]", "[kK]"),
            ("[[:^lower:]]", "[^a-zA-Z]"),
            (r"\P{Lu}", r"[^\p{Lu}a-z]"),
            (r"[\P{Lu}]", r"[^\p{Lu}a-z]"),
            (r"\p{gc!=Lu}", r"[^\p{Lu}a-z]"),
            ("[a-z--K]", "[a-jl-zA-JL-Z]"),
            ("[a-c&&B-D]", "[bcBC]"),
        ],
    );
}

#[test]
fn a_flag_in_the_pattern_turns_either_folding_off() {
    for case in [Case::Ignore, Case::IgnoreAscii] {
        assert_folds(
            case,
            &[
                ("a(?-i:b)c", "[aA]b[cC]"),
                ("(a(?-i)b|c)d", "([aA]b|c)[dD]"),
                ("(?-i)a(?i)b", "a[bB]"),
            ],
        );
    }
}

#[test]
fn unicode_folding_is_simple_folding() {
    assert_folds(Case::Ignore, &[("k", "[kK\u{212A}]"), ("[^σ]", "[^σςΣ]"), ("ß", "[ßẞ]")]);
}

#[test]
fn a_literal_that_is_all_ascii_folds_ascii_only() {
    let cases = [
        ("k.", Case::Ignore, r"[kK]\."),
        ("ké.", Case::Ignore, "[kK\u{212A}][éÉ]\\."),
        ("ké", Case::IgnoreAscii, "[kK]é"),
    ];
    for (text, case, plain) in cases {
        let parsed = syntax::literal(&Text::Str(text.to_owned()), case, Encoding::Text).unwrap();
        assert_means(&parsed.regex, plain);
    }
}

#[test]
fn a_literal_keeps_its_case_unless_told_otherwise() {
    let parsed = syntax::literal(&Text::Str("If".to_owned()), Case::Sensitive, Encoding::Text);
    assert_means(&parsed.unwrap().regex, "If");
}
