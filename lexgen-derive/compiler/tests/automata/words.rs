//! Listing the strings of a pattern that has few.

use lexgen_compiler::automata::Regex;
use lexgen_compiler::automata::words::{self, Letter};

use crate::{assert_means, parse, random};

/// The words in order, with a `~` before each letter whose case does not matter.
fn list(pattern: &str) -> Option<String> {
    let spell = |letter: &Letter| match *letter {
        Letter::Exact(symbol) => char::from_u32(symbol).unwrap().to_string(),
        Letter::AnyCase(byte) => format!("~{}", char::from(byte)),
    };
    let words = words::list(&parse(pattern))?;
    Some(
        words
            .iter()
            .map(|word| word.iter().map(spell).collect())
            .collect::<Vec<String>>()
            .join(" "),
    )
}

#[test]
fn a_pattern_with_few_strings_is_listed() {
    let cases = [
        ("if", "if"),
        ("[iu](8|16)", "i16 i8 u16 u8"),
        ("ab{0,2}", "a ab abb"),
        ("ab|ab|é", "ab é"),
        ("(?i)do_1", "~d~o_1"),
        ("[aAb]", "b ~a"),
        ("[Ab]", "A b"),
        ("(?i)k", "\u{212A} ~k"),
    ];
    for (pattern, words) in cases {
        assert_eq!(list(pattern).as_deref(), Some(words), "{pattern}");
    }
}

#[test]
fn a_pattern_with_many_strings_or_an_assertion_is_not() {
    for pattern in ["a+", "[0-9]{2}", ".", r"\w", "a{1,100}", "((a{8}){8}){8}", r"if\b", "[a&&b]"] {
        assert_eq!(list(pattern), None, "{pattern}");
    }
}

#[test]
fn the_words_are_the_language() {
    let mut listed = 0;
    for pattern in random::seeds().map(|mut rng| random::pattern(&mut rng)) {
        let Some(words) = words::list(&parse(&pattern)) else { continue };
        assert_means(
            &Regex::Alt(words.iter().map(|word| words::regex_of(word)).collect()),
            &pattern,
        );
        listed += 1;
    }
    assert!(listed > 20, "only {listed} patterns were listed");
}
