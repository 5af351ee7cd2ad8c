//! Which states get code, and what that code knows about the text so far.

use super::{code, plan, set, state_after};
use crate::grammar::action::ActionId;
use crate::plan::byte_set::ByteSet;
use crate::plan::next_byte::Settled;
use crate::plan::states::{Code, Jump, MOST_STATES, Standing, Start};

fn give_ups(code: &Code) -> usize {
    let jumps = code.states().into_iter().flat_map(|state| state.jumps());
    jumps.filter(|jump| matches!(jump, Jump::GiveUp)).count()
}

#[test]
fn the_states_past_the_limit_are_left_to_the_interpreter() {
    for (length, expected) in [(MOST_STATES, 0), (MOST_STATES + 1, 1)] {
        let code = code(&[&format!(r#"regex("[ab]{{{length}}}")"#)]);
        assert_eq!((code.states().len(), give_ups(&code)), (MOST_STATES, expected), "{length}");
    }
}

#[test]
fn a_match_is_noted_only_where_the_lexer_may_have_to_back_up_to_it() {
    let rules = [r#"regex(r"\.|\.\.\.")"#, r#"regex("<|<<")"#, r#"token("!", followed_by = "a")"#];
    let (plan, code) = (plan(&rules), code(&rules));
    let settled = vec![
        Settled { bytes: !set("a") & !ByteSet::HIGH, action: None },
        Settled { bytes: set("a"), action: Some(ActionId::new(2)) },
    ];
    for (text, expected) in [
        (".", Standing::Fallback(ActionId::new(0))),
        ("..", Standing::Incomplete),
        ("<", Standing::Match(ActionId::new(1))),
        ("!", Standing::Conditional(settled)),
    ] {
        let state = code.states().into_iter().find(|state| state.id == state_after(&plan, text));
        assert_eq!(state.unwrap().standing, expected, "{text}");
    }
}

#[test]
fn the_start_is_known_unless_it_depends_on_the_symbol_before() {
    let special = |rule| match code(&[r##"regex("#[a-z]+")"##, rule]).start {
        Start::In(_, special) => Some(special),
        Start::ByNeighbor => None,
    };
    assert_eq!(special(r#"regex("ab")"#), Some(ByteSet::EMPTY));
    assert_eq!(special(r#"regex(r"\A#!.*")"#), Some(set("#")));
    assert_eq!(special(r#"regex(r"\Aé")"#), Some(ByteSet::HIGH));
    assert_eq!(special(r#"regex("(?m)^ab")"#), None);
}

#[test]
fn a_state_is_wary_only_of_failures_that_it_could_meet() {
    let rules = [
        r#"regex("[/<]")"#,
        r#"regex(r"/\*[^*]*\*")"#,
        r#"regex("<[^>]*>")"#,
        r#"regex("'[^']*'")"#,
    ];
    let (plan, code) = (plan(&rules), code(&rules));
    let [comment, tag, string] = ["/* ", "< ", "' "].map(|text| {
        let id = state_after(&plan, text);
        (1 << (id.index() - 1), code.states().into_iter().find(|it| it.id == id).unwrap().wary_of)
    });
    assert_eq!([comment.1, tag.1, string.1], [comment.0, tag.0, 0]);
}
