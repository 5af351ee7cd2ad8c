//! Which modes share their bitmaps, and where their states go.

use super::{IDENT, fast_paths};
use crate::plan::fast_path::{Placement, Shortcut};

const MODES: &str = "lexer(modes(A, B, C))";
const SKIP: &str = r#"lexer(skip(" +", mode(A, B, C)))"#;

/// The modes of each fast path: in capitals if it has bitmaps.
fn groups(attributes: &[&str]) -> Vec<String> {
    let paths = fast_paths(&[&[MODES], attributes].concat());
    let names = paths.iter().map(|path| {
        let first = if matches!(path.shortcut, Shortcut::Speculation(_)) { b'A' } else { b'a' };
        path.modes.iter().map(|mode| char::from(first + mode.entry.index() as u8)).collect()
    });
    names.collect()
}

#[test]
fn modes_with_the_same_skipped_bytes_and_names_share() {
    let (names, other) = (r#"regex("[a-z]+", mode(A, C))"#, r#"regex("[A-Z]+", mode = B)"#);
    assert_eq!(groups(&[SKIP, names, other]), ["AC", "B"]);
    assert_eq!(groups(&[r#"lexer(skip " +")"#, names, other]), ["A", "B", "C"]);
}

#[test]
fn a_mode_without_names_joins_one_that_has_its_skipped_bytes() {
    let rules = [r#"regex("[a-z]+")"#, r#"token("(", mode(B, C))"#];
    assert_eq!(groups(&[r#"lexer(skip(" +", mode(A, C)))"#, rules[0], rules[1]]), ["AC", "b"]);
}

#[test]
fn bitmaps_are_not_made_for_a_mode_that_its_first_name_leaves() {
    let rules = [r#"token("=", mode(A, C), push = B)"#, r#"regex("[a-z]+", mode = B, pop)"#];
    assert_eq!(groups(&rules), ["a", "b", "c"]);
}

#[test]
fn modes_whose_keywords_one_hash_would_confuse_stay_apart() {
    let names = r#"regex("[a-zA-Z]+", mode(A, B, C))"#;
    let (exact, any) = (r#"token("if", mode(A, C))"#, r#"token("if", ignore(case), mode = B)"#);
    assert_eq!(groups(&[SKIP, names, exact, any]), ["AC", "B"]);
    assert_eq!(groups(&[SKIP, names, exact, r#"token("do", ignore(case), mode = B)"#]), ["ABC"]);
}

#[test]
fn bitmaps_are_not_made_for_a_mode_that_a_quarter_of_its_tokens_leave() {
    let tag = [
        r#"token("<", mode(A, C), push = B)"#,
        r#"regex("[a-z]+", mode = B)"#,
        r#"token(">", mode = B, pop)"#,
    ];
    let more = ["=", ",", ";"].map(|text| format!("token({text:?}, mode = B)"));
    let more = more.each_ref().map(String::as_str);
    assert_eq!(groups(&[&tag, &more[..2]].concat()), ["a", "b", "c"]);
    assert_eq!(groups(&[tag, more].concat()), ["a", "B", "c"]);
}

#[test]
fn only_few_states_are_copied_into_callers_and_fewer_still_beside_bitmaps() {
    let is_inline = |rules: &[&str]| fast_paths(rules)[0].placement == Placement::Inline;
    let [few, some, many] = [r#"regex("[01]{9}")"#, r#"regex("[01]{30}")"#, r#"regex("[01]{90}")"#];
    assert!(is_inline(&[some]) && !is_inline(&[many]));
    assert!(is_inline(&[few, IDENT]) && !is_inline(&[some, IDENT]));
}
