//! The compressed DFA, read back as the runtime reads it.

use lexgen_tables::dfa::Acceptance;

use crate::automata::StateId;

use super::{IDENT, plan};
use crate::grammar::action::ActionId;

/// Keywords that context keeps in the DFA, beside rules of other shapes.
const GRAMMAR: [&str; 6] = [
    IDENT,
    r#"regex("while|return|continue|typedef|volatile|signed", followed_by = " ", priority = 9)"#,
    r#"regex(r"'([^'\\]|\\.)*'")"#,
    r#"regex(r"[0-9]+(\.[0-9]+)?")"#,
    r#"regex(r"\p{Greek}+|😀")"#,
    r#"token("<<=")"#,
];

const TABLE: &str = r#"lexer(backend = "table")"#;

#[test]
fn every_edge_survives_compression() {
    let plan = plan(&GRAMMAR);
    let tables = plan.tables.view();
    for state in plan.dfa.states() {
        let row = plan.dfa.row(state);
        let read = (0..row.len())
            .map(|class| StateId::new(tables.next(state.index() as u32, class as u16) as usize));
        assert_eq!(read.collect::<Vec<_>>(), row, "{state:?}");
    }
}

#[test]
fn rows_that_resemble_a_loop_store_only_the_difference() {
    let plan = plan(&GRAMMAR);
    let dense = plan.dfa.state_count() * plan.dfa.alphabet().class_count();
    assert!(
        plan.tables.view().edges.len() < dense / 4,
        "{} of {dense} cells",
        plan.tables.view().edges.len()
    );
}

#[test]
fn both_ends_of_every_range_of_characters_keep_their_class() {
    let many: String = (0..300).filter_map(|offset| char::from_u32(0x4E00 + offset)).collect();
    let many = format!("token({many:?})");
    let word = r#"regex(r"\w+")"#;
    for grammar in [&GRAMMAR[..], &[IDENT], &[word], &[word, TABLE], &[&many]] {
        let plan = plan(grammar);
        for (first, last, class) in plan.dfa.alphabet().intervals() {
            for character in [first, last].into_iter().filter_map(char::from_u32) {
                let found = plan.tables.view().classes.at(character.to_string().as_bytes(), 0);
                assert_eq!(found, (class.index() as u16, character.len_utf8()), "{character:?}");
            }
        }
    }
}

#[test]
fn only_hard_coded_grammars_beyond_ascii_have_pages() {
    assert!(!plan(&GRAMMAR).tables.view().classes.pages.is_empty());
    assert!(plan(&[&GRAMMAR[..], &[TABLE]].concat()).tables.view().classes.pages.is_empty());
    assert!(plan(&[IDENT]).tables.view().classes.pages.is_empty());
}

#[test]
fn every_verdict_survives_and_only_states_without_edges_have_no_row() {
    let context = [r#"token("!", followed_by = "a")"#, r#"token("?", not_followed_by = "a")"#];
    let plan = plan(&[&GRAMMAR[..], &context].concat());
    let tables = plan.tables.view();
    for state in plan.dfa.states() {
        let (record, expected) = (tables.state(state.index() as u32), plan.dfa.label(state));
        match record.acceptance() {
            Acceptance::Never => assert!(!plan.dfa.accepts(state), "{state:?}"),
            Acceptance::Always(action) => {
                assert_eq!(expected.sure(), Some(ActionId::new(action.into())));
            }
            Acceptance::Conditional(list) => {
                let found = tables.accept_list(list);
                let found = found.map(|it| (it.action.into(), it.lookahead_count as usize));
                assert!(
                    found.eq(expected.0.iter().map(|it| (it.action.index(), it.conditions.len())))
                );
            }
        }
        assert_eq!(record.row() == 0, plan.dfa.successors(state).is_empty(), "{state:?}");
    }
}
