//! Which tokens are known from their first byte.

use super::fast_path;
use crate::grammar::action::ActionId;
use crate::plan::fast_path::Shortcut;
use crate::plan::first_byte::FirstByte;

fn first_byte(attributes: &[&str], byte: u8) -> FirstByte {
    match &fast_path(attributes).shortcut {
        Shortcut::FirstByte(table) => table[usize::from(byte)],
        Shortcut::Speculation(_) => panic!("{attributes:?} speculates"),
    }
}

#[test]
fn a_byte_that_nothing_can_extend_is_a_token() {
    let rules = [r#"token("(")"#, r#"token(")")"#, r#"lexer(skip " +")"#];
    assert_eq!(first_byte(&rules, b')'), FirstByte::Token(ActionId::new(1)));
    assert_eq!(first_byte(&rules, b' '), FirstByte::Skipped);
}

#[test]
fn a_byte_whose_meaning_depends_on_others_is_left_to_the_states() {
    for (rules, byte) in [
        (&[r#"token("=")"#, r#"token("==")"#][..], b'='),
        (&[r#"token("=", followed_by = "a")"#], b'='),
        (&[r#"regex("(?m)^#")"#], b'#'),
        (&[r#"regex(".")"#], 0xC3),
        (&[r#"token("=")"#], b'?'),
    ] {
        assert_eq!(first_byte(rules, byte), FirstByte::Longer, "{rules:?}");
    }
}
