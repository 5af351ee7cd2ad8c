//! Which states get code, and what that code knows about the text so far.

use super::{fast_path, plan, state_after};
use crate::action::ActionId;
use crate::plan::states::{Code, Jump, MOST_STATES, Standing};

fn give_ups(code: &Code) -> usize {
    let jumps = code.states().into_iter().flat_map(|state| state.jumps());
    jumps.filter(|jump| matches!(jump, Jump::GiveUp)).count()
}

#[test]
fn the_states_past_the_limit_are_left_to_the_interpreter() {
    for (length, expected) in [(MOST_STATES, 0), (MOST_STATES + 1, 1)] {
        let code = fast_path(&[&format!(r#"regex("[ab]{{{length}}}")"#)]).code;
        assert_eq!((code.states().len(), give_ups(&code)), (MOST_STATES, expected), "{length}");
    }
}

#[test]
fn a_match_is_noted_only_where_the_lexer_may_have_to_back_up_to_it() {
    let rules = [r#"regex(r"\.|\.\.\.")"#, r#"regex("<|<<")"#, r#"token("!", followed_by = "a")"#];
    let (plan, code) = (plan(&rules), fast_path(&rules).code);
    for (text, expected) in [
        (".", Standing::Fallback(ActionId::new(0))),
        ("..", Standing::Incomplete),
        ("<", Standing::Match(ActionId::new(1))),
        ("!", Standing::Conditional),
    ] {
        let state = code.states().into_iter().find(|state| state.id == state_after(&plan, text));
        assert_eq!(state.unwrap().standing, expected, "{text}");
    }
}

#[test]
fn the_start_is_known_unless_it_depends_on_the_symbol_before() {
    assert!(fast_path(&[r#"regex("ab")"#]).code.start.is_some());
    assert!(fast_path(&[r#"regex("(?m)^ab")"#]).code.start.is_none());
}

#[test]
fn only_code_of_few_states_is_copied_into_callers() {
    assert!(fast_path(&[r#"regex("[ab]{10}")"#]).code.is_small());
    assert!(!fast_path(&[r#"regex("[ab]{100}")"#]).code.is_small());
}
