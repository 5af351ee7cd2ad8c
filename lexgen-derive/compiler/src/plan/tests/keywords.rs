//! Which words leave the DFA.

use super::{IDENT, fast_path, plan};

#[track_caller]
fn assert_extracted(attributes: &[&str], expected: &[&str]) {
    let plan = plan(attributes);
    let words = plan.keywords[0].words.iter().map(|word| String::from_utf8_lossy(&word.text));
    assert_eq!(words.collect::<Vec<_>>(), expected, "{attributes:?}");
    assert_eq!(fast_path(attributes).keywords.is_some(), !expected.is_empty());
}

#[test]
fn a_word_that_beats_a_wider_rule_leaves() {
    let long = "a_keyword_that_is_longer_than_two_vectors";
    assert_extracted(&[IDENT, r#"token("if")"#, r#"token("+")"#], &["if"]);
    assert_extracted(&[IDENT, r#"regex("u(8|16)")"#], &["u16", "u8"]);
    assert_extracted(&[IDENT, r#"token("SELECT", ignore(case))"#], &["select"]);
    assert_extracted(&[IDENT, &format!("token({long:?})")], &[long]);
    assert_extracted(&[r#"regex("[a-zé]+")"#, r#"token("été")"#], &["été"]);
    assert_extracted(&["lexer(first_wins)", r#"token("x")"#, IDENT], &["x"]);
}

#[test]
fn words_that_left_cost_no_states() {
    let with_keywords = plan(&[IDENT, r#"token("if")"#, r#"token("while", ignore(case))"#]);
    assert_eq!(with_keywords.dfa.state_count(), plan(&[IDENT]).dfa.state_count());
}

#[test]
fn a_word_stays_unless_a_wider_rule_is_sure_to_match_every_spelling() {
    assert_extracted(&[IDENT, r#"token("a-b")"#], &[]);
    assert_extracted(&[r#"regex("[a-z]+")"#, r#"token("if", ignore(case))"#], &[]);
    assert_extracted(&[r#"regex("[a-z]+", followed_by = " ")"#, r#"token("if")"#], &[]);
    assert_extracted(&[r#"regex("(?m)^[a-z]+")"#, r#"token("if")"#], &[]);
    assert_extracted(&[r#"regex("[a-z]+", except = "if")"#, r#"token("if")"#], &[]);
}

#[test]
fn a_word_that_loses_stays() {
    assert_extracted(&[IDENT, r#"token("if", priority = 1)"#], &[]);
    assert_extracted(&["lexer(first_wins)", IDENT, r#"token("x")"#], &[]);
}

#[test]
fn a_word_with_context_stays() {
    for context in ["followed_by", "not_followed_by", "trailing"] {
        assert_extracted(&[IDENT, &format!(r#"token("if", {context} = " ")"#)], &[]);
    }
}

#[test]
fn words_that_the_hash_cannot_tell_apart_stay() {
    let (exact, any) = (r#"token("If", priority = 9)"#, r#"token("if", ignore(case))"#);
    assert_extracted(&[IDENT, exact, any, r#"token("do")"#], &["do"]);
    assert_extracted(&[IDENT, exact, r#"token("if")"#], &["If", "if"]);
}

#[test]
fn a_catch_all_hosts_no_words() {
    assert_extracted(&[r#"regex(".", priority = 0)"#, r#"token("+")"#], &[]);
}

#[test]
fn each_mode_decides_for_itself() {
    let plan = plan(&["lexer(modes(A, B))", IDENT, r#"token("if", mode(A, B))"#]);
    assert_eq!(plan.keywords.iter().map(|mode| mode.words.len()).collect::<Vec<_>>(), [1, 0]);
}

#[test]
fn the_table_back_end_leaves_what_its_records_cannot_hold() {
    let [longest, too_long] = [255, 256].map(|length| format!("token({:?})", "a".repeat(length)));
    let (mixed, any) = (r#"regex("(?i-u:b)c")"#, r#"token("d_1", ignore(case))"#);
    let plan = plan(&[r#"lexer(backend = "table")"#, IDENT, &longest, &too_long, mixed, any]);
    let lengths: Vec<_> = plan.keywords[0].words.iter().map(|word| word.text.len()).collect();
    assert_eq!(lengths, [255, 3]);
}
