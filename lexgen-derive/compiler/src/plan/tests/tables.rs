//! The compressed DFA, read back as the runtime reads it.

use crate::automata::StateId;

use super::{IDENT, plan};
use crate::action::ActionId;
use crate::plan::classes::Classes;
use crate::plan::tables::Tables;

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

fn next(tables: &Tables, mut state: usize, class: usize) -> usize {
    while state != 0 {
        let record = tables.states[state];
        let cell = tables.edges[record as u32 as usize + class] as usize;
        if cell & 0xFFFF == state {
            return cell >> 16;
        }
        state = usize::from((record >> 32) as u16);
    }
    0
}

fn class_of(classes: &Classes, symbol: u32) -> usize {
    let at = symbol as usize;
    match (classes.bytes.get(at), classes.page_numbers.get(at / 64)) {
        (Some(&class), _) => class.into(),
        (_, Some(&page)) => classes.pages[usize::from(page) * 64 + at % 64].into(),
        _ => {
            let [first, end] = [0, 1].map(|next| classes.planes[(at >> 16) + next] as usize);
            let mut ranges = classes.ranges[first..end].iter();
            *ranges.rfind(|&range| range >> 16 <= symbol & 0xFFFF).unwrap() as usize & 0xFFFF
        }
    }
}

#[test]
fn every_edge_survives_compression() {
    let plan = plan(&GRAMMAR);
    for state in plan.dfa.states() {
        let row = plan.dfa.row(state);
        let read =
            (0..row.len()).map(|class| StateId::new(next(&plan.tables, state.index(), class)));
        assert_eq!(read.collect::<Vec<_>>(), row, "{state:?}");
    }
}

#[test]
fn rows_that_resemble_a_loop_store_only_the_difference() {
    let plan = plan(&GRAMMAR);
    let dense = plan.dfa.state_count() * plan.dfa.alphabet().class_count();
    assert!(plan.tables.edges.len() < dense / 4, "{} of {dense} cells", plan.tables.edges.len());
}

#[test]
fn both_ends_of_every_range_of_characters_keep_their_class() {
    let many: String = (0..300).filter_map(|offset| char::from_u32(0x4E00 + offset)).collect();
    let many = format!("token({many:?})");
    let word = r#"regex(r"\w+")"#;
    for grammar in [&GRAMMAR[..], &[IDENT], &[word], &[word, TABLE], &[&many]] {
        let plan = plan(grammar);
        for (first, last, class) in plan.dfa.alphabet().intervals() {
            let found = [first, last].map(|symbol| class_of(&plan.tables.classes, symbol));
            assert_eq!(found, [class.index(); 2], "{first:X} to {last:X}");
        }
    }
}

#[test]
fn only_hard_coded_grammars_beyond_ascii_have_pages() {
    assert!(!plan(&GRAMMAR).tables.classes.pages.is_empty());
    assert!(plan(&[&GRAMMAR[..], &[TABLE]].concat()).tables.classes.pages.is_empty());
    assert!(plan(&[IDENT]).tables.classes.pages.is_empty());
}

#[test]
fn every_verdict_survives_and_only_states_without_edges_have_no_row() {
    let context = [r#"token("!", followed_by = "a")"#, r#"token("?", not_followed_by = "a")"#];
    let plan = plan(&[&GRAMMAR[..], &context].concat());
    for (state, &record) in plan.dfa.states().zip(&plan.tables.states) {
        let verdict = plan.dfa.label(state);
        match (record >> 48) as usize {
            0xFFFF => assert!(!plan.dfa.accepts(state), "{state:?}"),
            list @ 0x8000.. => assert_eq!(plan.tables.candidates[list - 0x8000], *verdict),
            action => assert_eq!(verdict.sure(), Some(ActionId::new(action))),
        }
        assert_eq!(record as u32 == 0, plan.dfa.successors(state).is_empty(), "{state:?}");
    }
}
