//! Which bytes are skipped without the DFA.

use super::{IDENT, fast_path, set};

const BLANKS: &str = r#"lexer(skip "[ \n]+")"#;

#[track_caller]
fn assert_skipped(attributes: &[&str], expected: &str) {
    let skipped = fast_path(&[attributes, &[IDENT]].concat()).skipped;
    assert_eq!(skipped.map(|skipped| skipped.bytes), (!expected.is_empty()).then(|| set(expected)));
}

#[test]
fn bytes_that_are_skipped_however_a_run_is_cut_need_no_dfa() {
    assert_skipped(&[BLANKS], " \n");
    assert_skipped(&[r#"lexer(skip " ", skip "\n+")"#], " \n");
    assert_skipped(&[BLANKS, r#"lexer(skip "//.*")"#], " \n");
    assert_skipped(&[r#"lexer(skip r"[ \u{A0}]+")"#], " ");
}

#[test]
fn a_byte_that_may_start_something_else_is_not_skipped() {
    assert_skipped(&[r#"lexer(skip " ", skip "\n")"#, r#"token("\n#")"#], " ");
    assert_skipped(&[r#"lexer(skip "  ")"#], "");
    assert_skipped(&[r#"lexer(skip " +;?")"#], "");
}

#[test]
fn a_byte_whose_run_may_swallow_the_start_of_a_token_is_not_skipped() {
    assert_skipped(&[BLANKS, r#"token("\n#")"#], "");
}

#[test]
fn a_skip_that_does_more_or_has_conditions_gives_no_skipped_bytes() {
    assert_skipped(&[r#"lexer(skip(" +", count))"#], "");
    assert_skipped(&[r#"lexer(skip(" +", pop), modes(A))"#], "");
    assert_skipped(&[r#"lexer(skip(" +", not_followed_by = ";"))"#], "");
    assert_skipped(&[r#"lexer(skip "(?m)^ +")"#], "");
}

#[test]
fn skips_are_absorbed_only_if_all_are_skipped_bytes_before_a_first_byte_table() {
    let absorbs = |attributes: &[&str]| fast_path(attributes).absorbed_skip.is_some();
    let (spaces, number) = (r#"lexer(skip "[ \t]+")"#, r#"regex("[0-9]+")"#);
    assert!(absorbs(&[spaces, number]));
    assert!(!absorbs(&[spaces, IDENT]));
    for other in
        [r##"skip "#.*""##, r#"skip "é""#, r#"skip "00""#, r#"skip("-", followed_by = "-")"#]
    {
        assert!(!absorbs(&[spaces, number, &format!("lexer({other})")]), "{other}");
    }
}

#[test]
fn skips_reach_the_caller_unless_the_fast_path_absorbs_them() {
    for (backend, expected) in [("code", false), ("table", true)] {
        let options = format!(r#"lexer(skip " +", backend = "{backend}")"#);
        let input = syn::parse_str(&super::source(&[&options, r#"token("a")"#])).unwrap();
        assert_eq!(crate::compile(&input).plan.unwrap().finds_skips(), expected, "{backend}");
    }
}
