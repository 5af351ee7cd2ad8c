//! Which states get code, and what that code knows about the text so far.

use super::{code, plan, set, state_after};
use crate::grammar::action::ActionId;
use crate::plan::byte_set::ByteSet;
use crate::plan::next_byte::NextByteCase;
use crate::plan::states::{Accepting, Start};

#[test]
fn a_match_is_noted_only_where_the_lexer_may_have_to_backtrack_to_it() {
    let rules = [r#"regex(r"\.|\.\.\.")"#, r#"regex("<|<<")"#, r#"token("!", followed_by = "a")"#];
    let (plan, code) = (plan(&rules), code(&rules));
    let settled = vec![
        NextByteCase { bytes: !set("a") & !ByteSet::HIGH, action: None },
        NextByteCase { bytes: set("a"), action: Some(ActionId::new(2)) },
    ];
    for (text, expected) in [
        (".", Accepting::Fallback(ActionId::new(0))),
        ("..", Accepting::Incomplete),
        ("<", Accepting::Match(ActionId::new(1))),
        ("!", Accepting::Conditional(settled)),
    ] {
        let state = code.states().into_iter().find(|state| state.id == state_after(&plan, text));
        assert_eq!(state.unwrap().accepting, expected, "{text}");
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
fn a_state_checks_the_memo_only_for_failures_that_it_could_meet() {
    let rules = [
        r#"regex("[/<]")"#,
        r#"regex(r"/\*[^*]*\*")"#,
        r#"regex("<[^>]*>")"#,
        r#"regex("'[^']*'")"#,
    ];
    let (plan, code) = (plan(&rules), code(&rules));
    let [comment, tag, string] = ["/* ", "< ", "' "].map(|text| {
        let id = state_after(&plan, text);
        (1 << (id.index() - 1), code.states().into_iter().find(|it| it.id == id).unwrap().memo_bits)
    });
    assert_eq!([comment.1, tag.1, string.1], [comment.0, tag.0, 0]);
}
