//! Which states the memo tracks.

use super::{IDENT, plan, state_after};

const COMMENT: &str = r#"regex(r"(?s)/\*.*?\*/")"#;

#[test]
fn states_between_a_match_and_a_cycle_are_tracked_and_come_first() {
    let plan = plan(&[r#"token("/")"#, COMMENT, r#"regex("'[^']*'")"#]);
    assert_eq!(plan.memo_states, 2);
    for (text, expected) in [("/*", true), ("/**", true), ("/", false), ("'", false)] {
        let is_tracked = (1..=plan.memo_states).contains(&state_after(&plan, text).index());
        assert_eq!(is_tracked, expected, "{text}");
    }
}

#[test]
fn a_cycle_of_matches_that_context_may_rule_out_is_tracked() {
    for rule in [r#"regex("a+", followed_by = "!")"#, r#"regex(r"a+\b")"#] {
        assert_ne!(plan(&[rule]).memo_states, 0, "{rule}");
    }
}

#[test]
fn a_lexer_that_backs_up_a_bounded_way_has_no_memo() {
    let grammars: [&[&str]; 4] = [
        &[IDENT],
        &[COMMENT],
        &[r#"token(".")"#, r#"token("...")"#],
        &[r#"regex(r"[0-9]+(\.[0-9]+)*(e[+-]?[0-9]+)?")"#],
    ];
    for grammar in grammars {
        assert_eq!(plan(grammar).memo_states, 0, "{grammar:?}");
    }
}

#[test]
fn a_match_in_another_mode_does_not_count() {
    assert_eq!(plan(&["lexer(modes(A, B))", r#"token("/", mode = B)"#, COMMENT]).memo_states, 0);
}
